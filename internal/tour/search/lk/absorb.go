package lk

import (
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// Absorb takes over what is better in another tour, and ends no worse than it.
//
// The edges in which two tours differ fall into connected parts. Each part can
// be switched on its own without changing any degree, so one that costs no more
// is switched if a single cycle remains. This is partition crossover.
func (s *Searcher) Absorb(other landscape.Tour, stop func() bool) {
	s.begin(Limits{Stop: stop})
	s.work += int64(2 * len(s.Nodes) / landscape.CopiesPerWork)
	seen := make([]bool, len(s.Nodes))
	for v := range s.Nodes {
		if seen[v] || s.Nodes[v].Same(&other.Nodes[v]) {
			continue
		}
		if part, loss := s.difference(other, vertex(v), seen); loss <= 0 {
			s.switchTo(part)
		}
	}
	if other.Loss < s.Loss {
		s.Load(other)
	}
}

// difference lists the changes that turn the part at v into the other's, and
// adds up what they cost.
func (s *Searcher) difference(other landscape.Tour, v vertex, seen []bool) (part []landscape.Change, loss cost) {
	seen[v] = true
	stack := []vertex{v}
	// visit takes the edges at u that one tour has and the other lacks.
	visit := func(u vertex, has, lacks *landscape.Node, added bool) (sum cost) {
		for side, to := range has.To {
			if lacks.Has(to) {
				continue
			}
			if u < to {
				part = append(part, landscape.Change{U: u, V: to, Cost: has.Cost[side], Added: added})
				sum += has.Cost[side]
			}
			if !seen[to] {
				seen[to] = true
				stack = append(stack, to)
			}
		}
		return sum
	}
	for len(stack) > 0 {
		u := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		loss -= visit(u, &s.Nodes[u], &other.Nodes[u], false)
		loss += visit(u, &other.Nodes[u], &s.Nodes[u], true)
		s.work += 4
	}
	return part, loss
}

// switchTo makes the changes if they leave a tour.
func (s *Searcher) switchTo(changes []landscape.Change) {
	if s.interrupted() {
		return
	}
	s.journal = s.journal[:0]
	for _, added := range []bool{false, true} {
		for _, c := range changes {
			if c.Added == added {
				s.record(c)
			}
		}
	}
	if isTour := s.updatePlaces(); !isTour {
		s.undo(0)
	}
}
