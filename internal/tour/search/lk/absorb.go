package lk

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// mostRefused is how many parts that split the tour are tried in pairs.
const mostRefused = 8

// Absorb takes over what is better in another tour, and ends no worse than it.
//
// The edges in which two tours differ fall into connected parts. Each part can
// be switched on its own without changing any degree, so one that costs no more
// is switched if a single cycle remains. This is partition crossover.
func (s *Searcher) Absorb(other landscape.Tour, stop func() bool) {
	s.begin(Limits{Stop: stop})
	s.work += int64(2 * len(s.Nodes) / copiesPerWork)
	seen := make([]bool, len(s.Nodes))
	var refused [][]landscape.Change
	for v := range s.Nodes {
		if seen[v] || s.Nodes[v].Same(&other.Nodes[v]) {
			continue
		}
		part, loss := s.difference(other, vertex(v), seen)
		if loss <= 0 && !s.switchTo(part) {
			refused = append(refused, part)
		}
	}
	s.switchPairs(refused[:min(len(refused), mostRefused)])
	if other.Loss < s.Loss {
		s.Load(other)
	}
}

// switchPairs tries the parts in pairs, since two that each split the tour may
// mend it together.
func (s *Searcher) switchPairs(parts [][]landscape.Change) {
	for i, first := range parts {
		for j, second := range parts[:i] {
			if second != nil && s.switchTo(slices.Concat(first, second)) {
				parts[i], parts[j] = nil, nil
				break
			}
		}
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

// switchTo makes the changes if they leave a tour, and reports whether they do.
func (s *Searcher) switchTo(changes []landscape.Change) bool {
	if s.interrupted() {
		return false
	}
	s.journal = s.journal[:0]
	for _, added := range []bool{false, true} {
		for _, c := range changes {
			if c.Added == added {
				s.record(c)
			}
		}
	}
	if s.updatePlaces() {
		return true
	}
	s.undo(0)
	return false
}
