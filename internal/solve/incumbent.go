package solve

import (
	"math"
	"slices"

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

// standing is the heaviest tour on one grid, and the least bound on a tour.
// What it is told goes on to the incumbent.
type standing struct {
	*incumbent
	grid      *grid.Grid
	objective objective

	tour          []weight.Vertex
	weight, bound grid.Weight
}

func newStanding(best *incumbent, g *grid.Grid) *standing {
	return &standing{incumbent: best, grid: g, objective: objectiveOf(best.problem), weight: -1, bound: math.MaxInt64}
}

// offerTour takes a tour through the required edges, or nil.
func (s *standing) offerTour(vertices []weight.Vertex) {
	if vertices == nil {
		return
	}
	if w := tour.Weight(s.grid, vertices); w > s.weight {
		s.tour, s.weight = vertices, w
	}
	for _, order := range s.problem.OrdersOf(vertices) {
		s.offer(order)
	}
}

// tighten takes a bound on the weight of every tour.
func (s *standing) tighten(limit grid.Weight) {
	if limit < s.bound {
		s.bound = limit
		s.proof.byBound(s.grid, limit, s.objective.limit(s.problem, s.grid, limit))
	}
}

// goal is the weight at which a tour meets the bound, up to the grid's rounding.
func (s *standing) goal() grid.Weight {
	return s.bound - 2*grid.Weight(s.grid.Size)*s.grid.Noise()
}

// settled reports whether the tour meets the bound, or no valid one exists.
func (s *standing) settled() bool { return s.weight >= s.goal() || s.proof.infeasible }
