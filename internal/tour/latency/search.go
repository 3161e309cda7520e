package latency

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// A search is an iterated local search. It kicks the route, descends to a local
// optimum, and takes the kick back if that is worse than the base it came from.
type search struct {
	*route
	rng     *rand.Rand
	budget  Budget
	effort  meter
	lastCut int // the last cut that leaves a fixed end in place

	best       []weight.Vertex
	bestScore  score
	shownScore score // of the last order that Budget.Improved was given
	nextShow   int64 // the work before which it is given no other

	// A round begins by looking at every vertex again, with fresh candidates:
	// a move changes the worth of edges far from those that it wakes.
	round      int
	candidates [][]weight.Vertex
	listedIn   []int // the round in which each list of candidates was built

	queue       []weight.Vertex // the vertices that are awake
	awake       []bool
	found       move // the best move for the vertex in hand, if foundChange beats no change
	foundChange score
}

const (
	// roundsPerDefaultWork sets the length of a round. With only one, orders were up
	// to 0.4% worse.
	roundsPerDefaultWork = 5
	// kickDraws is how many are drawn before one may break a constraint. One that does is
	// mostly taken back, but may be the only way on.
	kickDraws = 8
)

// iterate searches until the budget is spent, and leaves the result in best.
func (s *search) iterate() {
	n := len(s.order)
	s.lastCut = n
	if s.End != tour.None {
		s.lastCut--
	}
	s.candidates, s.listedIn, s.awake = make([][]weight.Vertex, n), make([]int, n), make([]bool, n)
	s.keepIfBest(s.order, s.current())
	if s.lastCut < 3 {
		return // fewer than two vertices can move
	}

	var roundEnd int64
	for !s.effort.spent() {
		if s.effort.used >= roundEnd {
			roundEnd = s.effort.used + s.DefaultWork()/roundsPerDefaultWork
			s.beginRound()
		} else {
			s.kick()
		}
		s.descend()
		if !s.baseScore.beats(s.current()) {
			s.rebase()
			s.keepIfBest(s.order, s.current())
		} else {
			s.chargeRewrite(s.changed())
			s.revert()
		}
		s.checkIn(s.best, s.bestScore)
	}
}

func (s *search) beginRound() {
	s.round++
	for i := range s.order {
		s.wake(i)
	}
}

// kick makes a random move, if it can one that breaks no constraint. The descent
// would mend that first of all, and mostly by taking the kick back.
func (s *search) kick() {
	m := s.drawKick()
	for draws := 1; draws < kickDraws && s.addedViolations(&m) > 0; draws++ {
		s.effort.add(2 * (m.count + 1))
		m = s.drawKick()
	}
	s.perform(&m)
}

// drawKick trades two pieces of the route that lie close together. With a gap
// between them it is a double bridge, which no one move of the descent undoes.
func (s *search) drawKick() move {
	room := s.lastCut - 1
	scales := bits.Len(reach) // pieces of up to 1, 2, 4 and so on, to about the reach of the candidates
	upTo := func(most int) int { return 1 + s.rng.IntN(min(most, 1<<s.rng.IntN(scales))) }
	left := upTo(room - 1)
	right := upTo(room - left)
	gap := 0
	if left+right < room {
		gap = upTo(room - left - right)
	}
	lo := 1 + s.rng.IntN(room-left-gap-right+1)
	hi := lo + left + gap + right

	if gap == 0 {
		return reconnection(exchange, lo, lo+left, hi)
	}
	return move{lo, hi, 3, [3]piece{{hi - right, hi - 1}, {lo + left, hi - right - 1}, {lo, lo + left - 1}}}
}

func (s *search) keepIfBest(order []weight.Vertex, orderScore score) {
	if orderScore.beats(s.bestScore) {
		s.best = append(s.best[:0], order...)
		s.bestScore = orderScore
	}
}

// checkIn ends the search if an order meets the bound, and shows the order to the
// caller if it is time to.
func (s *search) checkIn(order []weight.Vertex, orderScore score) {
	if orderScore.clean() && orderScore.value >= s.budget.Bound {
		s.effort.halt()
	}
	due := s.budget.Improved != nil && s.effort.used >= s.nextShow
	if due && orderScore.violations == 0 && orderScore.beats(s.shownScore) && !s.bestScore.beats(orderScore) {
		s.shownScore, s.nextShow = orderScore, s.effort.used+tour.ShowWork*int64(len(order))
		s.budget.Improved(slices.Clone(order))
	}
}
