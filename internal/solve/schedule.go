package solve

import (
	"errors"
	"math"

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
	// greedyPart and ascentPart are of the time that is left when they begin.
	greedyPart, ascentPart = 0.4, 0.3
)

const (
	// tightGap is the gap below which tuning the Held–Karp bound gains too little
	// to be worth its time, on instances of more than smallSize vertices.
	tightGap, smallSize = 1e-5, 300
)

// searchWork is the default work of the search.
func searchWork(n int) float64 { return float64(search.DefaultWork(n)) }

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
	return run{newStanding(best, g), s, clock}, nil
}

// leads are what earlier phases found that later ones can start from. Each is
// nil if it was not reached.
type leads struct {
	estimate auction.Estimate
	cover    factor.Solution
	heldKarp *bound.HeldKarp
}

// schedule runs the phases.
func (r run) schedule() (Approximation, error) {
	earlier := r.order
	paperTeam := r.clock.until(paperShare)
	if r.PaperOnly {
		paperTeam = r.clock.Team()
		r.tighten(r.grid.QuickBound())
	} else {
		var limit grid.Weight
		r.clock.team.Do(func() { limit = r.grid.QuickBound() }, func() { r.offerTour(r.quickTour()) })
		r.tighten(limit)
	}

	paper, found, err := r.approximate(paperTeam)
	if err != nil {
		return paper, err
	}
	// The initial order, or the best on an earlier grid.
	if earlier != nil {
		r.offerTour(r.problem.TourOf(earlier))
	}

	switch {
	case r.PaperOnly && !paper.Complete:
		r.offerTour(r.quickTour())
		r.offerTour(r.patchedCover(found.cover, nil))
	case r.PaperOnly:
	case r.problem.Weights.Size <= r.ExactSize && !r.clock.cancelled():
		r.objective.solveExactly(r.standing)
		return paper, nil
	default:
		found.heldKarp = r.objective.improveTour(r, found)
	}
	r.objective.finish(r, found)
	return paper, nil
}

// approximate estimates the duals, and runs the approximation algorithm from them.
func (r run) approximate(team parallel.Team) (Approximation, leads, error) {
	r.report("duals")
	r.grid.Pack(team)
	engine := factor.NewEngine(r.grid, team)
	if engine.Estimate.Y != nil {
		r.tighten(engine.Estimate.Bound)
	}
	paper, err := r.Algorithm.Run(Task{r.grid, r.problem.Required, engine, r.Rand, team, r.report})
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

// improve makes the tour heavier and the bound tighter, until they meet or the
// given work of the search or the time runs out.
func (r run) improve(found leads, work int64) *bound.HeldKarp {
	if r.settled() {
		return nil
	}
	r.report("bound")
	duals := found.cover.Y
	if duals == nil {
		duals = found.estimate.Y
		r.offerTour(r.greedyTour(found.estimate, r.clock.part(greedyPart)))
	}
	heldKarp := bound.NewHeldKarp(r.grid, r.problem.Required, duals, r.clock.Team())
	if heldKarp == nil {
		r.offerTour(r.patchedCover(found.cover, nil))
		return nil
	}
	r.tighten(heldKarp.Bound)
	guide := heldKarp.Candidates(r.clock.Team())
	r.offerTour(r.patchedCover(found.cover, guide.Partners))
	r.search(guide, 0)

	if !r.settled() && !r.tight() {
		const leastEffort, mostSteps = 0.1, 2000
		r.report("bound")
		steps := min(r.scaled(float64(bound.DefaultSteps(r.grid.Size)), leastEffort), mostSteps)
		heldKarp.Tighten(r.tour, int(steps), r.clock.part(ascentPart))
		r.tighten(heldKarp.Bound)
		guide = heldKarp.Candidates(r.clock.Team())
	}
	r.search(guide, work)
	return heldKarp
}

// tight reports whether the gap is too small to be worth an ascent.
func (r run) tight() bool {
	aboveLeast := r.weight - r.grid.Least*grid.Weight(r.problem.Weights.Size-1)
	return r.grid.Size > smallSize && float64(r.bound-r.weight) <= tightGap*float64(aboveLeast)
}

// scaled is some default work at the chosen effort, but at least the given
// part of it. A time limit with no effort leaves it unlimited.
func (r run) scaled(work, least float64) int64 {
	if r.Effort != nil {
		work *= max(*r.Effort, least)
	} else if r.clock.timed() {
		work = math.Inf(1)
	}
	return int64(min(work, 1<<62))
}

func (r run) search(guide candidates.Set, work int64) {
	team := r.clock.Team()
	if r.settled() || team.Stop() {
		return
	}
	r.report("search")
	budget := search.Budget{Work: work, Bound: r.goal(), Improved: func(order []weight.Vertex) {
		r.offerTour(order)
		r.report("search")
	}}
	problem := search.Problem{Grid: r.grid, Required: r.requiredLinks(), Penalties: guide.Penalties, Candidates: guide.Partners}
	s := search.New(problem, r.tour, r.Rand)
	s.Run(budget, team)
	r.offerTour(s.Best())
}
