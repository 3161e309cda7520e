package latency

import (
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// wake queues the vertex at position i, if there is one, to be looked at again.
func (s *search) wake(i int) {
	if i < len(s.order) && !s.awake[s.order[i]] {
		s.awake[s.order[i]] = true
		s.queue = append(s.queue, s.order[i])
	}
}

// perform makes a move and wakes the ends of the edges that it changes.
func (s *search) perform(m *move) {
	s.wake(m.lo - 1)
	s.wake(m.hi)
	for _, p := range m.pieces[:m.count] {
		s.wake(p.first)
		s.wake(p.last)
	}
	s.apply(m)
	s.chargeRewrite(m.lo, m.hi)
}

// chargeRewrite counts the work of rewriting positions lo to hi and the sums after them.
func (s *search) chargeRewrite(lo, hi int) {
	const perUnit = 8 // sums in the time of one call of Weight; moving a vertex takes twice as long
	s.effort.add(len(s.timelines) * (1 + (2*(hi-lo)+len(s.order)-lo)/perUnit))
}

// descend makes improving moves until no vertex is awake or the budget is spent.
func (s *search) descend() {
	for len(s.queue) > 0 && !s.effort.spent() {
		v := s.queue[0]
		s.queue = s.queue[1:]
		s.awake[v] = false
		s.foundChange = score{}
		for _, u := range s.candidatesOf(v) {
			s.tryEdge(int(s.position[v]), int(s.position[u]))
			if s.foundChange.beats(score{}) {
				s.perform(&s.found)
				s.checkIn(s.order, s.current())
				break
			}
		}
	}
}

// canCut reports whether a cut leaves the fixed ends in place. In a valid order it
// must leave the required edges too, as no gain could make up for one.
func (s *search) canCut(cut int) bool {
	if cut < 1 || cut > s.lastCut {
		return false
	}
	return s.violations > 0 || cut == len(s.order) || !s.requires(s.order[cut-1], s.order[cut])
}

// tryEdge tries the moves that join the vertices at positions i and j.
func (s *search) tryEdge(i, j int) {
	s.effort.add(2)
	if j == i-1 || j == i+1 {
		return
	}
	v, u := s.order[i], s.order[j]
	added := s.Weight(v, u)
	for side := range 2 {
		x := stubAt(i, side)
		// As in Lin and Kernighan's search, the first new edge must beat the one
		// that it replaces. For latency that is only a heuristic.
		if !s.canCut(x.cut) || (added <= s.values.edgeInto(x.cut) && !s.mends(x.cut, v, u)) {
			continue
		}
		for otherSide := range 2 {
			if y := stubAt(j, otherSide); s.canCut(y.cut) {
				s.tryJoining(x, y)
			}
		}
	}
}

// mends reports whether trading the edge at a cut for {v, u} removes a violation,
// or might do more than gain value: any move may put a stand-in later.
func (s *search) mends(cut int, v, u weight.Vertex) bool {
	if s.hasStandIns() {
		return true
	}
	return s.violations > 0 && cut < len(s.order) && s.violationsOf(v, u) < s.violationsOf(s.order[cut-1], s.order[cut])
}

// tryJoining tries the moves that join two stubs of different cuts.
func (s *search) tryJoining(x, y stub) {
	if x.side == y.side {
		s.try(reversal(x.cut, y.cut))
	}
	// A third cut that frees one vertex makes an Or-opt move. And the last edges count
	// least, so the end is a cheap place for a poor one.
	for _, cut := range [...]int{x.beyond(), y.beyond(), s.lastCut} {
		s.tryReconnections(^reconnections(0), x, y, cut)
	}

	loose := y.opposite()
	if loose.position() == len(s.order) {
		return
	}
	if i, j := x.position(), loose.position(); min(i, j) >= 1 && max(i, j) < s.lastCut && max(i-j, j-i) > 1 {
		s.try(swap(i, j))
	}
	partners := s.candidatesOf(s.order[loose.position()])
	for _, u := range partners[:min(candidates.Narrow, len(partners))] {
		for side := range 2 {
			z := stubAt(int(s.position[u]), side)
			s.tryReconnections(joining[loose.rank(x.cut, z.cut)][z.rank(x.cut, y.cut)], x, y, z.cut)
		}
	}
}

// tryReconnections tries those of the ways to rejoin three cuts that join x to y.
func (s *search) tryReconnections(ways reconnections, x, y stub, cut int) {
	s.effort.add(1)
	if !s.canCut(cut) || cut == x.cut || cut == y.cut {
		return
	}
	for ways &= joining[x.rank(y.cut, cut)][y.rank(x.cut, cut)]; ways != 0; ways &= ways - 1 {
		s.try(reconnection(ways&-ways, x.cut, y.cut, cut))
	}
}

// try keeps m if it is the best move found so far.
func (s *search) try(m move) {
	newEdges := m.count + 1
	s.effort.add(newEdges)
	if s.violations == 0 && s.losesAtOnce(&m) {
		return
	}
	s.effort.add(newEdges * len(s.timelines))
	change := score{value: s.values.gain(s.order, &m)}
	if s.standIns != nil {
		change.standIns = s.standIns.gain(s.order, &m)
	}
	if s.constrained() {
		s.effort.add(2 * newEdges)
		change.violations = s.addedViolations(&m)
	}
	if change.beats(s.foundChange) {
		s.found, s.foundChange = m, change
	}
}

// losesAtOnce prices only the first part of the score in which a valid order can
// gain. That is enough to rule out nearly every move.
func (s *search) losesAtOnce(m *move) bool {
	if s.hasStandIns() {
		return s.standIns.gain(s.order, m) < s.foundChange.standIns
	}
	return s.values.gain(s.order, m) <= s.foundChange.value
}
