package maxtsp

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	// tightGap is the gap below which tuning the Held–Karp bound gains too little
	// to be worth its time, on instances of more than smallSize vertices.
	tightGap, smallSize = 1e-5, 300
	// defaultLanes does not follow the workers, since the result depends on it.
	defaultLanes = 4
)

// polish makes the best tour heavier and the bound tighter, until they meet or
// the work or the time runs out.
func (r *run) polish() {
	share := 1.0
	if r.latency {
		share = r.clock.shareOfRest(0.5)
	}
	team := r.clock.until(share)
	if r.settled() {
		return
	}
	r.report("bound")
	duals := r.coverDuals
	if duals == nil {
		duals = r.estimate.Y
		r.offerGreedyTour(r.clock.until(r.clock.shareOfRest(0.4)))
	}
	if r.heldKarp = bound.NewHeldKarp(r.grid, r.pinned, duals, team); r.heldKarp == nil {
		r.offerPatchedCover(nil)
		return
	}
	r.tighten(r.heldKarp.Bound)
	r.offerPatchedCover(r.heldKarp.Candidates)
	r.search(0, team)

	n := r.grid.Size
	aboveLeast := float64(r.tourWeight - r.grid.Least*grid.Weight(r.weights.Size-1))
	if !r.settled() && (n <= smallSize || float64(r.tourBound-r.tourWeight) > tightGap*aboveLeast) {
		r.report("bound")
		steps := r.scaled(min(500, max(60, 5e6/float64(n))), 0.1)
		r.heldKarp.Tighten(r.tour, int(min(steps, 2000)), r.clock.until(r.clock.shareOfRest(0.3*share)))
		r.tighten(r.heldKarp.Bound)
	}
	work := float64(30_000*min(n, 2000) + 1000*n)
	if r.latency {
		work /= 4 // the tour is only a start
	}
	if r.latency && r.effort == nil {
		r.search(int64(work), team)
	} else {
		r.search(r.scaled(work, 0), team)
	}
}

// scaled is some default work at the chosen effort, but at least the given
// part of it. A time limit with no effort leaves it unlimited.
func (r *run) scaled(work, least float64) int64 {
	if r.effort != nil {
		work *= max(*r.effort, least)
	} else if r.timeLimit > 0 {
		work = math.Inf(1)
	}
	return int64(min(work, 1<<62))
}

// goal is the weight at which a tour meets the bound, up to rounding.
func (r *run) goal() grid.Weight { return r.tourBound - 2*r.noise() }

// settled reports whether the tour meets the bound, or no valid one exists.
func (r *run) settled() bool { return r.tourWeight >= r.goal() || math.IsInf(r.bound, -1) }

// offerGreedyTour makes the most of an auction that no cover followed.
func (r *run) offerGreedyTour(team parallel.Team) {
	if team.Stop() {
		return
	}
	paths := tour.NewPaths(r.grid.Size, r.pinned)
	for u, v := range r.estimate.Partner {
		if v >= 0 {
			paths.Join(weight.Vertex(u), v)
		}
	}
	paths.JoinGreedily(r.grid, r.estimate.Y, team.Stop)
	r.offerTour(paths.Tour(nil))
}

func (r *run) offerPatchedCover(candidates [][]weight.Vertex) {
	if r.cover != nil {
		r.offerTour(tour.Patch(r.grid, r.cover, tour.NewLinks(r.grid.Size, r.pinned), candidates, r.clock.until(1).Stop))
	}
}

func (r *run) search(work int64, team parallel.Team) {
	if r.settled() || team.Stop() {
		return
	}
	r.report("search")
	budget := search.Budget{Work: work, Bound: r.goal(), Lanes: defaultLanes, Improved: func(order []weight.Vertex) {
		r.offerTour(order)
		r.report("search")
	}}
	if r.timeLimit > 0 {
		budget.Lanes = max(defaultLanes, team.Workers)
	}
	problem := search.Problem{Grid: r.grid, Required: tour.NewLinks(r.grid.Size, r.pinned), Penalties: r.heldKarp.Penalties, Candidates: r.heldKarp.Candidates}
	r.offerTour(search.Improve(problem, r.tour, r.rng, budget, team))
}
