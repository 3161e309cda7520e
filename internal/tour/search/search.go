// Package search makes a tour heavier by iterated local search: Lin–Kernighan
// chains and Or-opt down to a local optimum, then a kick, and again.
//
// It minimises the cost of an edge, which is the penalties of its ends less its
// weight. That ranks tours as their weights do, and unlike the weight it is
// near zero on all good edges, which is what lets the gain so far prune a
// chain. Costs are integers, so no rounding can make a move seem to gain.
package search

import (
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Problem is an instance and what guides the search on it.
type Problem struct {
	Grid       *grid.Grid
	Required   tour.Links
	Penalties  []float64
	Candidates [][]weight.Vertex // the most promising first
}

// Budget says when the search ends: at whichever limit comes first, or when
// the team is stopped.
type Budget struct {
	// Work is what the kicks may take, after the first descent. It is counted in
	// edges looked at, so that results repeat.
	Work  int64
	Bound grid.Weight // a weight that no tour exceeds
	// Lanes is how many searchers kick side by side. The result depends on it,
	// and not on how many workers there are to run them.
	Lanes int
	// Improved, if not nil, is shown a better tour now and then.
	Improved func(order []weight.Vertex)
}

const (
	// roundWork is what a lane does between merges, on all but tiny instances.
	roundWork = 100_000
	// stallWork, times n, is how long the leading tour may go without a gain
	// before lanes leave it. A lane starts afresh after a quarter of that.
	stallWork = 2000
)

// Improve returns a tour at least as heavy as the given one, which has all the
// required edges.
//
// The lanes work in rounds. After each, the leading tour takes over what is
// better in theirs. While that goes on gaining, they all start the next round
// from it. Once it stalls, all but one go their own way from a shaken copy.
func Improve(p Problem, order []weight.Vertex, rng *rand.Rand, budget Budget, team parallel.Team) []weight.Vertex {
	lead := newSearcher(newLandscape(p, styleOf(0)), order, budget.Bound, team.Stop)
	lead.descendEverywhere()
	n := int64(len(order))
	var lanes []*searcher
	var shown, stalled int64
	for spent := int64(0); spent < budget.Work && !lead.done() && !team.Stop(); {
		if lead.loss < shown && budget.Improved != nil {
			shown = lead.loss
			budget.Improved(lead.tour())
		}
		for len(lanes) < budget.Lanes {
			lanes = append(lanes, lead.fork(newLandscape(p, styleOf(len(lanes))), rng))
		}
		lead.thread()
		round := min(max(roundWork*min(n, 100)/100, 8*n), (budget.Work-spent)/int64(len(lanes))+1)
		team.For(len(lanes), 1, func(_, i, _ int) {
			lane := lanes[i]
			switch {
			case i == 0 || !lane.astray && stalled < stallWork*n:
				lane.become(lead)
			case !lane.astray || lane.work-lane.lastGain > stallWork*n/4:
				lane.become(lead)
				lane.shake()
			}
			lane.kickFor(round)
		})
		before := lead.loss
		for _, lane := range lanes {
			spent, stalled, lane.counted = spent+lane.work-lane.counted, stalled+lane.work-lane.counted, lane.work
			lead.absorb(lane)
		}
		if lead.loss < before {
			stalled = 0
		}
	}
	return lead.tour()
}
