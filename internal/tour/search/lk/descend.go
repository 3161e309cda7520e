package lk

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/heap"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

type edge struct {
	u, v   vertex
	regret cost
}

// Descend makes moves that gain, until none is left to try. It starts one from
// each edge, the costliest first, and then from each new edge as it came.
func (s *Searcher) Descend(limits Limits) {
	s.descendFrom(func(_, _ vertex) bool { return true }, limits)
}

func (s *Searcher) descendFrom(picks func(u, v vertex) bool, limits Limits) {
	s.begin(limits)
	s.listEdges(picks)
	slices.SortFunc(s.pending, func(a, b edge) int { return cmp.Compare(b.regret, a.regret) })
	s.work += int64(4 * len(s.pending))
	for began := s.work; len(s.pending) > 0 && s.work-began < limits.Work && !s.finished(); {
		s.journal = s.journal[:0]
		s.tryFirst()
	}
}

// MendCostliest is a descent that always starts from the costliest edge, old or
// new. That takes longer to settle, but does far more with too little work.
func (s *Searcher) MendCostliest(limits Limits) {
	s.begin(limits)
	s.listEdges(func(_, _ vertex) bool { return true })
	var costliest heap.Min[[2]vertex]
	for began := s.work; s.work-began < limits.Work && !s.finished(); {
		for _, e := range s.pending {
			costliest.Push(-int64(e.regret), [2]vertex{e.u, e.v})
		}
		if len(costliest) == 0 {
			return
		}
		s.journal, s.pending = s.journal[:0], s.pending[:0]
		key, ends := costliest.Pop()
		s.try(edge{ends[0], ends[1], cost(-key)})
	}
}

// listEdges makes those edges pending that the test picks and that may go.
func (s *Searcher) listEdges(picks func(u, v vertex) bool) {
	s.pending = s.pending[:0]
	for i, x := range s.Nodes {
		for side, v := range x.To {
			if u := vertex(i); u < v && x.Cost[side] != landscape.Fixed && picks(u, v) {
				s.pending = append(s.pending, edge{u, v, s.Regret(u, v, x.Cost[side])})
			}
		}
	}
}

func (s *Searcher) tryFirst() {
	e := s.pending[0]
	s.pending = s.pending[1:]
	s.try(e)
}

// try starts a move from each end of an edge, until one gains.
func (s *Searcher) try(e edge) {
	s.work++
	mark := len(s.journal)
	if s.Nodes[e.u].Has(e.v) && (s.linKernighan(e.u, e.v) || s.linKernighan(e.v, e.u)) {
		s.enqueue(mark)
	}
}

// enqueue makes the edges pending that came in since a point of the journal.
func (s *Searcher) enqueue(since int) {
	for _, c := range s.journal[since:] {
		if c.Added && s.Nodes[c.U].Has(c.V) {
			s.pending = append(s.pending, edge{c.U, c.V, s.Regret(c.U, c.V, c.Cost)})
		}
	}
}
