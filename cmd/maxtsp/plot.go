package main

import (
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/picture"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

func savePlot(s *settings, d *input.Dataset, report tourfile.Report) error {
	return save(s.plot, func() ([]byte, error) {
		order := picture.Order{
			Labels: d.Labels,
			Tour:   report.Tour,
			Closed: s.isClosed(),
			Title:  s.objective() + " " + formatFigure(report.Weight),
		}
		if d.Positions != nil {
			return picture.Route(s.plotFormat, order, d.Positions)
		}
		return picture.HeatMap(s.plotFormat, order, d.EachWeight)
	})
}
