package maxtsp

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/search"
	"github.com/maxtsp/maxtsp/internal/tour"
)

var (
	XLanes = 4
	XSteps = 500
	XWork  = 40000.0
	XLoose = 1e-4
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

	if !r.settled() && float64(r.tourBound-r.tourWeight) > XLoose*float64(r.tourWeight) {
		r.report("bound")
		r.heldKarp.Tighten(r.tour, XSteps, r.clock.until(r.clock.shareOfRest(0.3)))
		r.tighten(r.heldKarp.Bound)
	}
	r.search(search.Budget{Work: r.work(r.effortOr(1))}, team)
}

func (r *run) effortOr(def float64) float64 {
	if r.effort != nil {
		return *r.effort
	}
	if r.timeLimit > 0 && !r.latency {
		return math.Inf(1)
	}
	return def
}

func (r *run) work(effort float64) int64 {
	return int64(min(effort*XWork*float64(min(r.grid.Size, 1000)), 1<<62))
}

// settled reports whether the tour meets the bound, or no valid one exists.
func (r *run) settled() bool { return r.tourWeight >= r.tourBound || math.IsInf(r.bound, -1) }

// offerGreedyTour makes the most of an auction that no cover followed.
func (r *run) offerGreedyTour(team parallel.Team) {
	if team.Stop() {
		return
	}
	paths := tour.NewPaths(r.grid.Size, r.pinned)
	for u, v := range r.estimate.Partner {
		if v >= 0 {
			paths.Join(int32(u), v)
		}
	}
	paths.JoinGreedily(r.grid, r.estimate.Y, team.Stop)
	r.offerTour(paths.Tour(nil))
}

func (r *run) offerPatchedCover(candidates [][]int32) {
	if r.cover != nil {
		r.offerTour(tour.Patch(r.grid, r.cover, tour.NewLinks(r.grid.Size, r.pinned), candidates, r.clock.until(1).Stop))
	}
}

func (r *run) search(budget search.Budget, team parallel.Team) {
	if r.settled() || team.Stop() {
		return
	}
	r.report("search")
	budget.Bound, budget.Lanes = r.tourBound, XLanes
	budget.Improved = func(order []int32) {
		r.offerTour(order)
		r.report("search")
	}
	problem := search.Problem{Grid: r.grid, Required: tour.NewLinks(r.grid.Size, r.pinned), Penalties: r.heldKarp.Penalties, Candidates: r.heldKarp.Candidates}
	r.offerTour(search.Improve(problem, r.tour, r.rng, budget, team))
}
