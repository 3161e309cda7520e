package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	noHash = math.MaxUint64
	// The work that a kick and its descent may take on average, and at most.
	fairKick, longestDescent = 100_000, 500_000
)

// searcher is one tour, and the means to change it.
type searcher struct {
	*landscape
	ring
	chain
	rng *rand.Rand

	startWeight, bound grid.Weight
	loss               int64  // the cost of the tour, less that of the first
	hash               uint64 // of the edges by which it differs from the first
	journal            []change
	pending            []weight.Pair // new edges that no move has started from yet
	sore               []candidate   // with the regret as the cost, the greatest first

	astray   bool  // whether it has left the leading tour
	lastGain int64 // the work done when it last gained
	overrun  int64 // the work by which its latest kicks exceeded fairKick
	counted  int64 // the work that has been charged to the budget

	stop     func() bool
	nextPoll int64
	stopped  bool
}

func newSearcher(l *landscape, order []weight.Vertex, bound grid.Weight, stop func() bool) *searcher {
	s := &searcher{landscape: l, startWeight: tour.Weight(l.grid, order), bound: bound, stop: stop}
	s.ring = newRing(order, func(u, v weight.Vertex) int64 {
		if l.required.Has(u, v) {
			return fixedCost
		}
		return l.cost(u, v)
	})
	return s
}

// fork returns a searcher that is ready to become a copy of s.
func (s *searcher) fork(l *landscape, rng *rand.Rand) *searcher {
	lane := &searcher{landscape: l, startWeight: s.startWeight, bound: s.bound, stop: s.stop}
	lane.rng, lane.ring = rand.New(rand.NewPCG(rng.Uint64(), rng.Uint64())), emptyRing(len(s.order))
	lane.become(s)
	return lane
}

// become takes over the tour of another searcher, whose places are up to date.
func (s *searcher) become(other *searcher) {
	copy(s.vertices, other.vertices)
	other.writeOrder(s.order)
	s.reindex()
	s.loss, s.hash, s.astray = other.loss, other.hash, false
	s.work += int64(len(s.order) / 8)
}

func (s *searcher) tour() []weight.Vertex {
	s.thread()
	return s.writeOrder(make([]weight.Vertex, len(s.order)))
}

func (s *searcher) weight() grid.Weight { return s.startWeight - grid.Weight(s.loss>>fraction) }

func (s *searcher) done() bool { return s.weight() >= s.bound }

func (s *searcher) interrupted() bool {
	if s.work >= s.nextPoll {
		s.nextPoll, s.stopped = s.work+1<<13, s.stop()
		if s.grid.Weights.Costly() {
			s.nextPoll = s.work
		}
	}
	return s.stopped
}

// descendEverywhere starts moves from all edges, the costliest first.
func (s *searcher) descendEverywhere() {
	for i, v := range s.order {
		s.pending = append(s.pending, weight.Pair{v, s.order[(i+1)%len(s.order)]})
	}
	slices.SortFunc(s.pending, func(a, b weight.Pair) int { return cmp.Compare(s.vertices[b[0]].cost[0], s.vertices[a[0]].cost[0]) })
	s.descend(noHash, math.MaxInt64)
	s.journal = nil
	s.thread()
}

// descend starts moves from the pending edges, until none is left, the work is
// spent, or the tour is back at the local optimum with the known hash.
func (s *searcher) descend(known uint64, work int64) {
	for i, began := 0, s.work; i < len(s.pending) && s.work-began < work && s.hash != known && !s.done() && !s.interrupted(); i++ {
		u, v := s.pending[i][0], s.pending[i][1]
		mark := len(s.journal)
		if s.vertices[u].linked(v) && (s.orOpt(u, v) || s.orOpt(v, u) || s.linKernighan(u, v) || s.linKernighan(v, u)) {
			s.enqueue(mark)
		}
	}
	s.pending = s.pending[:0]
}

// enqueue makes the edges pending that came in since a point of the journal.
func (s *searcher) enqueue(since int) {
	for _, c := range s.journal[since:] {
		if c.added && s.vertices[c.u].linked(c.v) {
			s.pending = append(s.pending, weight.Pair{c.u, c.v})
		}
	}
}

// kickFor kicks and descends for about the given work. It keeps a tour that is
// no worse, so as to drift across ties.
func (s *searcher) kickFor(work int64) {
	s.findSore()
	began, kicks := s.work, 0
	for s.work < began+work && !s.done() && !s.interrupted() {
		loss, hash := s.loss, s.hash
		if s.journal = s.journal[:0]; !s.kick() {
			continue
		}
		kicks++
		s.enqueue(0)
		if s.descend(hash, longestDescent); s.loss > loss {
			s.undo(0)
		} else if s.loss < loss {
			s.lastGain = s.work
		}
	}
	s.thread()
	// Among ties the gain prunes nothing, and long steps cost more than they find.
	if s.overrun = max(0, s.overrun+s.work-began-int64(kicks)*fairKick); s.overrun > longestDescent && s.stepSize > 3 {
		s.stepSize, s.overrun = s.stepSize-1, 0
	}
}

// shake leaves the present local optimum for good, by many kicks at once.
func (s *searcher) shake() {
	s.journal = s.journal[:0]
	for range 4 * (2 + s.rng.IntN(20)) {
		s.kick()
	}
	s.enqueue(0)
	s.descend(noHash, 2*longestDescent)
	s.astray, s.lastGain = true, s.work
}
