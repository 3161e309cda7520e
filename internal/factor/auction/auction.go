// Package auction estimates the duals of the matching and the cycle cover, by
// Bertsekas's auction on their common relaxation: give each row a column of its
// own, for the greatest weight. A row may also take its own column, at weight
// 0, which caps the prices where few partners are allowed.
//
// The estimate need not be exact. Rough duals cost time later, never weight.
package auction

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Estimate is the outcome of an auction.
type Estimate struct {
	// Y is near the optimal duals: Y[u] + Y[v] ≥ w(u,v), to about Step.
	Y    []float64
	Step float64
	// Partner is the column of each row, or −1.
	Partner []weight.Vertex
	// Bound is a true bound on the weight of any assignment, and so of any tour.
	Bound grid.Weight
	// Finished is false if the team was stopped. The rest still holds, roughly.
	Finished bool
}

const (
	// shrink is what each phase divides the step by.
	shrink = 4
	// A phase ends after this many bids a row, with whatever it has reached.
	phaseBids = 30
	// The first phase has this many to assign nearly all rows. If it does not,
	// its step is too fine for how far the prices have to go.
	probeBids = 8
	// The last few rows cost most of a phase, and the blossom solver places them
	// sooner. But each row left shifts the duals of a geometric instance.
	mostLeft = 4
)

// Run holds an auction among all vertices if groups and start are nil. Otherwise
// it is between groups, and start is the Y of the one among all.
func Run(g *grid.Grid, groups []weight.Group, start []float64, team parallel.Team) Estimate {
	bound := g.Span * grid.Weight(g.Size)
	if start == nil {
		start, bound = startingPrices(g, team)
	} else {
		start = crossPrices(g, groups, start, team)
	}
	m := newMarket(g, groups, start, team)
	finished := m.runPhases()
	e := Estimate{Y: make([]float64, g.Size), Step: m.step, Partner: m.partner, Bound: bound, Finished: finished}
	if slices.Contains(m.rest, math.Inf(1)) {
		e.Y = start // some rows were never scanned
		return e
	}
	var whole grid.Weight
	var fractions float64
	for u, price := range m.prices.Values() {
		_, best, _ := m.choose(weight.Vertex(u))
		part, fraction := math.Modf(price + max(best, m.rest[u]))
		whole, fractions = whole+grid.Weight(part), fractions+fraction
		e.Y[u] = (price + max(best, m.rest[u]-m.step)) / 2
	}
	e.Bound = min(bound, whole+grid.Weight(math.Ceil(fractions)))
	return e
}

// runPhases divides the step until it is fine beside the differences between a
// row's best columns. It reports false if the team was stopped.
func (m *market) runPhases() bool {
	n := m.grid.Size
	if !m.scanRows(m.shuffled[:min(n, sampleSize)]) {
		return false
	}
	coarse := m.typicalSlack() / 4
	// On points, the best columns differ by about 1/n² of the scale. Integer
	// weights need no step far below 1.
	finest := max(0.25, coarse/float64(n)/float64(n))
	fine := max(m.spread()/8, finest)
	m.step = max(m.mismatch()/4, fine)
	if m.grid.Radial() {
		m.step = max(m.step, coarse/16) // their starting prices look better than they are
	}

	for m.step < float64(m.grid.Span) && !m.bidUntil(n/64, probeBids*n) && !m.team.Stop() {
		m.step = max(m.step*shrink, math.Sqrt(m.step*coarse))
	}
	for {
		if m.bidUntil(min(n/500, mostLeft), phaseBids*n); m.team.Stop() {
			return false
		}
		if m.step <= fine || !m.grid.Exact && m.onlyTies() {
			return true
		}
		m.step, fine = max(m.step/shrink, finest), max(m.spread()/8, finest)
		m.unassignAll()
	}
}
