package solve

import (
	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/tour/twins"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A local search is slow to change the order of whole clusters. These build fresh
// tours that get it right from the start. Each is nil if it is not worth having.

const (
	// greedyPromise is how many times the best tour's gap a greedy tour may have, and still
	// be worth a descent. On graphs with forbidden edges, one with more is a worse start
	// even where it ends heavier.
	greedyPromise = 4
	// Twins are merged if that leaves at most mergedShare of the vertices, since a few do not
	// fill the candidates, and at most mostMerged, whose matrix takes about a tenth of a second.
	mergedShare, mostMerged = 0.75, 3000
)

// restart offers both tours, after the ascent.
func (r run) restart() {
	if r.effort() == 0 || r.warm.tuned || r.warm.guide.Partners == nil || r.gridGap() <= tightGap {
		return
	}
	r.offerTour(r.tourOfPenalties())
	r.offerTour(r.tourOfTwins(r.warm.guide))
}

// tourOfPenalties builds a tour greedily under the tuned penalties, which know
// what it costs to leave each cluster for last, and takes it to a local optimum.
func (r run) tourOfPenalties() []weight.Vertex {
	if r.settled() {
		return nil
	}
	team := r.clock.part(littleTime)
	greedy := greedyUnder(r.grid, r.problem.Required, r.warm.heldKarp.Penalties, team)
	if team.Stop() || (r.bound-tour.Weight(r.grid, greedy))/greedyPromise > r.bound-r.weight {
		return nil
	}
	p := search.Problem{Grid: r.grid, Required: r.requiredLinks(), Penalties: r.warm.guide.Penalties, Candidates: r.warm.guide.Partners}
	return search.Polish(p, greedy, r.Rand, team.Stop)
}

func greedyUnder(g *grid.Grid, required []weight.Pair, penalties []float64, team parallel.Team) []weight.Vertex {
	paths := tour.NewPaths(g.Size, required)
	paths.JoinGreedily(g, penalties, team.Stop)
	return paths.Tour(nil)
}

// tourOfTwins merges identical items, if there are many, and searches on the rest. With
// twenty copies of each point, that shortened tours by 0.03% to 0.05%.
func (r run) tourOfTwins(guide candidates.Set) []weight.Vertex {
	if r.settled() {
		return nil
	}
	team := r.clock.part(littleTime)
	classes, finished := twins.Find(r.grid, r.problem.Required, guide.Partners, team.Stop)
	count := classes.Count()
	if !finished || count <= 3 || count > min(mostMerged, int(mergedShare*float64(r.grid.Size))) {
		return nil
	}
	merged, err := classes.Merged(team)
	if err != nil {
		return nil // it was stopped, or a function changed its answers
	}
	order := r.searchAlone(merged, classes.Required, team)
	if order == nil {
		return nil
	}
	return classes.Expand(order)
}

// searchAlone finds a heavy tour on a grid of its own, unless it is stopped early.
func (r run) searchAlone(g *grid.Grid, required []weight.Pair, team parallel.Team) []weight.Vertex {
	heldKarp := bound.NewHeldKarp(g, required, nil, team)
	if heldKarp == nil {
		return nil
	}
	heldKarp.Tighten(greedyUnder(g, required, nil, team), bound.DefaultSteps(g.Size), team)
	guide := heldKarp.Candidates(team)
	if guide.Partners == nil {
		return nil
	}
	p := search.Problem{Grid: g, Required: tour.NewLinks(g.Size, required), Penalties: guide.Penalties, Candidates: guide.Partners}
	s := search.New(p, greedyUnder(g, required, heldKarp.Penalties, team), r.Rand)
	s.Run(search.Budget{Work: workForAStart(g.Size), Bound: heldKarp.Bound}, team)
	return s.Best()
}
