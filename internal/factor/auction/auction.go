// Package auction estimates the duals of the matching and the cycle cover, by
// Bertsekas's auction on their common relaxation: give each row a column of its
// own, for the greatest weight. A row may also take its own column, at weight
// 0, which caps the prices where few partners are allowed.
//
// A row bids for its best column, and raises the price by its lead over the next
// best, plus a step. Each phase starts again from the last prices with a finer
// step, which is ε-scaling. An auction takes from one to some tens of scans a row.
// The bids of a phase are capped, so it always ends. See D. P. Bertsekas, "The
// auction algorithm: a distributed relaxation method for the assignment problem",
// Annals of Operations Research 14 (1988).
//
// The estimate need not be exact. Rough duals cost time later, never weight.
package auction

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// Estimate is the outcome of an auction.
type Estimate struct {
	// Y is near the optimal duals: Y[u] + Y[v] ≥ w(u,v), to about Step.
	Y    []float64
	Step float64
	// Partner is the column of each row, or tour.None.
	Partner []weight.Vertex
	// Bound is a true bound on the weight of any assignment, and so of any tour.
	Bound grid.Weight
	// Finished is false if the team was stopped. The rest still holds, roughly.
	Finished bool
}

const (
	// shrink is what each phase divides the step by. 8 did as well, and 16 took 11% longer.
	shrink = 4
	// A phase ends after this many bids a row, with whatever it has reached. One that
	// needs more is in a price war, and the blossom solver is left to settle that.
	phaseBids = 30
	// The first phase has this many to assign all but a 64th of the rows. If it
	// does not, its step is too fine for how far the prices have to go. Waiting for phaseBids
	// to find that out takes 10 times as long on a lattice.
	probeBids, probeLeft = 8, 64
	// leastStep is below half of the least difference between integer weights.
	leastStep = 0.25
)

// These decide whether new shortlists would pay: the rounds of scans that a phase makes, and
// about how many follow an auction among all vertices. As few as a phase's follow the other.
const phaseScans, laterScans = 2, 10

// A schedule says how thorough an auction is.
type schedule struct {
	// coarseness multiplies the first step and the last.
	coarseness float64
	// left is how many rows a phase may leave unassigned. The last few cost most of
	// a phase, and the blossom solver places them sooner.
	left int
	// scansToCome is about how many rounds of scans follow it.
	scansToCome int
}

// Run holds an auction among all vertices. It may give the grid new shortlists,
// so nothing else may use the grid meanwhile.
func Run(g *grid.Grid, team parallel.Team) Estimate {
	start, bound := startingPrices(g, team)
	// Very few rows are left, since each shifts the duals of a longest tour of points.
	e := newMarket(g, nil, start, team).run(schedule{coarseness: 1, left: min(g.Size/500, 4), scansToCome: laterScans})
	e.Bound = min(e.Bound, bound)
	return e
}

// RunBetween holds an auction between groups, given the duals of one among all vertices.
// Whole groups have to move their prices, which takes coarse steps. It may give the grid
// shortlists that hold only between those groups.
func RunBetween(g *grid.Grid, groups []weight.Group, duals []float64, team parallel.Team) Estimate {
	plan := schedule{coarseness: 8, left: g.Size / 256, scansToCome: phaseScans}
	return newMarket(g, groups, crossPrices(g, groups, duals, team), team).run(plan)
}

func (m *market) run(plan schedule) Estimate {
	start := slices.Clone(m.prices.Values())
	finished := m.runPhases(plan)
	e := Estimate{Y: start, Step: m.step, Partner: m.partner, Bound: m.grid.Span * grid.Weight(m.grid.Size), Finished: finished}
	if slices.Contains(m.rest, math.Inf(1)) {
		return e // some rows were never scanned
	}
	y, bound := m.duals()
	e.Y, e.Bound = y, min(e.Bound, bound)
	if finished && m.grid.Shortlists() != nil {
		scan.Relist(scan.NewPrices(m.grid, e.Y).Between(m.groups), plan.scansToCome, leastListed, m.team)
	}
	return e
}

// duals returns the mean of each vertex's price and its profit as a row. The sum
// of all prices and of bounds on all profits is the dual bound on an assignment.
func (m *market) duals() (y []float64, bound grid.Weight) {
	y = make([]float64, m.grid.Size)
	var fractions float64 // kept apart, so that both sums are exact
	for u, price := range m.prices.Values() {
		_, best, _ := m.choose(weight.Vertex(u))
		whole, fraction := math.Modf(price + max(best, m.rest[u]))
		bound += grid.Weight(whole)
		fractions += fraction
		y[u] = (price + max(best, m.rest[u]-m.step)) / 2
	}
	return y, bound + grid.Weight(math.Ceil(fractions))
}

// runPhases divides the step until it is fine beside the differences between a
// row's best columns. It reports false if the team was stopped.
func (m *market) runPhases(plan schedule) bool {
	n := m.grid.Size
	if !m.scanRows(m.shuffled[:min(n, weight.SampleSize)]) {
		return false
	}
	coarse := m.typicalSlack() / shrink
	// On points, the best columns differ by about 1/n² of the scale.
	finest := max(leastStep, coarse/float64(n)/float64(n))
	fine := max(m.gap(), finest)
	m.step = plan.coarseness * max(m.mismatch()/shrink, fine)

	for m.step < float64(m.grid.Span) && !m.bidUntil(n/probeLeft, probeBids*n) && !m.team.Stop() {
		m.step = max(m.step*shrink, math.Sqrt(m.step*coarse))
	}
	for {
		m.bidUntil(plan.left, phaseBids*n)
		if m.team.Stop() {
			return false
		}
		if m.step <= plan.coarseness*fine || !m.grid.Exact && m.onlyTies() {
			return true
		}
		m.step, fine = max(m.step/shrink, finest), max(m.gap(), finest)
		m.unassignAll()
	}
}
