package blossom

// jumpStart chooses the edges that the starting duals call for: all those
// heavier than their ends' duals, and tight ones while both ends have room.
func (s *Solver) jumpStart() {
	for e, w := range s.weight {
		if w > s.vertices[s.tail[2*e]].y+s.vertices[s.tail[2*e+1]].y {
			s.flip(arc(2 * e))
		}
	}
	for e, w := range s.weight {
		u, v := &s.vertices[s.tail[2*e]], &s.vertices[s.tail[2*e+1]]
		if w == u.y+v.y && u.need > 0 && v.need > 0 {
			s.flip(arc(2 * e))
		}
	}
}

// Add puts more edges into a solved graph, for Solve to take up. It keeps the
// blossoms that the new edges leave undisturbed.
func (s *Solver) Add(edges []Edge) {
	first := len(s.weight)
	s.appendEdges(edges)
	var suspects []arc
	for e := first; e < len(s.weight); e++ {
		suspects = append(suspects, arc(2*e))
		for len(suspects) > 0 {
			last := len(suspects) - 1
			suspects = s.mend(suspects[last], suspects[:last])
		}
	}
}

// mend brings the slack of a to zero or above, and appends the edges whose
// slack may have fallen below zero as a result. Flipping an edge negates its
// slack, but is allowed only if it is the stem of each blossom that it touches.
// The other blossoms must go first, and each that goes lowers its stem's slack.
func (s *Solver) mend(a arc, suspects []arc) []arc {
	for {
		near, far := s.groupAt(a), s.groupAt(a^1)
		if slack, _, _ := s.slack(a); near != far && slack >= 0 {
			return suspects
		}
		var obstacle *group
		if g := &s.groups[near]; s.isBlossom(g.top) && g.stem != a {
			obstacle = g
		} else if g := &s.groups[far]; s.isBlossom(g.top) && g.stem != a^1 {
			obstacle = g
		} else {
			s.flip(a)
			s.dropStem(near)
			s.dropStem(far)
			return suspects
		}
		if obstacle.stem != none {
			suspects = append(suspects, obstacle.stem)
		}
		s.dissolve(obstacle.top)
	}
}

// dropStem records that the stem of group g was flipped on its own, which
// leaves the base with the wrong degree.
func (s *Solver) dropStem(g int32) {
	s.groups[g].stem = none
	for b := s.groups[g].top; s.isBlossom(b); {
		node := &s.nodes[b]
		node.stem = none
		b = node.children[node.base]
	}
}
