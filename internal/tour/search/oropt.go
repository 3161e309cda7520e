package search

import "github.com/maxtsp/maxtsp/internal/weight"

// orLength is the longest run of vertices that Or-opt moves.
const orLength = 3

// orOpt tries to gain by moving a short run, which begins at head and leads
// away from its neighbour before, in between a candidate of head and either of
// that candidate's neighbours:
//
//	before–head…tail–after, c–d   becomes   before–after, c–head…tail–d
//
// Unlike a sequential step it needs nothing in hand after the first new edge.
func (s *searcher) orOpt(before, head weight.Vertex) (gained bool) {
	t := &s.trial
	x := &s.vertices[head]
	opened := x.cost[x.side(before)]
	previous, tail := before, head
	for range orLength {
		y := &s.vertices[tail]
		after := y.other(previous)
		if after == before || opened < fixedCost/2 {
			return false
		}
		freed := opened + y.cost[y.side(after)] - s.cost(before, after)
		t.ends[0], t.ends[1], t.ends[4], t.ends[5] = before, head, tail, after
		for _, c := range s.candidatesOf(head) {
			landing := &s.vertices[c.to]
			for side, d := range landing.to {
				inHand := freed - c.cost + landing.cost[side]
				if s.work++; inHand <= s.cheapest[tail] || d == tail || d == head || c.to == tail || inHand <= s.cost(tail, d) {
					continue
				}
				t.ends[2], t.ends[3] = c.to, d
				if t.alternate(0, 3); s.keepsTour(t) {
					s.apply(t)
					return true
				}
			}
		}
		previous, tail = tail, after
	}
	return false
}
