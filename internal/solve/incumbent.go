package solve

import (
	"math"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// incumbent is the best order so far, and what is proved of all orders. It is
// in the units of the weights, and outlasts any one grid.
type incumbent struct {
	problem  *model.Problem
	order    []weight.Vertex // nil until one is offered
	score    model.Score
	proof    proof
	progress func(phase string, value, bound float64)
	// proofTime is what one core needs for the pass that a large table's bound lacks, or 0.
	proofTime time.Duration
}

func newIncumbent(p *model.Problem, progress func(phase string, value, bound float64)) *incumbent {
	b := &incumbent{problem: p, score: model.Score{Value: math.Inf(-1)}, proof: newProof(p), progress: progress}
	if p.Initial != nil {
		b.offer(p.Initial)
	}
	return b
}

// offer keeps an order if it is the best yet. It compares the weights
// themselves, so that rounding to a grid can never make the result worse.
func (b *incumbent) offer(order []weight.Vertex) {
	if slices.Equal(order, b.order) && b.order != nil {
		return
	}
	if score := b.problem.Score(order); b.order == nil || score.Beats(b.score) {
		b.order, b.score = order, score
	}
}

func (b *incumbent) report(phase string) {
	if b.progress != nil {
		b.progress(phase, b.score.Value, b.proof.bound(b.score.Value))
	}
}

// gridIncumbent is the heaviest tour on one grid, and the least bound on a tour.
// What it is told goes on to the incumbent.
type gridIncumbent struct {
	*incumbent
	grid      *grid.Grid
	objective objective
	wantedGap *float64 // or nil

	tour          []weight.Vertex
	weight, bound grid.Weight
}

func newGridIncumbent(best *incumbent, g *grid.Grid, wantedGap *float64) *gridIncumbent {
	return &gridIncumbent{incumbent: best, grid: g, objective: objectiveOf(best.problem), wantedGap: wantedGap, weight: -1, bound: math.MaxInt64}
}

// offerTour takes a tour through the required edges, or nil.
func (s *gridIncumbent) offerTour(vertices []weight.Vertex) {
	if vertices == nil || slices.Equal(vertices, s.tour) {
		return
	}
	vertices = s.problem.Mended(vertices)
	if w := tour.Weight(s.grid, vertices); w > s.weight {
		s.tour, s.weight = vertices, w
	}
	for _, order := range s.problem.OrdersOf(vertices) {
		s.offer(order)
	}
}

// tighten takes a bound on the weight of every tour.
func (s *gridIncumbent) tighten(limit grid.Weight) {
	if limit < s.bound {
		s.bound = limit
		s.proof.byBound(s.grid, limit, s.objective.limit(s.problem, s.grid, limit))
	}
}

// gridGap is the gap as a part of what the tour has above the lightest weights,
// or of what it lacks from the heaviest, whichever is less. No offset changes it.
func (s *gridIncumbent) gridGap() float64 {
	edges, plain := grid.Weight(s.problem.Count()), s.weight-s.grid.Offset
	if s.problem.Open {
		edges -= grid.Weight(s.problem.Paths())
	}
	scale := min(plain-edges*s.grid.Least, edges*s.grid.Plain().Span-plain)
	return float64(s.bound-s.weight) / float64(max(scale, 1))
}

// roundingGap is the gap that is put down to rounding, where weights are not exact.
// It is the 9 digits that the documentation promises.
const roundingGap = 1e-9

// slack is how far above the tour's weight the bound may stay, on the grid.
func (s *gridIncumbent) slack() grid.Weight {
	var wanted grid.Weight
	if s.wantedGap != nil {
		wanted = s.slackFor(*s.wantedGap)
	}
	if s.grid.Exact {
		return wanted
	}
	// Beside a stand-in in the tour every gap is tiny, so this one is of the rest too.
	size := float64(s.grid.Size)
	rounding := min(s.slackFor(roundingGap), grid.Weight(roundingGap*size*float64(s.grid.Plain().Span-s.grid.Least)))
	return max(wanted, rounding, 2*grid.Weight(size)*s.grid.Noise())
}

// slackFor returns a slack that keeps the reported gap within the given one,
// wherever between the best value and the bound the solve ends.
func (s *gridIncumbent) slackFor(gap float64) grid.Weight {
	const safety = 1 - 0x1p-10 // for the rounding here
	value, limit := s.score.Value, s.proof.bound(s.score.Value)
	if !s.score.Finite() || s.weight < 0 || (value < 0) != (limit < 0) {
		return 0
	}
	// The grid's own rounding takes a part of what is allowed.
	widening := s.grid.Bound(s.weight, s.problem.Terms()) - value
	steps := (safety*gap*min(math.Abs(value), math.Abs(limit)) - max(widening, 0)) / s.grid.Step()
	if !(steps > 0) {
		return 0
	}
	return grid.Weight(min(steps, float64(s.grid.Size)*float64(s.grid.Span)))
}

// settled reports whether the bound is as near as was asked, or no valid tour exists.
func (s *gridIncumbent) settled() bool {
	return s.proof.infeasible || s.weight >= s.bound || s.weight+s.slack() >= s.bound || s.gapReached()
}

func (s *gridIncumbent) gapReached() bool {
	value := s.score.Value
	return s.wantedGap != nil && *s.wantedGap > 0 && s.score.Finite() && gap(value, s.proof.bound(value)) <= *s.wantedGap
}
