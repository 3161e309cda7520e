package search

// kickWalk is the most steps between the two cycles of a kick.
const kickWalk = 6

// kick shakes the tour by two random alternating cycles near each other. The
// first would split the tour and the second joins it again, so no sequential
// move takes them back. With two edges in each it is the double bridge. It
// reports false if the draw did not give a tour.
func (s *searcher) kick() bool {
	t := &s.trial
	origin := s.restless()
	if !s.wander(0, origin) || s.keepsTour(t) {
		return false
	}
	size := t.size
	for range 8 {
		v := t.ends[s.rng.IntN(2*size)]
		for range 1 + s.rng.IntN(kickWalk) {
			if near := s.candidatesOf(v); len(near) > 0 {
				v = near[s.rng.IntN(len(near))].to
			}
			v = s.vertices[v].to[s.rng.IntN(2)]
		}
		if s.wander(size, v) && s.keepsTour(t) {
			s.apply(t)
			return true
		}
	}
	return false
}

// restless picks a vertex, with a leaning to those whose edges cost more than
// they might.
func (s *searcher) restless() (pick int32) {
	worst := int64(fixedCost)
	for range 1 + s.rng.IntN(3) {
		v := s.rng.Int32N(int32(len(s.vertices)))
		if regret := max(s.vertices[v].cost[0], s.vertices[v].cost[1]) - s.cheapest[v]; regret > worst {
			pick, worst = v, regret
		}
	}
	return pick
}

// wander adds a random alternating cycle from v to the first size removed edges
// of the trial. All its new edges but the last are candidates.
func (s *searcher) wander(size int, v int32) bool {
	t := &s.trial
	end := size + 2 + s.rng.IntN(2)
	for i := size; i < end; i++ {
		s.work += 4
		if i > size {
			loose := t.ends[2*i-1]
			near := s.candidatesOf(loose)
			if v = s.rng.Int32N(int32(len(s.vertices))); len(near) > 0 && s.rng.IntN(16) > 0 {
				v = near[s.rng.IntN(len(near))].to
			}
			if v == loose || s.vertices[loose].linked(v) {
				return false
			}
		}
		side := s.rng.IntN(2)
		next := s.vertices[v].to[side]
		if s.vertices[v].cost[side] == fixedCost || t.removes(i, v, next) {
			return false
		}
		t.ends[2*i], t.ends[2*i+1] = v, next
	}
	t.alternate(size, end)
	return t.ends[2*size] != t.ends[2*end-1]
}
