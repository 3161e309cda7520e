package main

import (
	"context"
	"math/rand/v2"
	"os"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/load"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// problem is a subject, ready to be solved.
type problem struct {
	solve func(context.Context, rand.Source, ...maxtsp.Option) (maxtsp.Result, error)
	// weight, if not nil, shares no code with the solver, and so can check it.
	weight func(i, j int) float64
}

func newProblem(instance maxtsp.Instance, weight func(i, j int) float64) problem {
	return problem{weight: weight, solve: func(ctx context.Context, seed rand.Source, options ...maxtsp.Option) (maxtsp.Result, error) {
		return maxtsp.SolveContext(ctx, instance, seed, options...)
	}}
}

func matrixProblem(rows [][]float64) problem {
	return newProblem(maxtsp.FromSlice(rows), func(i, j int) float64 { return rows[i][j] })
}

func (s subject) load() (problem, error) {
	switch s.Source {
	case publicFile:
		return s.loadPublic()
	case edgeFile:
		return s.loadEdges()
	}
	return s.generate()
}

// loadPublic gives the instance the form that the command would.
func (s subject) loadPublic() (problem, error) {
	if s.Directed {
		rows, err := s.Matrix()
		return matrixProblem(rows), err
	}
	file, err := s.Load()
	switch {
	case err != nil:
		return problem{}, err
	case s.isTable():
		metric := map[string]maxtsp.Metric{
			"euclidean": maxtsp.Euclidean, "manhattan": maxtsp.Manhattan, "cosine": maxtsp.Cosine,
			"correlation": maxtsp.Correlation, "hamming": maxtsp.Hamming, "jaccard": maxtsp.Jaccard,
		}[s.Metric]
		return newProblem(maxtsp.FromPoints(file.Features[:s.Items], metric), file.Weight), nil
	case file.TSPLIB.Distance == tsplib.Euc2D:
		return newProblem(maxtsp.FromPoints(file.TSPLIB.Points, maxtsp.RoundedEuclidean), file.Weight), nil
	case file.TSPLIB.Distance == tsplib.Ceil2D:
		return newProblem(maxtsp.FromPoints(file.TSPLIB.Points, maxtsp.CeilEuclidean), file.Weight), nil
	}
	return matrixProblem(family.Matrix(file.Size, file.Weight)), nil
}

func (s subject) loadEdges() (problem, error) {
	d, err := readAsCommand(s.Path, input.Options{Minimise: s.Minimised, Directed: s.Directed})
	if err != nil {
		return problem{}, err
	}
	var edges []maxtsp.Edge
	for _, edge := range d.Edges {
		edges = append(edges, maxtsp.Edge(edge))
	}
	return newProblem(maxtsp.FromEdges(len(d.Labels), edges, d.Absent), nil), nil
}

func readAsCommand(path string, options input.Options) (*input.Dataset, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // nothing was written
	return load.Read(file, options)
}
