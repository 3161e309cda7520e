package solve

import (
	"errors"
	"time"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	// smallSize is the most vertices on which the phases before the rounds take
	// milliseconds. They then run on one goroutine, as waking another costs more than
	// it saves.
	smallSize = 300
	// earlyWork, for each vertex, lets branch and cut finish nine small problems in ten.
	earlyWork = 300_000
	// tightGap is the gap below which a larger problem has no use for the ascent, and
	// the default may end early.
	tightGap = 1e-5
)

// construct finds a tour and a bound with next to no work. The tour waits where it is
// of use only if the paper's algorithm is cut short.
func (r run) construct() {
	if r.defersQuickTour() {
		r.tighten(r.grid.QuickBound())
		return
	}
	var limit grid.Weight
	r.clock.team.Do(func() { limit = r.grid.QuickBound() }, func() { r.offerTour(r.quickTour()) })
	r.tighten(limit)
}

func (r run) defersQuickTour() bool {
	return r.PaperOnly || r.grid.Size <= smallSize && r.problem.Shape == nil
}

// approximate offers the tours and the bounds of the approximation algorithm.
func (r run) approximate() (Approximation, error) {
	if r.problem.Shape != nil {
		return r.approximateRelaxed()
	}
	return r.runAlgorithm(0)
}

// runAlgorithm estimates the duals, and runs the algorithm from them. It gives up once the
// cover or a matching has looked at maxWork arcs, unless that is 0. When minimising, its
// ratio promises nothing, so under a time limit it does not begin what would take long,
// unless it is all that was asked for.
func (r run) runAlgorithm(maxWork int64) (Approximation, error) {
	r.report("duals")
	team := r.paperTeam()
	r.grid.Pack(team)
	began := time.Now()
	engine := factor.NewEngine(r.grid, team)
	engine.MaxWork = maxWork
	r.warm.estimate = engine.Estimate
	if engine.Estimate.Y != nil {
		r.tighten(engine.Estimate.Bound)
	}
	if r.clock.timed() && !r.PaperOnly && r.problem.Weights.Sense() == weight.Minimise {
		clock := r.clock.shortened(littleTime)
		if engine.Outlook()*time.Since(began).Seconds() > clock.left().Seconds() {
			return Approximation{}, nil
		}
		team = clock.Team()
	}
	// This goes back to the root package: approximation.run, or openAssignment if directed.
	paper, err := r.Algorithm.Run(Task{r.grid, r.problem.Required, engine.WithTeam(team), r.Rand, team, r.report})
	r.warm.cover = paper.Cover
	for _, limit := range paper.Bounds {
		r.tighten(limit)
	}
	for _, vertices := range paper.Tours {
		r.offerTour(vertices)
	}
	if errors.Is(err, ErrStopped) {
		err = nil
	}
	return paper, err
}

func (r run) paperTeam() parallel.Team {
	if r.PaperOnly {
		return r.clock.Team()
	}
	return r.clock.until(mostTime)
}

// offerOtherTours lets the search start from the order that the run began with. If the
// paper's algorithm was cut short, it also makes the most of what is at hand.
func (r run) offerOtherTours(paper Approximation) {
	if r.warm.initial != nil {
		r.offerTour(r.problem.TourOf(r.warm.initial))
	}
	if !paper.Complete && r.defersQuickTour() {
		r.offerTour(r.quickTour())
		r.offerTour(r.patchedCover())
	}
}

// boundAndDescend finds the 1-tree of the cover's duals, patches the cover into a tour
// along its candidates, and takes the best tour to a local optimum.
func (r run) boundAndDescend() {
	if r.settled() {
		return
	}
	r.report("bound")
	team, duals := r.clock.Team(), r.warm.cover.Y
	if duals == nil {
		duals = r.warm.estimate.Y
	}
	if r.warm.cover.Y == nil && !r.warm.tuned {
		r.offerTour(r.greedyTour(r.warm.estimate, r.clock.part(halfTime)))
	}
	r.warm.heldKarp = bound.NewHeldKarp(r.grid, r.problem.Required, duals, team)
	if r.warm.heldKarp != nil {
		r.tighten(r.warm.heldKarp.Bound)
		r.warm.guide = r.warm.heldKarp.Candidates(team)
	}
	r.offerTour(r.patchedCover())
	r.search(r.warm.guide, 0)
}

// proveEarly gives branch and cut a short turn on a small problem. It mostly ends
// sooner than the ascent and the search would, and otherwise goes on in the rounds.
func (r run) proveEarly(lp prover) {
	if r.grid.Size > smallSize || r.effort() == 0 || r.warm.guide.Partners == nil || r.settled() {
		return
	}
	r.report("proof")
	found := lp.advance(r.tour, r.slack(), earlyWork*int64(r.grid.Size), r.clock.part(halfTime))
	r.tighten(found.bound)
	r.offerTour(found.tour)
}

// ascend tunes the 1-tree's penalties, which gives a tighter bound and better candidates.
func (r run) ascend(steps int) {
	heldKarp := r.warm.heldKarp
	if heldKarp == nil || r.warm.tuned || r.settled() || r.grid.Size > smallSize && r.gridGap() <= tightGap {
		return
	}
	r.report("bound")
	heldKarp.Tighten(r.tour, steps, r.clock.part(halfTime))
	r.tighten(heldKarp.Bound)
	r.warm.guide = heldKarp.Candidates(r.clock.Team())
}

func (r run) ascentSteps() int {
	if r.effort() == 0 {
		return 1 // which is one short round
	}
	return bound.DefaultSteps(r.grid.Size)
}

// workForAStart is a quarter of the usual work, for a tour that another search goes on from.
func workForAStart(n int) int64 { return search.DefaultWork(n) / 4 }

// search runs a search of its own for the given work.
func (r run) search(guide candidates.Set, work int64) {
	if s := r.newSearch(guide); s != nil {
		r.report("search")
		r.runSearch(s, work, "search")
	}
}

// newSearch returns nil if there is no need or no time for one.
func (r run) newSearch(guide candidates.Set) *search.Search {
	if guide.Partners == nil || r.settled() || r.clock.expired() {
		return nil
	}
	p := search.Problem{Grid: r.grid, Required: r.requiredLinks(), Penalties: guide.Penalties, Candidates: guide.Partners}
	return search.New(p, r.tour, r.Rand)
}

// runSearch reports its gains as those of the given phase.
func (r run) runSearch(s *search.Search, work int64, phase string) {
	s.Run(search.Budget{Work: work, Bound: r.bound - r.slack(), Improved: func(order []weight.Vertex) {
		r.offerTour(order)
		r.report(phase)
	}}, r.clock.Team())
	if s.Weight() > r.weight {
		r.offerTour(s.Best())
	}
}
