package main

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// progress draws the tour and the bound against time, on the way to a proof.
func (b *bench) progress(r *report) {
	subjects := b.withFiles(named("songs-min"), b.provableTable())
	s := subjects[len(subjects)-1]
	r.try(s.Name, func() error {
		scale, _ := b.concordeScale(r)
		o, err := b.run(b.proofJob(s, scale))
		if err != nil {
			return err
		}
		p, err := progressPlot(o)
		if err != nil {
			return err
		}
		p.Title.Text = fmt.Sprintf("%s, %d rows", s.Name, s.Items)
		r.say("![The tour and the bound against time](progress.png)")
		r.say("The run on `%s` ends after %.1f s (%s).", s.Name, o.Seconds, gapCell(o))
		folder := b.scratch
		if b.page != "" {
			folder = filepath.Dir(b.page)
		}
		return p.Save(8*vg.Inch, 4.5*vg.Inch, filepath.Join(folder, "progress.png"))
	})
}

// height is the place of a signed percentage on an axis that is logarithmic on
// both sides, and linear near 0.
func height(percent float64) float64 {
	const linearBelow = 0.001
	return math.Asinh(2 * percent / linearBelow)
}

func progressPlot(o outcome) (*plot.Plot, error) {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "seconds", "difference from the final tour"
	ticks := plot.ConstantTicks{{Value: 0, Label: "0"}}
	for _, percent := range []float64{0.001, 0.01, 0.1, 1, 10, 100} {
		ticks = append(ticks,
			plot.Tick{Value: height(percent), Label: fmt.Sprintf("+%g%%", percent)},
			plot.Tick{Value: height(-percent), Label: fmt.Sprintf("−%g%%", percent)})
	}
	p.Y.Tick.Marker = ticks
	p.Legend.Top = true
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 0xe0}, color.Gray{Y: 0xe0}
	p.Add(grid)

	curve := func(name string, colour color.Color, value func(moment) float64) error {
		var points plotter.XYs
		for _, m := range o.Trace {
			if percent := 100 * (value(m)/o.Weight - 1); !math.IsInf(percent, 0) {
				points = append(points, plotter.XY{X: m.Seconds, Y: height(percent)})
			}
		}
		line, err := plotter.NewLine(points)
		if err != nil {
			return err
		}
		line.StepStyle, line.Color, line.Width = plotter.PostStep, colour, 1.5
		p.Add(line)
		p.Legend.Add(name, line)
		return nil
	}
	err := cmp.Or(
		curve("best tour", color.NRGBA{R: 0x2c, G: 0x68, B: 0x8e, A: 0xff}, func(m moment) float64 { return m.Weight }),
		curve("proven bound", color.NRGBA{R: 0xd8, G: 0x50, B: 0x18, A: 0xff}, func(m moment) float64 { return m.LowerBound }),
	)
	// The lines keep clear of the edges and the legend.
	p.X.Min, p.X.Max, p.Y.Max = 0, 1.04*p.X.Max, p.Y.Max+1
	return p, err
}
