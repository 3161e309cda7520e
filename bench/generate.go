package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// generate makes a subject's instance, which is the same on every run.
func (s subject) generate() (problem, error) {
	// Generated weights and coordinates are integers of about this size, as LEMON needs.
	const span = 1_000_000
	n, rng := s.Items, rand.New(rand.NewPCG(1, 1))
	switch s.Name {
	case "uniform":
		return matrixProblem(family.Uniform(n, span, rng)), nil
	case "cliques":
		return matrixProblem(family.Cliques(n, []int{3, 4, 5, 6}, rng)), nil
	case "similar":
		cosines := family.Cosines(family.Cloud(n, 16, 30, 0.4, rng))
		return matrixProblem(family.Matrix(n, func(i, j int) float64 { return math.Round(span * (1 + cosines[i][j]) / 2) })), nil
	case "asymmetric":
		return matrixProblem(family.Integers(n, n, span, rng)), nil
	case "plane":
		return planeProblem(family.Integers(n, 2, span, rng)), nil
	case "clusters":
		points := family.Cloud(n, 2, 20, 0.02, rng)
		for _, point := range points {
			point[0], point[1] = span*point[0], span*point[1]
		}
		return planeProblem(points), nil
	case "markers":
		return newProblem(maxtsp.FromPoints(family.Markers(n, s.Features, rng), maxtsp.Hamming), nil), nil
	case "embeddings":
		return newProblem(maxtsp.FromPoints32(family.Embeddings(n, s.Features, rng), maxtsp.Cosine), nil), nil
	case "function":
		rows := family.Embeddings(n, s.Features, rng)
		return newProblem(maxtsp.FromFunc(n, func(i, j int) float64 { return cosineDistance(rows[i], rows[j]) }), nil), nil
	case "edge list":
		var edges []maxtsp.Edge
		family.Neighbours(n, neighbours, rng, func(from, to int, w float64) { edges = append(edges, maxtsp.Edge{From: from, To: to, Weight: w}) })
		return newProblem(maxtsp.FromEdges(n, edges, 0), nil), nil
	case "gonum graph":
		return graphProblem(n, rng), nil
	}
	return degenerateProblem(s.Name, n, rng)
}

// neighbours is the number of nearest points that each node of a generated graph is joined to.
const neighbours = 10

func planeProblem(points [][]float64) problem {
	return newProblem(maxtsp.FromPoints(points, maxtsp.RoundedEuclidean), func(i, j int) float64 {
		return math.Round(math.Hypot(points[i][0]-points[j][0], points[i][1]-points[j][1]))
	})
}

func graphProblem(n int, rng *rand.Rand) problem {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	family.Neighbours(n, neighbours, rng, func(from, to int, similarity float64) {
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(from), simple.Node(to), similarity))
	})
	return problem{solve: func(ctx context.Context, seed rand.Source, options ...maxtsp.Option) (maxtsp.Result, error) {
		_, result, err := maxtsp.SolveGraph(ctx, g, 0, seed, options...)
		return result, err
	}}
}

func degenerateProblem(name string, n int, rng *rand.Rand) (problem, error) {
	for _, c := range family.Degenerate(n, rng) {
		switch {
		case c.Name != name:
		case c.Matrix != nil:
			return matrixProblem(c.Matrix), nil
		case c.Rounded:
			return planeProblem(c.Points), nil
		default:
			return newProblem(maxtsp.FromPoints(c.Points, maxtsp.Euclidean), nil), nil
		}
	}
	return problem{}, fmt.Errorf("no generator is named %q", name)
}
