// Package search makes a tour heavier, for as long as it is given.
//
// It keeps one tour, the incumbent, and stages take turns to improve it:
//
//   - descent.go makes Lin–Kernighan moves until none gains;
//   - kicks.go kicks the tour out of its local optimum and descends again,
//     and relink.go reorders its clusters;
//   - crossover.go crosses a population of other local optima, and the tour with them;
//   - regions.go divides a large tour into regions, and searches each on its own.
//
// schedule.go gives the most work to the stage that is gaining fastest. The
// moves are in package lk, the crossover in package eax, and the costs that
// both minimise in package landscape.
//
// A forbidden pair weighs so little on the grid that a tour with fewer of them is
// always the heavier. So the same stages remove them, and the population's random
// starts help where the kicks are stuck. Directed weights need no moves of their own
// either: to reverse a stretch would join two entries or two exits, which is forbidden.
//
// A search is one sequence of steps, fixed by the problem, the first tour and
// the seed. The workers only share out each step, and the budget only says how
// far to go. So more work never gives a lighter tour.
//
// Work is counted in edges looked at. Where a loop does something else, it is
// charged by how long that takes beside a look.
package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Problem is an instance and what guides the search on it. The search reads it
// later, so the caller must leave it as it is.
type Problem = landscape.Problem

// Budget says when a run ends: at whichever limit comes first, or when the team
// is stopped.
type Budget struct {
	// Work is added to what earlier runs were given, and the first descent is
	// free. A unit is about the time that it takes to look at an edge. The step
	// that exceeds the budget is finished, and the next run pays for it.
	Work  int64
	Bound grid.Weight // a weight that no tour exceeds
	// Improved, if not nil, is shown a better tour now and then.
	Improved func(order []weight.Vertex)
}

const (
	// ThoroughVertices is how many vertices the default gives enough work for a population
	// to evolve, in under half of it. Each further one gets enough for a few descents.
	ThoroughVertices, thoroughWork, lightWork = 2000, 24_000, 1000
	// endlessWork is more than is ever done, and far from overflow.
	endlessWork = math.MaxInt64 / 2
)

// DefaultWork returns the work that suits n vertices when the caller sets no
// limit. It takes a second or two on some thousands.
func DefaultWork(n int) int64 {
	return thoroughWork*int64(min(n, ThoroughVertices)) + lightWork*int64(n)
}

// Search is a search that can be run on. One goroutine at a time may use it.
type Search struct {
	problem Problem
	seed    uint64
	// The landscape's vertex i is first[i].
	first       []weight.Vertex
	firstWeight grid.Weight
	best        []weight.Vertex
	bestWeight  grid.Weight

	// Weighing edges may take long, so it waits for a run, which can be stopped.
	schedule *schedule // nil before the first run
	stale    bool      // whether the landscape lags behind the problem
	offers   [][]weight.Vertex

	granted int64
}

// New returns a search from a tour of three or more vertices, which has the
// required edges. It draws one seed from rng.
func New(p Problem, order []weight.Vertex, rng *rand.Rand) *Search {
	if p.Required == nil {
		p.Required = tour.NewLinks(len(order), nil)
	}
	first, firstWeight := slices.Clone(order), tour.Weight(p.Grid, order)
	return &Search{
		problem: p, seed: rng.Uint64(), stale: true,
		first: first, firstWeight: firstWeight, best: first, bestWeight: firstWeight,
	}
}

// Polish takes a tour to a local optimum, on one goroutine.
func Polish(p Problem, order []weight.Vertex, rng *rand.Rand, stop func() bool) []weight.Vertex {
	s := New(p, order, rng)
	s.Run(Budget{Bound: math.MaxInt64}, parallel.Unlimited(1).Until(stop))
	return s.best
}

// Best returns the heaviest tour so far, in a new slice.
func (s *Search) Best() []weight.Vertex { return slices.Clone(s.best) }

// Weight returns the weight of the heaviest tour so far.
func (s *Search) Weight() grid.Weight { return s.bestWeight }

// Offer gives the search a tour with the required edges, from which the next run
// takes whatever is better. If it is the heaviest so far, it is Best at once.
func (s *Search) Offer(order []weight.Vertex) {
	order = slices.Clone(order)
	s.offers = append(s.offers, order)
	if w := tour.Weight(s.problem.Grid, order); w > s.bestWeight {
		s.best, s.bestWeight = order, w
	}
}

// Guide replaces the candidates. The tours found so far stay.
func (s *Search) Guide(candidates [][]weight.Vertex) {
	s.problem.Candidates, s.stale = candidates, true
}

// Run goes on with the search.
func (s *Search) Run(budget Budget, team parallel.Team) {
	s.granted += min(budget.Work, endlessWork-s.granted)
	if s.bestWeight >= budget.Bound || !s.catchUp(team) {
		return
	}
	goal := s.lossAt(budget.Bound)
	shownAt := s.schedule.spent
	for s.schedule.wants(s.granted, goal) && !team.Stop() {
		s.schedule.step(goal, team)
		due := s.schedule.spent-shownAt >= tour.ShowWork*int64(len(s.first))
		if due && budget.Improved != nil && s.incumbentWeight() > s.bestWeight {
			shownAt = s.schedule.spent
			s.keepIncumbent()
			budget.Improved(s.Best())
		}
	}
	s.keepIncumbent()
}

// catchUp hands the schedule what the search was given since the last run. It
// reports false if the team was stopped.
func (s *Search) catchUp(team parallel.Team) bool {
	if s.stale {
		l := landscape.New(s.problem, s.first, team)
		switch {
		case l == nil:
			return false
		case s.schedule == nil:
			s.schedule = newSchedule(l, s.seed)
		default:
			s.schedule.guide(l)
		}
		s.stale = false
	}
	for len(s.offers) > 0 {
		if !s.schedule.offer(renamed(s.offers[0], landscape.Inverse(s.first)), team.Stop) {
			return false
		}
		s.offers = s.offers[1:]
	}
	return true
}

// lossAt returns the loss of a tour with the given weight.
func (s *Search) lossAt(w grid.Weight) landscape.Cost {
	return -landscape.Cost(min(w-s.firstWeight, math.MaxInt64/landscape.Scale)) * landscape.Scale
}

func (s *Search) incumbentWeight() grid.Weight {
	return s.firstWeight - grid.Weight(s.schedule.incumbent.Loss/landscape.Scale)
}

// keepIncumbent makes the incumbent the best, if it is heavier.
func (s *Search) keepIncumbent() {
	if w := s.incumbentWeight(); w > s.bestWeight {
		s.best, s.bestWeight = renamed(s.schedule.incumbent.Order(), s.first), w
	}
}

// renamed returns an order with names[v] in place of each vertex v.
func renamed(order, names []weight.Vertex) []weight.Vertex {
	result := make([]weight.Vertex, len(order))
	for i, v := range order {
		result[i] = names[v]
	}
	return result
}
