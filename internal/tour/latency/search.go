package latency

import (
	"math/rand/v2"
	"slices"
)

// A search is an iterated local search. It kicks the route, descends to a local
// optimum, and takes the kick back if that is worse than the base it came from.
type search struct {
	*route
	problem *Problem
	rng     *rand.Rand
	budget  Budget
	effort  meter
	lastCut int // the last cut that leaves a fixed end in place

	best      []int
	bestScore score
	record    score // the best score seen, which runs ahead of bestScore during a descent

	// The route differs from the base only in the positions from changedLo up to changedHi.
	baseOrder            []int
	baseArrival          []int64
	baseScore            score
	changedLo, changedHi int

	// A round begins by looking at every vertex again, with fresh candidates:
	// a move changes the worth of edges far from those that it wakes.
	round      int
	candidates [][]int32
	listedIn   []int // the round in which each list of candidates was built

	queue       []int // the vertices that are awake
	awake       []bool
	found       move // the best move for the vertex in hand, if foundChange beats no change
	foundChange score
}

const (
	// roundsPerDefaultWork sets the length of a round.
	roundsPerDefaultWork = 5
	// kickScales is how many lengths of piece a kick chooses from: up to 1, 2, 4 and so on.
	kickScales = 7
	// patiencePerVertex is how many kicks may fail in a row, for each vertex,
	// before the search gives its base up.
	patiencePerVertex = 2
	// escapeKicks is how far from the best order it then starts again.
	escapeKicks = 4
)

// iterate searches until the budget is spent, and leaves the result in best.
func (s *search) iterate() {
	n := len(s.order)
	s.lastCut = n
	if s.problem.fixedEnd() >= 0 {
		s.lastCut--
	}
	s.candidates, s.listedIn, s.awake = make([][]int32, n), make([]int, n), make([]bool, n)
	s.baseOrder, s.baseArrival = slices.Clone(s.order), slices.Clone(s.arrival)
	s.rebase()
	if s.lastCut < 3 {
		return // fewer than two vertices can move
	}

	var roundEnd int64
	for failures := 0; !s.effort.spent(); failures++ {
		escaping := failures >= patiencePerVertex*n
		switch {
		case escaping:
			s.escape()
		case s.effort.used >= roundEnd:
			roundEnd = s.effort.used + DefaultWork(n)/roundsPerDefaultWork
			s.beginRound()
		default:
			s.kick()
		}
		s.noteRecord()
		s.descend()

		if escaping || s.score().beats(s.baseScore) {
			failures = 0
		}
		if escaping || !s.baseScore.beats(s.score()) {
			s.rebase()
		} else {
			s.revert()
		}
	}
}

func (s *search) beginRound() {
	s.round++
	for i := range s.order {
		s.wake(i)
	}
}

// kick trades two pieces of the route that lie close together. With a gap
// between them it is a double bridge, which no one move of the descent undoes.
func (s *search) kick() {
	room := s.lastCut - 1
	upTo := func(most int) int { return 1 + s.rng.IntN(min(most, 1<<s.rng.IntN(kickScales))) }
	left := upTo(room - 1)
	right := upTo(room - left)
	gap := 0
	if left+right < room {
		gap = upTo(room - left - right)
	}
	lo := 1 + s.rng.IntN(room-left-gap-right+1)
	hi := lo + left + gap + right

	m := reconnection(exchange, lo, lo+left, hi)
	if gap > 0 {
		m = move{lo, hi, 3, [3]piece{{hi - right, hi - 1}, {lo + left, hi - right - 1}, {lo, lo + left - 1}}}
	}
	s.perform(&m)
}

// escape starts afresh a few kicks away from the best order.
func (s *search) escape() {
	s.route = newRoute(s.problem, s.problem.withFixedEnds(s.best))
	s.changedLo, s.changedHi = 1, len(s.order)
	s.effort.add(2 * len(s.order))
	for range escapeKicks {
		s.kick()
	}
}

// rebase makes the route the base, and the best order if it is that.
func (s *search) rebase() {
	if lo, hi := s.changedLo, s.changedHi; lo < hi {
		copy(s.baseOrder[lo:hi], s.order[lo:hi])
		copy(s.baseArrival[lo:], s.arrival[lo:])
	}
	s.baseScore = s.score()
	s.changedLo, s.changedHi = len(s.order), 0
	if s.baseScore.beats(s.bestScore) {
		s.bestScore = s.baseScore
		copy(s.best, s.order)
	}
}

// revert takes the route back to the base.
func (s *search) revert() {
	lo, hi := s.changedLo, s.changedHi
	s.overwrite(lo, s.baseOrder[lo:hi], s.baseArrival[lo:hi])
	s.violations = s.baseScore.violations
	s.chargeRewrite(lo, hi)
	s.changedLo, s.changedHi = len(s.order), 0
}

// noteRecord reports the route if it is the best so far.
func (s *search) noteRecord() {
	if !s.score().beats(s.record) {
		return
	}
	s.record = s.score()
	if s.violations == 0 && s.budget.Improved != nil {
		s.budget.Improved(s.record.value)
	}
	s.haltAtBound()
}

func (s *search) haltAtBound() {
	if s.record.violations == 0 && s.record.value >= s.budget.Bound {
		s.effort.halt()
	}
}
