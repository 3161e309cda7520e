// Package search makes a tour heavier by iterated local search: Lin–Kernighan
// chains and Or-opt down to a local optimum, then a kick, and again.
//
// It minimises the cost of an edge, which is the penalties of its ends less its
// weight. That ranks tours as their weights do, and unlike the weight it is
// near zero on all good edges, which is what lets the gain so far prune a
// chain. Costs are integers, so no rounding can make a move seem to gain.
package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// Problem is an instance and what guides the search on it.
type Problem struct {
	Grid       *weight.Grid
	Required   tour.Links
	Penalties  []float64
	Candidates [][]int32 // the most promising first
}

// Budget says when the search ends: at whichever limit comes first.
type Budget struct {
	// Work is counted in edges looked at, so that results repeat.
	Work  int64
	Bound int64 // a weight that no tour exceeds
	Stop  func() bool
	// Improved, if not nil, is shown a better tour now and then.
	Improved func(order []int32)
	// DescendOnly ends the search at the first local optimum.
	DescendOnly bool
}

const (
	// fraction is the binary places that costs keep of the penalties.
	fraction = 4
	// fixedCost is the cost of a required edge: removing it never pays.
	fixedCost = -1 << 61
)

var (
	Breadth = 5
	Trace   func(m string, a ...float64)
	Heat    = 0.0
)

type candidate struct {
	to   int32
	cost int64
}

// landscape is what all searchers on a problem share.
type landscape struct {
	grid       *weight.Grid
	required   tour.Links
	penalties  []int64
	candidates []candidate // by vertex, cheapest first
	firstOf    []int32
	cheapest   []int64 // the least cost among each vertex's candidates
}

func newLandscape(p Problem) *landscape {
	n := p.Grid.Size
	l := &landscape{grid: p.Grid, required: p.Required, penalties: make([]int64, n), firstOf: make([]int32, n+1), cheapest: make([]int64, n)}
	for v, penalty := range p.Penalties {
		l.penalties[v] = int64(math.Round(penalty * (1 << fraction)))
	}
	for u, partners := range p.Candidates {
		for _, v := range partners[:min(len(partners), Breadth)] {
			l.candidates = append(l.candidates, candidate{v, l.cost(int32(u), v)})
		}
		l.firstOf[u+1] = int32(len(l.candidates))
		own := l.candidatesOf(int32(u))
		slices.SortFunc(own, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
		if len(own) > 0 {
			l.cheapest[u] = own[0].cost
		}
	}
	return l
}

func (l *landscape) cost(u, v int32) int64 {
	return l.penalties[u] + l.penalties[v] - l.grid.At(u, v)<<fraction
}

func (l *landscape) candidatesOf(v int32) []candidate {
	return l.candidates[l.firstOf[v]:l.firstOf[v+1]]
}

type searcher struct {
	*landscape
	ring
	chain
	budget Budget
	rng    *rand.Rand

	startWeight int64
	loss        int64 // the cost of the tour, less that at the start
	hash        uint64
	journal     []change
	pending     [][2]int32 // new edges that no move has started from yet

	nextPoll int64
	stopped  bool
}

// Improve returns a tour at least as heavy as the given one, and its weight.
// The tour has all required edges, and keeps them.
func Improve(p Problem, order []int32, rng *rand.Rand, budget Budget) ([]int32, int64) {
	s := &searcher{landscape: newLandscape(p), budget: budget, rng: rng, startWeight: tour.Weight(p.Grid, order)}
	s.ring = newRing(order, func(u, v int32) int64 {
		if p.Required.Has(u, v) {
			return fixedCost
		}
		return s.cost(u, v)
	})
	for i, v := range order {
		s.pending = append(s.pending, [2]int32{v, order[(i+1)%len(order)]})
	}
	slices.SortFunc(s.pending, func(a, b [2]int32) int {
		x, y := &s.vertices[a[0]], &s.vertices[b[0]]
		return cmp.Compare(y.cost[0], x.cost[0])
	})
	s.descend(false)
	kicks, wins, same := 0, 0, 0
	for !budget.DescendOnly && !s.interrupted() {
		loss, hash := s.loss, s.hash
		if s.journal = s.journal[:0]; !s.kick() {
			continue
		}
		kicks++
		s.enqueue(0)
		if s.descendFrom(hash); s.loss > loss {
			s.undo(0)
		} else if s.loss < loss {
			wins++
		} else if s.hash == hash {
			same++
		}
	}
	if Trace != nil {
		Trace("search", float64(s.work), float64(kicks), float64(wins), float64(same), float64(budget.Bound-s.weight()))
	}
	s.thread()
	return s.writeOrder(make([]int32, len(order))), s.weight()
}

func (s *searcher) weight() int64 { return s.startWeight - s.loss>>fraction }

func (s *searcher) descend(bool) { s.descendFrom(1) }

// descendFrom tries moves from each pending edge, until none is left or the
// tour is back at the local optimum with the given hash.
func (s *searcher) descendFrom(known uint64) {
	for i := 0; i < len(s.pending) && s.hash != known && s.weight() < s.budget.Bound && !s.interrupted(); i++ {
		u, v := s.pending[i][0], s.pending[i][1]
		if mark := len(s.journal); s.vertices[u].linked(v) && (s.orOpt(u, v) || s.orOpt(v, u) || s.linKernighan(u, v) || s.linKernighan(v, u)) {
			s.enqueue(mark)
		}
	}
	s.pending = s.pending[:0]
}

func (s *searcher) enqueue(since int) {
	for _, c := range s.journal[since:] {
		if c.added && s.vertices[c.u].linked(c.v) {
			s.pending = append(s.pending, [2]int32{c.u, c.v})
		}
	}
}

func (s *searcher) interrupted() bool {
	if s.work >= s.nextPoll {
		s.nextPoll = s.work + 1<<14
		s.stopped = s.stopped || s.work >= s.budget.Work || s.budget.Stop() || s.weight() >= s.budget.Bound
	}
	return s.stopped
}
