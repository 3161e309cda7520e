package load

import (
	"errors"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
)

func readTSPLIB(body string, options input.Options) (*input.Dataset, error) {
	if options.Metric != "" {
		return nil, errors.New("a TSPLIB file states its own distances: leave out -metric, and use -min for the shortest tour")
	}
	p, err := tsplib.Parse(body)
	if err != nil {
		return nil, err
	}
	d := &input.Dataset{
		Description: "TSPLIB " + string(p.Distance),
		Labels:      p.Labels,
		Directed:    p.Directed && options.Symmetrize == "",
		Matrix:      p.Matrix,
		Points:      p.Points,
		Required:    p.FixedEdges,
	}
	if p.Distance == tsplib.Explicit {
		d.Locate = func(i, j int) textio.Place { return textio.Place{Line: p.Line(i, j)} }
	} else {
		d.Distance = p.Weight
		noteRounding(d)
	}
	switch p.Distance {
	case tsplib.Euc2D, tsplib.Euc3D:
		d.Metric = input.RoundedEuclidean
	case tsplib.Ceil2D:
		d.Metric = input.CeilEuclidean
	}
	switch {
	case p.Display != nil:
		d.Positions = input.Project(p.Display, 0, 1)
	case p.Distance == tsplib.Geo:
		d.Positions = input.Project(p.Points, 1, 0)
	case p.Points != nil:
		d.Positions = input.Project(p.Points, 0, 1)
	}
	return d, nil
}

// noteRounding tells if a sample of the pairs of different points are mostly 0 apart.
func noteRounding(d *input.Dataset) {
	n, pairs, zeros := len(d.Points), 0, 0
	for i := range min(n, sheet.SampleSize) {
		for j := i + 1; j < n; j += 1 + n/sheet.SampleSize {
			if slices.Equal(d.Points[i], d.Points[j]) {
				continue
			}
			pairs++
			if d.Distance(i, j) == 0 {
				zeros++
			}
		}
	}
	if 2*zeros > pairs {
		d.Note("TSPLIB rounds distances to whole numbers, which makes most of these 0: scale the coordinates up, or give them as a table of x and y")
	}
}
