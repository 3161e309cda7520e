// Package lk improves one tour by iterated local search: Lin–Kernighan chains
// down to a local optimum, then a kick, and again.
//
// A move removes an edge, adds a candidate at the loose end, removes an edge where
// that lands, and so on. What the removed edges cost, less what the added ones do,
// is the gain in hand. The move goes on while that is positive, and succeeds if it
// also pays for the closing edge, back to the start. Making it costs O(√n).
//
// The tour is a ring (ring.go). Every move is an exchange of a few edges
// (exchange.go), found by chain.go with bridge.go, or by kick.go, and
// written in a journal so that it can be taken back. absorb.go merges two tours.
//
// Sources: S. Lin and B. W. Kernighan, "An effective heuristic algorithm for the
// traveling-salesman problem", Operations Research 21 (1973), with steps of several
// edges as in Helsgaun's LKH; O. Martin, S. W. Otto and E. W. Felten, "Large-step
// Markov chains for the traveling salesman problem", Complex Systems 5 (1991), for
// the kicks.
package lk

import (
	"math"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

type (
	vertex = landscape.Vertex
	cost   = landscape.Cost
)

// Style is how a searcher spends its work.
type Style struct {
	StepSize int   // the most edges that one step of a chain replaces
	Steps    int   // the most in a chain
	Breadth  int32 // the candidates of a vertex
}

// Searcher is one tour, and the means to change it. One goroutine at a time may
// use it.
type Searcher struct {
	*landscape.Landscape
	ring
	chain
	style   Style
	bonuses bonuses
	rng     *rand.Rand

	journal    []landscape.Change
	pending    []edge   // a queue of the edges that no move has started from yet
	afterKick  [64]edge // where that queue starts anew, so that few kicks allocate
	highRegret []vertex // where half of the kicks begin

	limits   Limits
	nextPoll int64
	stopped  bool
}

// Limits say when a call ends: at whichever comes first.
type Limits struct {
	// Work is counted in edges looked at, so that results repeat. The move or
	// kick that exceeds it is still finished.
	Work int64
	Goal cost // a loss that is good enough
	Stop func() bool
}

// New returns a searcher with a copy of the given tour.
func New(l *landscape.Landscape, t landscape.Tour, style Style, seed uint64) *Searcher {
	s := &Searcher{Landscape: l, ring: newRing(l.Size()), style: style, bonuses: bonusesOf(l), rng: rand.New(rand.NewPCG(seed, 0))}
	s.Load(t)
	return s
}

// TakeWork returns the work done since it was last called.
func (s *Searcher) TakeWork() int64 {
	work := s.work
	s.work = 0
	return work
}

func (s *Searcher) begin(limits Limits) {
	s.limits, s.nextPoll, s.stopped = limits, s.work, false
}

// interrupted reports whether the caller wants a stop. It asks now and then, or
// each time if weights are costly.
func (s *Searcher) interrupted() bool {
	if s.work >= s.nextPoll {
		s.stopped = s.limits.Stop()
		if !s.Costly() {
			s.nextPoll = s.work + parallel.PollEvery
		}
	}
	return s.stopped
}

// finished reports whether the goal is met, or the caller wants a stop.
func (s *Searcher) finished() bool { return s.Loss <= s.limits.Goal || s.interrupted() }

// NoGoal is a loss that no tour reaches.
const NoGoal = cost(math.MinInt64)
