package maxtsp

// subtourEnds tracks a subtour, the paper's word for a set of disjoint paths.
// For an end of a path it holds the other end, and a vertex with no edge is
// both ends of its own path. The entries of inner vertices are stale.
//
// While a cycle waits its turn, each of its vertices is an end in M.
type subtourEnds []int

// available reports whether an edge between two ends closes no cycle. That also
// rules out the edges of M_c, each of which is still a path of its own.
func (s subtourEnds) available(e edge) bool { return s[e[0]] != e[1] }

// add joins two paths by an available edge.
func (s subtourEnds) add(e edge) {
	a, b := s[e[0]], s[e[1]]
	s[a], s[b] = b, a
}

// availableAfter reports whether f would be available once the available edge
// e, which shares no vertex with it, had been added.
func (s subtourEnds) availableAfter(e, f edge) bool {
	a, b := s[e[0]], s[e[1]]
	return s.available(f) && f != edge{a, b} && f != edge{b, a}
}

// An availableSet is a matching in one cycle that can move to M as a whole.
// Vertices and edges go by their position in the cycle, as in cycleEdge.
type availableSet struct {
	has  []bool
	ends subtourEnds // M with the set added
}

// reset empties the set. ends is M as seen from the cycle.
func (s *availableSet) reset(ends subtourEnds) {
	s.ends = append(s.ends[:0], ends...)
	s.has = append(s.has[:0], make([]bool, len(ends))...)
}

func (s *availableSet) next(j int) int {
	if j+1 == len(s.has) {
		return 0
	}
	return j + 1
}

// touches reports whether an edge of the set meets vertex j.
func (s *availableSet) touches(j int) bool {
	if j == 0 {
		return s.has[0] || s.has[len(s.has)-1]
	}
	return s.has[j] || s.has[j-1]
}

// fits reports whether the set would still be available with edge j added.
func (s *availableSet) fits(j int) bool {
	next := s.next(j)
	return !s.touches(j) && !s.has[next] && s.ends.available(edge{j, next})
}

func (s *availableSet) add(j int) {
	s.has[j] = true
	s.ends.add(edge{j, s.next(j)})
}

// remove takes edge j out, by building the set again on ends.
func (s *availableSet) remove(j int, ends subtourEnds) {
	s.has[j] = false
	copy(s.ends, ends)
	for i, has := range s.has {
		if has {
			s.add(i)
		}
	}
}

// extend makes the set maximal, going round from edge j.
func (s *availableSet) extend(j int) {
	for range s.has {
		if s.fits(j) {
			s.add(j)
		}
		j = s.next(j)
	}
}

// pathsLeft yields the first and last vertex of each path that the cycle falls
// into without the set, which must not be empty. Edge last is in the set.
func (s *availableSet) pathsLeft(yield func(first, last int) bool) {
	previous := len(s.has) - 1
	for !s.has[previous] {
		previous--
	}
	for j, has := range s.has {
		if has {
			if !yield(s.next(previous), j) {
				return
			}
			previous = j
		}
	}
}
