package solve

import (
	"time"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/sparse"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A large graph is ordered and bounded by package sparse, before the paper's algorithm
// and as a rule in place of all that follows it. Those are the general phases, which
// other problems get: the 1-tree bound, the Lin–Kernighan search, and branch and cut.

const (
	// Up to thoroughGraph vertices those phases take seconds, and the default goes on to
	// them from narrowGap, below which a proof has little left to tell.
	thoroughGraph, narrowGap = 1 << 16, 1e-3
	// A larger graph goes on to them from wideGap. Package sparse leaves less on real
	// graphs in many dimensions, and more in the plane, where they gain most.
	wideGap = 0.02
	// wrapUp is about the time, for each vertex, that it takes to write out a tour and weigh it.
	wrapUp = 400 * time.Nanosecond
)

// pricesFirst is the schedule for a large graph. It goes on to the general phases at once if
// the default needs them, and otherwise only with the effort that further rounds leave.
func (r run) pricesFirst() (Approximation, error) {
	r.clock = r.clock.less(wrapUp * time.Duration(r.grid.Size))
	priced := r.orderByPrices()             // an order and a bound, in about linear time
	paper, err := r.approximateLargeGraph() // if the size, the memory and the time allow
	if err != nil {
		return paper, err
	}
	if r.cannotRank(paper.Cover.Edges) {
		return schedule(r.incumbent, r.Settings, r.clock, r.usefulWindow())
	}
	canGoOn := r.affords(Footprint.General)
	if canGoOn && r.needsGeneralPhases(priced.rounding) {
		return paper, r.generalPhases()
	}
	if effortLeft := r.playFurtherRounds(priced.solver, canGoOn); canGoOn && effortLeft {
		return paper, r.generalPhases()
	}
	r.noteIfTourIsOptimal()
	return paper, nil
}

// isLargeGraph reports whether package sparse can take the problem as it stands. On a
// smaller graph branch and cut starts unasked, and proves more.
func (r run) isLargeGraph() bool { return r.problem.Shape == nil && r.relaxesToLargeGraph() }

// relaxesToLargeGraph is isLargeGraph for the problem with no groups and at most one path.
func (r run) relaxesToLargeGraph() bool {
	p, size := r.problem, r.grid.Plain().Size
	return p.Weights.Listed() && size > mostProved && !r.PaperOnly && p.Objective != (model.Latency{}) && len(p.Required) < size
}

func (r run) tooLargeForGeneralPhases() bool {
	return r.relaxesToLargeGraph() && !r.affords(Footprint.General)
}

// approximateLargeGraph limits the arcs that the cover or a matching may look at. Where a
// graph has only a few distinct weights, every search of the blossom solver spans most of
// it, and the time grows as n².
func (r run) approximateLargeGraph() (Approximation, error) {
	if !r.affords(Footprint.Paper) || r.clock.past(mostTime) {
		return Approximation{}, nil
	}
	const perEdge, least = 32, 1 << 25 // real graphs take 5 to 20 for each edge, and a small graph can afford more
	return r.runAlgorithm(max(perEdge*int64(r.problem.Weights.Listing().Pairs()+r.grid.Size), least))
}

// pricedRounds is what the default's rounds of package sparse leave behind.
type pricedRounds struct {
	// solver is kept only if more effort was asked for. Otherwise its memory goes to the next phase.
	solver   *sparse.Solver
	rounding grid.Weight // see sparse.Solver.Rounding
}

// orderByPrices does the default's work on a large graph. It starts from a greedy tour or
// from the caller's, whichever is heavier.
func (r run) orderByPrices() pricedRounds {
	r.report("duals")
	if r.warm.initial != nil {
		r.offerTour(r.problem.TourOf(r.warm.initial))
	}
	var s *sparse.Solver
	team := r.clock.Team()
	team.Do(func() { s = sparse.New(r.grid, r.problem.Required, team) }, func() { r.tighten(r.grid.QuickBound()) })
	if s == nil { // it was stopped
		r.offerTour(r.quickTour())
		return pricedRounds{}
	}
	if greedy := s.Tour(); r.tour != nil && tour.Weight(r.grid, greedy) < r.weight {
		s.Offer(tour.LinksOf(r.tour), team)
	} else {
		r.offerTour(greedy)
	}
	for s.Rounds() < sparse.DefaultRounds && !r.settled() && !r.clock.expired() {
		r.playSparse(s)
	}
	if r.effort() <= 1 {
		return pricedRounds{rounding: s.Rounding()}
	}
	return pricedRounds{s, s.Rounding()}
}

// playFurtherRounds spends more than the default's effort, and reports whether any is left.
// Each round takes about as long as all before it, and so doubles the effort spent.
func (r run) playFurtherRounds(s *sparse.Solver, generalPhasesFollow bool) (effortLeft bool) {
	// After three rounds the general phases gain more. Where those cannot follow, the
	// rounds go on until one gains nothing.
	const handOver = 8
	for spent := 1.0; s != nil && spent < r.effort() && !r.settled() && !r.clock.expired(); spent *= 2 {
		if generalPhasesFollow && spent == handOver {
			return true
		}
		if gained := r.playSparse(s); !gained && spent >= handOver {
			return true
		}
	}
	return false
}

// playSparse is one round. It reports whether it found a better tour.
func (r run) playSparse(s *sparse.Solver) (gained bool) {
	team, before := r.clock.Team(), r.weight
	r.report("bound")
	if s.Rounds() > 0 { // the first prices are good enough for the first search
		s.Tune(team)
	}
	if limit, finished := s.Bound(team); finished {
		r.tighten(limit)
	}
	if r.settled() || r.clock.expired() {
		return false
	}
	r.report("search")
	s.Search(team)
	r.offerTour(s.Tour())
	return r.weight > before
}

// needsGeneralPhases reports whether even the default goes on to them. Only they work
// hard to get rid of the last forbidden edges.
func (r run) needsGeneralPhases(rounding grid.Weight) bool {
	if r.clock.expired() {
		return false
	}
	tolerated := wideGap
	if r.grid.Size <= thoroughGraph {
		tolerated = narrowGap
	}
	// Beside one huge weight every gap is narrow, and package sparse cannot tell the others apart.
	unresolved := r.bound-r.weight < rounding
	return unresolved || r.gridGap() > tolerated || raisesAny(r.grid, r.problem.Edges(r.order))
}
