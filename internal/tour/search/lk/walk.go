package lk

import (
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// Restart replaces the tour with an unrelated local optimum, which depends only
// on the seed and on a good tour, the guide. It descends from a random walk, but
// starts no move from the walk's edges that the guide has, since few would gain.
func (s *Searcher) Restart(guide landscape.Tour, seed uint64, limits Limits) {
	s.rng = rand.New(rand.NewPCG(seed, 0))
	w := s.drawWalk(guide)
	if w.groups.split { // only the bonuses can mend that
		defer func(kept bonuses) { s.bonuses = kept }(s.bonuses)
		s.bonuses = noBonuses()
	}
	t, finished := s.TourOf(w.order, guide, limits.Stop)
	if !finished {
		t = guide
	}
	s.Load(t)
	s.descendFrom(func(u, v vertex) bool { return !guide.Nodes[u].Has(v) }, limits)
}

// drawWalk returns a walk that takes required edges, else random candidates,
// mostly cheap ones. Where those are used up it goes on with the next free
// vertex along the guide, since that is likely to be near.
func (s *Searcher) drawWalk(guide landscape.Tour) *walk {
	w := newWalk(s.Landscape, guide.Order())
	for v := w.freeAfter(s.randomVertex()); v != tour.None; {
		v = s.chooseFree(w, w.cross(v))
	}
	s.work += int64(4 * len(s.Nodes))
	return w
}

// chooseFree tosses a coin for each of the narrow candidates in turn.
func (s *Searcher) chooseFree(w *walk, from vertex) vertex {
	choice := vertex(tour.None)
	for _, c := range s.Candidates(from, candidates.Narrow) {
		if w.free(c.To) && w.groups.allows(c.To) {
			choice = c.To
			if s.rng.IntN(2) > 0 {
				break
			}
		}
	}
	if choice != tour.None {
		return choice
	}
	for _, c := range s.Candidates(from, candidates.Wide) {
		if w.free(c.To) && w.groups.allows(c.To) {
			return c.To
		}
	}
	if next := w.freeAfter(from); next == tour.None || w.groups.allows(next) {
		return next
	}
	return w.freeAfter(w.groups.entrance[w.groups.open])
}

// walk is an order that is being drawn. A vertex is free if it is not in the
// order yet, nor inside a path of required edges.
type walk struct {
	order    []vertex
	required tour.Links
	groups   nesting
	// ahead leads from a vertex to one further along the guide, with none free
	// in between. A free vertex leads to itself.
	ahead []vertex
	next  []vertex // along the guide
}

func newWalk(l *landscape.Landscape, guide []vertex) *walk {
	n, required := len(guide), l.Required()
	w := &walk{order: make([]vertex, 0, n), required: required, groups: newNesting(l, guide), ahead: make([]vertex, n), next: make([]vertex, n)}
	open := false
	for i, v := range guide {
		open = open || !required.Full(v)
		w.next[v] = guide[(i+1)%n]
		w.ahead[v] = v
		if required.Full(v) {
			w.ahead[v] = w.next[v]
		}
	}
	if !open {
		w.order = guide // the only tour
	}
	return w
}

func (w *walk) free(v vertex) bool { return w.ahead[v] == v }

// cross appends the path of required edges that starts at v, which may be just
// v, and returns its other end.
func (w *walk) cross(v vertex) (end vertex) {
	before := len(w.order)
	w.order = w.required.Walk(w.order, v)
	for _, u := range w.order[before:] {
		w.groups.visit(u)
	}
	end = w.order[len(w.order)-1]
	w.ahead[v], w.ahead[end] = w.next[v], w.next[end]
	return end
}

// freeAfter returns the first free vertex from v on along the guide, or None.
func (w *walk) freeAfter(v vertex) vertex {
	if len(w.order) == len(w.next) {
		return tour.None
	}
	for !w.free(v) {
		w.ahead[v] = w.ahead[w.ahead[v]]
		v = w.ahead[v]
	}
	return v
}
