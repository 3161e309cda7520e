package solve

import (
	"errors"
	"math"
	"time"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// The shares of a time limit.
const (
	// paperShare is what the approximation algorithm may take of the whole, so
	// that some is left to make a good tour of whatever it reached.
	paperShare = 0.75
	// minimisingPart is what it may take of the time left after the auction when
	// minimising, where its ratio promises nothing.
	minimisingPart = 0.25
	// greedyPart and ascentPart are of the time that is left when they begin.
	greedyPart, ascentPart = 0.4, 0.4
)

// The ascent is left out where the gap is already below tightGap, unless there
// are at most smallSize vertices and it costs next to nothing.
const tightGap, smallSize = 1e-5, 300

// run is the schedule on one grid. Only the standing changes as it goes.
type run struct {
	*standing
	Settings
	clock Clock
}

func newRun(best *incumbent, window *grid.Window, s Settings, clock Clock) (run, error) {
	p := best.problem
	g, err := grid.New(p.Weights, grid.Purpose{Dummy: p.Open, Terms: p.Terms(), Window: window}, clock.Team().Stop)
	if err != nil {
		return run{}, err
	}
	return run{newStanding(best, g, s.Gap), s, clock}, nil
}

// leads are what earlier phases found that later ones can start from. Each is
// empty if it was not reached.
type leads struct {
	estimate auction.Estimate
	cover    factor.Solution
	heldKarp *bound.HeldKarp
	guide    candidates.Set
}

// schedule runs the phases, up to the default's work at most. If more was asked
// for, calling overtime does the rest.
func (r run) schedule() (paper Approximation, overtime func(), err error) {
	overtime = func() {}
	earlier := r.order // the initial order, or the best on an earlier grid

	// A tour and a bound at once, in case time runs out.
	paperTeam := r.clock.until(paperShare)
	if r.PaperOnly {
		paperTeam = r.clock.Team()
		r.tighten(r.grid.QuickBound())
	} else {
		var limit grid.Weight
		r.clock.team.Do(func() { limit = r.grid.QuickBound() }, func() { r.offerTour(r.quickTour()) })
		r.tighten(limit)
	}

	// The approximation algorithm, and its bound.
	paper, found, err := r.approximate(paperTeam)
	if err != nil {
		return paper, overtime, err
	}
	if r.unfitFor(paper.Cover.Edges) {
		return paper, overtime, errUnfitGrid
	}
	if earlier != nil {
		r.offerTour(r.problem.TourOf(earlier))
	}

	switch {
	case r.PaperOnly:
		if !paper.Complete {
			r.offerTour(r.quickTour())
			r.offerTour(r.patchedCover(found.cover, nil))
		}
		r.objective.certify(r, found)
	case r.problem.Count() <= r.ExactSize && !r.clock.cancelled():
		r.objective.solveExactly(r.standing)
	default:
		// The 1-tree bound, and then the search and the proof: see objective.go.
		overtime = r.objective.improve(r, found)
	}
	return paper, overtime, nil
}

// approximate estimates the duals, and runs the approximation algorithm from them.
// When minimising, it does not begin what would not finish in its part of the time.
func (r run) approximate(team parallel.Team) (Approximation, leads, error) {
	r.report("duals")
	r.grid.Pack(team)
	began := time.Now()
	engine := factor.NewEngine(r.grid, team)
	if engine.Estimate.Y != nil {
		r.tighten(engine.Estimate.Bound)
	}
	if r.clock.timed() && !r.PaperOnly && r.problem.Weights.Sense() == weight.Minimise {
		clock := r.clock.shortened(minimisingPart)
		if engine.Outlook()*time.Since(began).Seconds() > clock.left().Seconds() {
			return Approximation{}, leads{estimate: engine.Estimate}, nil
		}
		team = clock.Team()
	}
	paper, err := r.Algorithm.Run(Task{r.grid, r.problem.Required, engine.WithTeam(team), r.Rand, team, r.report})
	for _, limit := range paper.Bounds {
		r.tighten(limit)
	}
	for _, vertices := range paper.Tours {
		r.offerTour(vertices)
	}
	if errors.Is(err, ErrStopped) {
		err = nil
	}
	return paper, leads{estimate: engine.Estimate, cover: paper.Cover}, err
}

// descend finds the 1-tree of the cover's duals, patches the cover into a tour
// along its candidates, and takes the best tour to a local optimum.
func (r run) descend(found leads) leads {
	if r.settled() {
		return found
	}
	r.report("bound")
	team, duals := r.clock.Team(), found.cover.Y
	if duals == nil {
		duals = found.estimate.Y
		r.offerTour(r.greedyTour(found.estimate, r.clock.part(greedyPart)))
	}
	found.heldKarp = bound.NewHeldKarp(r.grid, r.problem.Required, duals, team)
	if found.heldKarp != nil {
		r.tighten(found.heldKarp.Bound)
		found.guide = found.heldKarp.Candidates(team)
	}
	r.offerTour(r.patchedCover(found.cover, found.guide.Partners))
	r.search(found.guide, 0)
	return found
}

// ascend tunes the 1-tree's penalties, which gives a tighter bound and better candidates.
func (r run) ascend(found leads, steps int) leads {
	if found.heldKarp == nil || r.settled() || r.grid.Size > smallSize && r.gridGap() <= tightGap {
		return found
	}
	r.report("bound")
	found.heldKarp.Tighten(r.tour, steps, r.clock.part(ascentPart))
	r.tighten(found.heldKarp.Bound)
	found.guide = found.heldKarp.Candidates(r.clock.Team())
	return found
}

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

// effort is the multiple of the default's work that was asked for. A gap, or a
// time limit with no effort, leaves it unlimited.
func (r run) effort() float64 {
	switch {
	case r.Gap != nil || r.Effort == nil && r.clock.timed():
		return math.Inf(1)
	case r.Effort != nil:
		return *r.Effort
	}
	return 1
}

func (r run) atDefaultEffort() run {
	effort := 1.0
	r.Effort, r.Gap = &effort, nil
	return r
}

// counted turns an amount of work into a count, which may stand for no end.
func counted(work float64) int64 { return int64(min(work, 1<<62)) }
