package search

// nearReach is the reach of all but a chain's first bridge.
const nearReach = 30

// bridge extends a trial that would profit but leave two cycles by a second
// exchange that joins them for less, which no sequential move can do. It looks
// along the shorter cycle, and reports whether it found one.
func (s *searcher) bridge(l *layout, profit int64) bool {
	n := int32(len(s.vertices))
	length := func(stretch int) int32 { return (l.cuts[(stretch+1)%l.size]-l.cuts[stretch]+n-1)%n + 1 }
	var lengths [3]int32
	for stretch, cycle := range l.cycle[:l.size] {
		lengths[cycle] += length(stretch)
	}
	shorter := uint8(1)
	if lengths[2] < lengths[1] {
		shorter = 2
	}
	t, reach := &s.trial, int32(nearReach)
	if s.bridges == chainBridges-1 {
		reach = s.reach
	}
	for j, end := range t.ends[:2*l.size] {
		place := s.place(end)
		if l.cycleAt(place) != shorter {
			continue
		}
		previous, u := t.ends[j^1], end
		for range min(lengths[shorter], reach) {
			next := s.vertices[u].other(previous)
			if t.removes(l.size, u, next) {
				break
			}
			x := &s.vertices[u]
			t.ends[2*l.size], t.ends[2*l.size+1] = next, u
			if s.span(l, shorter, profit+x.cost[x.side(next)]) {
				return true
			}
			previous, u = u, next
		}
	}
	return false
}

// span tries the 2-exchanges that remove the trial's next edge, which is on the
// shorter cycle, and one on the other.
func (s *searcher) span(l *layout, shorter uint8, gain int64) bool {
	t := &s.trial
	first, loose := t.ends[2*l.size], t.ends[2*l.size+1]
	for _, c := range s.candidatesOf(loose) {
		left := gain - c.cost
		if left <= 0 {
			break
		}
		if s.work++; l.cycleAt(s.place(c.to)) == shorter {
			continue
		}
		landing := &s.vertices[c.to]
		for side, next := range landing.to {
			inHand := left + landing.cost[side]
			if s.work++; inHand > s.cheapest[next] && !t.removes(l.size, c.to, next) && inHand > s.cost(first, next) {
				t.ends[2*l.size+2], t.ends[2*l.size+3] = c.to, next
				t.alternate(l.size, l.size+2)
				return true
			}
		}
	}
	return false
}
