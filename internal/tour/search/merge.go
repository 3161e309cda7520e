package search

import "github.com/maxtsp/maxtsp/internal/weight"

// absorb takes over what is better in another searcher's tour.
//
// The edges in which two tours differ fall into connected parts. Each part can
// be switched on its own without changing any degree, so one that costs no more
// is switched if a single cycle remains. This is partition crossover.
func (s *searcher) absorb(other *searcher) {
	if s.hash == other.hash {
		return
	}
	seen := make([]bool, len(s.vertices))
	var refused [][]change
	for v := range s.vertices {
		if own, theirs := &s.vertices[v], &other.vertices[v]; seen[v] || own.linked(theirs.to[0]) && own.linked(theirs.to[1]) {
			continue
		}
		if part := s.difference(other, weight.Vertex(v), seen); costOf(part) <= 0 && !s.switchTo(part) {
			refused = append(refused, part)
		}
	}
	// Two parts that each split the tour may mend it together.
	refused = refused[:min(len(refused), 8)]
	for i, first := range refused {
		for j, second := range refused[:i] {
			if second != nil && s.switchTo(append(first[:len(first):len(first)], second...)) {
				refused[i], refused[j] = nil, nil
				break
			}
		}
	}
	if other.loss < s.loss {
		s.become(other)
	}
}

// difference lists the changes that turn the part at v into the other's.
func (s *searcher) difference(other *searcher, v weight.Vertex, seen []bool) (part []change) {
	seen[v] = true
	for stack := []weight.Vertex{v}; len(stack) > 0; {
		u := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		ends := [2]*vertex{&s.vertices[u], &other.vertices[u]}
		for whose, x := range ends {
			for side, to := range x.to {
				if ends[1-whose].linked(to) {
					continue
				}
				if u < to {
					part = append(part, change{u, to, x.cost[side], whose == 1})
				}
				if !seen[to] {
					seen[to], stack = true, append(stack, to)
				}
			}
		}
	}
	return part
}

func costOf(changes []change) (sum int64) {
	for _, c := range changes {
		if c.added {
			sum += c.cost
		} else {
			sum -= c.cost
		}
	}
	return sum
}

// switchTo makes the changes if they leave a tour, and reports whether they do.
func (s *searcher) switchTo(changes []change) bool {
	if s.interrupted() {
		return false
	}
	s.journal = s.journal[:0]
	for _, c := range changes {
		if !c.added {
			s.unlink(c.u, c.v)
			s.record(c)
		}
	}
	for _, c := range changes {
		if c.added {
			s.link(c.u, c.v, c.cost)
			s.record(c)
		}
	}
	if s.thread(); s.threaded {
		return true
	}
	s.undo(0)
	return false
}
