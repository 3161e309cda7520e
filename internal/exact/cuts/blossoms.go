package cuts

// Blossoms: combs whose teeth are edges. For a handle H and an odd set F of
// the edges that leave it, the slack is x(δ(H) − F) + Σ_F (1 − x) − 1. So the
// best teeth for a handle are its edges with x > ½, with the one nearest ½
// added or dropped if their number is even, and only handles need a search.
//
// The fast search tries the components of the fractional edges, and, after
// Grötschel and Holland, those of the edges that are far from 0 and 1. It takes
// O(n + m) time.
//
// The exact search, which shrunk.go calls too, is Letchford, Reinelt and Theis's.
// Call min(x, 1 − x) the doubt of an edge. Some most violated handle is a cut in the
// Gomory–Hu tree of the doubts, which takes a flow of at most one unit for each node.
// In a shrunk graph, a tooth's cost takes the place of 1 − x.

import (
	"math"
	"slices"
)

// componentMargins say how far from 0 and 1 the edges inside a handle must be.
var componentMargins = [...]float64{tolerance, 0.15, 0.3}

func (s *Separator) oddComponents() {
	g := s.request.Point.support
	for _, margin := range componentMargins {
		s.spend(2 * g.size())
		for _, handle := range s.components(g, func(a arc) bool { return margin < a.x && a.x < 1-margin }) {
			s.tryBlossom(g, handle)
		}
	}
}

// doubtful is the least doubt of the nodes that a quick search separates. Most
// nodes have less, but one with an odd number of edges above ½ has at least 1. So
// the search can miss only blossoms with an edge on the wrong side of ½.
const doubtful = 0.9

type rankedHandle struct {
	nodes []node
	rank
}

// exactBlossoms seldom has to run, but proofs on large real tables take twice as long without it.
func (s *Separator) exactBlossoms() { s.blossomsOf(s.request.Point.support, 0) }

// blossomsOf tries the handles in a cut tree of the nodes whose edges have at least the
// given doubt in all.
func (s *Separator) blossomsOf(g *graph, leastDoubt float64) {
	doubts := s.edges.Room(len(g.edges))
	for _, e := range g.edges {
		if doubt := min(e.x, g.toothCost(e)); doubt > tolerance {
			doubts = append(doubts, edge{e.u, e.v, doubt})
		}
	}
	f := &s.blossoms
	f.violated = f.violated[:0]
	for _, handle := range s.smallCuts(s.newGraph(doubts, g.members), 1-minViolation, leastDoubt) {
		if len(handle) < 3 || s.stopped() {
			continue
		}
		s.spend(4 * len(handle))
		f.inHandle.set(handle)
		if slack := f.chooseTeeth(g, handle); slack < -minViolation {
			f.violated = append(f.violated, rankedHandle{handle, rankOfHandle(handle, -slack)})
		}
	}
	for _, handle := range bestOfFamilies(f.violated, func(h rankedHandle) rank { return h.rank }) {
		s.tryBlossom(g, handle.nodes)
	}
}

func rankOfHandle(handle []node, violation float64) rank {
	f := emptyFamily
	for _, v := range handle {
		f = f.with(uint64(v))
	}
	return rank{violation / float64(len(handle)), f}
}

// tryBlossom offers the best blossom on the handle.
func (s *Separator) tryBlossom(g *graph, handle []node) {
	if len(handle) < 3 || s.stopped() {
		return
	}
	s.spend(4 * len(handle))
	f := &s.blossoms
	if !f.findNear(g, handle) || len(f.teeth) < 3 {
		return
	}
	teeth := s.sets.Take(len(f.teeth))
	for i, tooth := range f.teeth {
		teeth[i] = s.expand(g, tooth.u, tooth.v)
	}
	s.offer(s.tighten(s.comb(s.request.Point.n, s.expand(g, f.handle...), teeth)))
}

// A blossomFinder chooses the teeth for handles.
type blossomFinder struct {
	inHandle, inTooth marks
	handle            []node
	teeth             []edge
	violated          []rankedHandle
}

func newBlossomFinder(n int) blossomFinder {
	return blossomFinder{inHandle: newMarks(n), inTooth: newMarks(n), handle: make([]node, 0, n)}
}

// findNear looks for a violated blossom with disjoint teeth, whose handle is the given
// one or near it. It reports whether f.handle and f.teeth now are one.
func (f *blossomFinder) findNear(g *graph, handle []node) bool {
	f.handle = append(f.handle[:0], handle...)
	f.inHandle.set(handle)
	for range patience {
		if f.chooseTeeth(g, f.handle) > -minViolation {
			return false
		}
		shared := f.sharedNode()
		if shared == none {
			return true
		}
		// Moving the node to the other side loses both teeth and no violation.
		f.inHandle.toggle(shared)
		if f.inHandle.has(shared) {
			f.handle = append(f.handle, shared)
		} else {
			f.handle = slices.DeleteFunc(f.handle, func(v node) bool { return v == shared })
		}
	}
	return false
}

// chooseTeeth sets f.teeth to the odd set of edges that gives the marked handle the
// least slack, and returns that.
func (f *blossomFinder) chooseTeeth(g *graph, handle []node) (slack float64) {
	f.teeth, slack = f.teeth[:0], -1
	var closest edge
	toChange := math.Inf(1) // the least loss from adding or dropping a tooth, which is closest
	for _, u := range handle {
		for _, a := range g.arcs[u] {
			if f.inHandle.has(a.to) {
				continue
			}
			e := edge{u, a.to, a.x}
			cost := g.toothCost(e)
			slack += min(e.x, cost)
			if cost < e.x {
				f.teeth = append(f.teeth, e)
			}
			if change := math.Abs(cost - e.x); change < toChange {
				closest, toChange = e, change
			}
		}
	}
	if len(f.teeth)%2 == 1 {
		return slack
	}
	if i := slices.Index(f.teeth, closest); i >= 0 {
		f.teeth = slices.Delete(f.teeth, i, i+1)
	} else {
		f.teeth = append(f.teeth, closest)
	}
	return slack + toChange
}

// sharedNode returns a node at which two of the teeth meet, or none.
func (f *blossomFinder) sharedNode() node {
	f.inTooth.clear()
	for _, tooth := range f.teeth {
		for _, v := range [...]node{tooth.u, tooth.v} {
			if f.inTooth.has(v) {
				return v
			}
			f.inTooth.add(v)
		}
	}
	return none
}
