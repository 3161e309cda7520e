package blossom

// dissolve drops the unlabelled top-level blossom b, with its Z, and puts its
// children on top. Its ring stays readable until the next blossom is made.
func (s *Solver) dissolve(b int32) {
	blossom := &s.nodes[b]
	s.groups[blossom.group].z = blossom.floor
	for _, c := range blossom.children {
		child := &s.nodes[c]
		child.owner = none
		if child.group != blossom.group {
			s.moveVertices(child, blossom.group, child.group)
		}
		s.groups[child.group].top, s.groups[child.group].stem = c, child.stem
	}
	blossom.size = 0
	s.spare = append(s.spare, b)
}

// expandIfDue opens b if it is still an inner blossom and its Z is zero. The
// children on the trail from its tree edge to its stem stay in the tree.
func (s *Solver) expandIfDue(b int32) {
	blossom := &s.nodes[b]
	g := blossom.group
	group := &s.groups[g]
	if group.top != b || group.label != inner || group.z-s.now > blossom.floor {
		return
	}
	entry, waiting := group.parent, group.dormant
	group.dormant = none
	child := s.tail(entry)
	for s.nodes[child].owner != b {
		child = s.nodes[child].owner
	}
	i := s.nodes[child].index
	step := s.direction(blossom, i, s.nodes[child].stem, s.chosen[entry>>1])
	if step != 0 && i == blossom.base {
		// The trail goes right round the ring, which would shrink again at
		// once, with the tree edge as its stem.
		blossom.stem, group.stem = entry, entry
		s.attach(g, outer, entry)
		return
	}

	s.setLabel(g, 0)
	s.dissolve(b)
	trail := s.climb[0][:0]
	for into := entry ^ 1; ; {
		g := s.groupAt(into ^ 1)
		s.setLabel(g, s.labelBehind(into))
		s.groups[g].parent = into ^ 1
		trail = append(trail, g)
		if i == blossom.base {
			break
		}
		into, i = blossom.walk(i, step)
	}
	s.climb[0] = trail
	staysInner := group.label == inner && s.isBlossom(group.top)
	if staysInner {
		group.dormant = waiting
	}
	for _, g := range trail {
		s.scanGroup(g)
	}
	if !staysInner {
		for ; waiting != none; waiting = s.dormant[waiting].next {
			s.reschedule(s.dormant[waiting].arc)
		}
		return
	}
	// The largest child is inner again, so most arcs can stay dormant. Going
	// through them at each level of a deep nest would take quadratic time and
	// memory: three times as long, on 5,000 vertices with many ties.
	for _, c := range blossom.children {
		if own := s.nodes[c].group; own != g && (s.groups[own].label == 0 || s.groups[own].label == inner && s.isBlossom(c)) {
			s.wakeArcsInto(c)
		}
	}
}

// wakeArcsInto schedules the arcs that lead from an active end into a node.
func (s *Solver) wakeArcsInto(b int32) {
	v := s.nodes[b].first
	for range s.nodes[b].size {
		for _, l := range s.linksOf(v) {
			if _, rate := s.end(l.head, l.arc^1, s.sign(l.arc)); rate > 0 {
				s.reschedule(l.arc ^ 1)
			}
		}
		v = s.next[v]
	}
}

// direction says which way round the ring, +1 or −1, an alternating trail
// goes to the base after it enters child i, or 0 if it is there already. It
// leaves a blossom by its stem, and a vertex by an edge unlike the one it
// came by.
func (s *Solver) direction(blossom *node, i int32, childStem arc, cameChosen bool) int32 {
	forward := blossom.ring[i]
	var goesForward bool
	if s.isBlossom(blossom.children[i]) {
		goesForward = forward == childStem
	} else {
		goesForward = s.chosen[forward>>1] != cameChosen
	}
	switch {
	case goesForward:
		return 1
	case i == blossom.base:
		return 0
	}
	return -1
}

// walk returns the ring arc from child i in the given direction, and the index
// of the child that it reaches.
func (blossom *node) walk(i, step int32) (arc, int32) {
	size := int32(len(blossom.ring))
	j := (i + step + size) % size
	if step > 0 {
		return blossom.ring[i], j
	}
	return blossom.ring[j] ^ 1, j
}
