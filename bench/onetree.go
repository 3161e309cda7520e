package main

import (
	"math"
	"runtime"
	"time"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// oneTree is the 1-tree bound with no help from the linear programme, on clustered points.
func (b *bench) oneTree(r *report) {
	mostBelow := map[string]float64{"p654": 1.5, "fl1577": 2.5}
	r.table("instance", "items", "bound", "below the best known tour", "seconds")
	r.each(b.withFiles(named("p654-min", "fl1577-min"), b.lightest("clusters", 1000)), func(s subject) error {
		if math.IsNaN(s.Best) {
			o, err := b.run(job{Subject: s})
			if err != nil {
				return err
			}
			s.Best = o.Weight
		}
		p, err := s.load()
		if err != nil {
			return err
		}
		distances := family.Matrix(s.Items, p.weight)
		began := time.Now()
		least, err := oneTreeBound(distances)
		if err != nil {
			return err
		}
		below := -s.shortfall(least)
		r.row(s.row(cell("%.0f", least), percentCell(below), cell("%.2f", time.Since(began).Seconds()))...)
		r.require("the bound is true", s.Name, below >= 0)
		if s.isFile() {
			r.atMost("% below the optimum", mostBelow[s.Name], s.Name, below)
		}
		return nil
	})
}

// oneTreeBound runs the default number of steps of the ascent, from no penalties
// and a quick tour. The solver has no option for that, so this calls its parts.
func oneTreeBound(distances [][]float64) (float64, error) {
	team := parallel.Unlimited(runtime.GOMAXPROCS(0))
	w, err := weight.FromMatrix(distances, false, weight.Minimise, team)
	if err != nil {
		return 0, err
	}
	terms := int64(len(distances))
	g, err := grid.New(w, grid.Purpose{Terms: terms}, team.Stop)
	if err != nil {
		return 0, err
	}
	heldKarp := bound.NewHeldKarp(g, nil, nil, team)
	heldKarp.Tighten(tour.Quick(g, nil, team.Stop), bound.DefaultSteps(g.Size), team)
	return w.Caller(g.Bound(heldKarp.Bound, terms)), nil
}
