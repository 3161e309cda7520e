// Package solve runs the phases of a solve, and says what they have proved.
//
// Read it in this order. Run, below, puts the weights on a grid. schedule.go
// lists the phases on that grid, with their budgets. Each phase lives in another
// package, and returns tours and bounds as values. incumbent.go keeps the best of
// those, and claims.go alone decides what the caller is told of them.
//
// All values here are to be maximised.
package solve

import (
	"errors"
	"math"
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
	// ExactSize is the most items that are solved by dynamic programming.
	ExactSize int
	// Progress, unless nil, is told of each phase and of gains within it.
	Progress func(phase string, value, bound float64)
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
	best := newIncumbent(p, s.Progress)
	var paper Approximation
	if p.Size() < 3 {
		best.offer(p.AnyOrder())
		best.proof.byEnumeration(true)
	} else {
		var err error
		if paper, err = solveOnGrids(best, s, clock); err != nil {
			return nil, err
		}
	}
	return conclude(best, paper, s, clock)
}

// RunUnchecked is Run for weights whose check was cut short, so that nothing
// can be proved of them.
func RunUnchecked(p *model.Problem, s Settings, clock Clock) (*Outcome, error) {
	if p.Size() < 3 {
		return Run(p, s, clock)
	}
	return conclude(newIncumbent(p, s.Progress), Approximation{}, s, clock)
}

func conclude(best *incumbent, paper Approximation, s Settings, clock Clock) (*Outcome, error) {
	if best.order == nil {
		best.offer(best.problem.AnyOrder())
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

// solveOnGrids first tries a grid that raises stand-ins for "never". That ranks
// all tours without them rightly. It searches again if the best tour has some
// and they differ, or if it shows that the lightest weights, which cost the grid
// its resolution, are of no use.
func solveOnGrids(best *incumbent, s Settings, clock Clock) (paper Approximation, err error) {
	p := best.problem
	purpose := grid.Purpose{Dummy: p.Open, Terms: p.Terms()}
	g, err := grid.New(p.Weights, purpose, clock.Team().Stop)
	if err != nil && !errors.Is(err, weight.ErrStopped) {
		return paper, err
	}
	for first := true; g != nil; first = false {
		approximation, err := newRun(best, g, s, clock).schedule()
		if err != nil {
			return paper, err
		}
		if first {
			paper = approximation
		}
		floor, finer := g.Floor(best.value, purpose.Terms)
		worthwhile := finer && best.proof.bound-best.value > 1e-9*math.Abs(best.value) || first && g.Blurs() && raisesAlong(p, g, best.order)
		if !worthwhile || best.proof.optimal || s.PaperOnly || clock.expired() {
			break
		}
		// If stand-ins would overflow this grid, the best so far stands.
		purpose.Floor = floor
		g, _ = grid.New(p.Weights, purpose, clock.Team().Stop)
	}
	return paper, nil
}
