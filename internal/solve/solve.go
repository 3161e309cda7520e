// Package solve runs the phases of a solve, and says what they have proved.
//
// Start at run.go, which has the state of a solve, and then schedule.go, which lists the
// phases in the order that they run. phases.go and rounds.go give each its budget.
//
// The work itself lives in other packages, which return tours and bounds as values. A phase
// hands those to offerTour and tighten, in incumbent.go, and claims.go alone decides what
// the caller is told of them.
//
// Two kinds of large input have a schedule of their own, pricesFirst and neighboursFirst.
// An ordinary solve needs nothing of these files:
//
//	sparse.go, footprint.go   a large graph, which as a rule skips the 1-tree and all after it
//	neighbours.go             a large table, which skips the paper's algorithm
//	subgraph.go, copies.go    its search on some of the pairs, and its repeated rows
//	relaxed.go, grouped.go    groups and several paths
//	latency.go                the other objective
//	extremes.go               weights that no one grid of integers can hold
//
// All values here are to be maximised.
package solve

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Settings say how to solve.
type Settings struct {
	Algorithm Algorithm
	Rand      *rand.Rand
	// PaperOnly stops after the approximation algorithm.
	PaperOnly bool
	// Effort scales the work of the search. Nil is 1, or no end under a time limit.
	Effort *float64
	// Gap, unless nil, is the proven gap at which to stop, whatever the effort.
	Gap *float64
	// ExactSize is the most items that are solved by dynamic programming.
	ExactSize int
	// PassSize is the most rows of a table whose bound gets a pass over all pairs unasked.
	PassSize int
	// Memory, unless 0, is the bytes that the solve of a large graph may take.
	Memory int64
	// Progress, unless nil, is told of each phase and of gains within it.
	Progress func(phase string, value, bound float64)
	// Neighbours, unless nil, are pairs of different items, for a large table to start from.
	Neighbours iter.Seq2[int, int]
}

// Algorithm is an approximation algorithm. The root package has the paper's.
type Algorithm struct {
	// Ratio is the share of the heaviest tour that it promises.
	Ratio float64
	// Run returns ErrStopped, with what it has reached, if the team is stopped.
	// Any other error is a fault in the solver.
	Run func(Task) (Approximation, error)
}

// ErrStopped is how an Algorithm and its engine say that the clock ended them.
var ErrStopped = blossom.ErrStopped

// Task is what an Algorithm works on.
type Task struct {
	Grid     *grid.Grid
	Required []weight.Pair
	Engine   *factor.Engine // finds covers and matchings
	Rand     *rand.Rand
	Team     parallel.Team
	Begin    func(phase string)
}

// Approximation is what an Algorithm found. What it did not reach is empty.
type Approximation struct {
	Complete bool
	Tours    [3][]weight.Vertex
	// Bounds each hold for every tour.
	Bounds []grid.Weight
	// Cover is the heaviest cycle cover, and has so many Cycles.
	Cover  factor.Solution
	Cycles int
	// The paper's M, M′ and M′₇.
	Matching, CrossMatching, CrossKept []weight.Pair
}

// Run solves a problem. If the context ends it early, that is the error, and
// the outcome is the best so far. With any other error the outcome is nil.
func Run(p *model.Problem, s Settings, clock Clock) (*Outcome, error) {
	if s.Gap != nil && p.Count() > s.ExactSize && !objectiveOf(p).provable() {
		return nil, model.OptionError(fmt.Sprintf("a gap in latency can be proved for up to %d items, not %d", s.ExactSize, p.Count()))
	}
	best := newIncumbent(p, s.Progress)
	var paper Approximation
	if p.Trivial() {
		best.offer(p.AnyOrder())
		best.proof.byEnumeration(true)
	} else {
		var err error
		if paper, err = schedule(best, s, clock, nil); err != nil {
			return nil, err
		}
	}
	return conclude(best, paper, s, clock)
}

// RunUnchecked is Run for weights whose check was cut short, so that nothing
// can be proved of them.
func RunUnchecked(p *model.Problem, s Settings, clock Clock) (*Outcome, error) {
	if p.Trivial() {
		return Run(p, s, clock)
	}
	return conclude(newIncumbent(p, s.Progress), Approximation{}, s, clock)
}

func conclude(best *incumbent, paper Approximation, s Settings, clock Clock) (*Outcome, error) {
	if best.order == nil {
		best.offer(best.problem.AnyOrder())
	}
	if clock.expired() {
		avoidOverflow(best)
	}
	outcome, err := claim(best, s)
	if err != nil {
		return nil, errors.Join(err, clock.ctx.Err())
	}
	outcome.Paper = paper
	if s.Progress != nil {
		s.Progress("done", outcome.Value, outcome.Bound)
	}
	return &outcome, clock.ctx.Err()
}
