package lk

// bridgeReach is how far along the tour a bridge may stand from the trial's edges.
// Looking 1,000 vertices along found no better tours.
const bridgeReach = 30

// bridge extends a trial that would profit but leave two cycles by a second
// exchange that joins them for less, which no sequential move can do. It looks
// along the shorter cycle, and reports whether it found one.
func (s *Searcher) bridge(l *layout, profit cost) bool {
	shorter, length := l.shorterCycle(int32(len(s.Nodes)))
	t := &s.trial
	for j, end := range t.ends[:2*l.size] {
		if l.cycleAt(s.place(end)) != shorter {
			continue
		}
		// Walk away from the removed edge, up to the next one.
		previous, u := t.ends[j^1], end
		for range min(length, bridgeReach) {
			next := s.Nodes[u].Other(previous)
			if t.removes(l.size, u, next) {
				break
			}
			t.ends[2*l.size], t.ends[2*l.size+1] = next, u
			if s.tryCrossing(l, shorter, profit+s.Nodes[u].CostTo(next)) {
				return true
			}
			previous, u = u, next
		}
	}
	return false
}

// tryCrossing tries the 2-exchanges that remove the trial's next edge, which is on
// the shorter cycle, and one on the other. It adds the first that gains to the trial.
func (s *Searcher) tryCrossing(l *layout, shorter uint8, gain cost) bool {
	t := &s.trial
	first, loose := t.ends[2*l.size], t.ends[2*l.size+1]
	for _, c := range s.Candidates(loose, s.style.Breadth) {
		left := gain - c.Cost
		if left <= 0 {
			continue
		}
		s.work++
		if l.cycleAt(s.place(c.To)) == shorter {
			continue
		}
		landing := &s.Nodes[c.To]
		for side, next := range landing.To {
			inHand := left + landing.Cost[side]
			s.work++
			if inHand <= s.Cheapest[next] || t.removes(l.size, c.To, next) {
				continue
			}
			if _, gains := s.Below(next, first, inHand); gains {
				t.ends[2*l.size+2], t.ends[2*l.size+3] = c.To, next
				t.alternate(l.size, l.size+2)
				return true
			}
		}
	}
	return false
}
