package input

import (
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
)

func readTSPLIB(body string) (*Dataset, error) {
	p, err := tsplib.Parse(body)
	if err != nil {
		return nil, err
	}
	d := &Dataset{
		Description: "TSPLIB " + string(p.Distance),
		Labels:      p.Labels,
		Matrix:      p.Matrix,
		Points:      p.Points,
		Required:    p.FixedEdges,
	}
	if p.Distance == tsplib.Explicit {
		d.locate = func(i, j int) textio.Place { return textio.Place{Line: p.Line(i, j)} }
	} else {
		d.Distance = p.Weight
	}
	switch p.Distance {
	case tsplib.Euc2D, tsplib.Euc3D:
		d.Metric = RoundedEuclidean
	case tsplib.Ceil2D:
		d.Metric = CeilEuclidean
	}
	switch {
	case p.Display != nil:
		d.Positions = project(p.Display, 0, 1)
	case p.Distance == tsplib.Geo:
		d.Positions = project(p.Points, 1, 0)
	case p.Points != nil:
		d.Positions = project(p.Points, 0, 1)
	}
	return d, nil
}
