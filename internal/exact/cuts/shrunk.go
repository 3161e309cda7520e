package cuts

// Combs from blossoms of shrunk graphs, after Grötschel and Holland. Shrinking
// an edge of weight 1 leaves every degree at 2, so the search for blossoms still
// applies, and a tooth that it finds is two shrunk sets.
//
// Shrinking an edge pays when it merges other edges into a heavy one, which
// makes a better tooth. But the edge may itself be a tooth, so each round
// shrinks a random half of those edges. A round costs one cut tree, of an ever
// smaller graph.

import "github.com/maxtsp/maxtsp/internal/disjoint"

// shrinkRounds is the number of times that the graph is shrunk. By then an edge has
// been passed over with a chance of 1 in 64.
const shrinkRounds = 6

func (s *Separator) shrunkBlossoms() {
	g := s.shortenPaths(s.request.Point.support)
	s.blossomsOf(g, doubtful)
	for range shrinkRounds {
		s.spend(2 * g.size())
		groups, candidates := s.mergingOnes(g)
		if candidates == 0 || s.stopped() {
			return
		}
		g = s.shortenPaths(s.contract(g, groups))
		s.blossomsOf(g, doubtful)
	}
}

// shortenPaths shrinks each path of ones to a single edge.
func (s *Separator) shortenPaths(g *graph) *graph {
	paths := s.singletons(g)
	for _, e := range g.edges {
		if g.isLink(e) {
			paths.Union(e.u, e.v)
		}
	}
	groups := s.singletons(g)
	hasEdge := &s.seen
	hasEdge.clear()
	for _, e := range g.edges {
		if !g.isLink(e) {
			continue
		}
		path := paths.Find(e.u)
		if hasEdge.has(path) {
			groups.Union(e.u, e.v)
		}
		hasEdge.add(path)
	}
	return s.contract(g, groups)
}

// mergingOnes groups the ends of about half of the ones whose shrinking merges
// other edges: those in a triangle, and those in a square with another one. It
// also returns how many there were to choose from.
func (s *Separator) mergingOnes(g *graph) (groups disjoint.Sets[node], candidates int) {
	mate := s.nodes.Take(int(g.nodes()))
	for v := range g.nodes() {
		mate[v] = v
	}
	for _, e := range g.edges {
		if g.isLink(e) {
			mate[e.u], mate[e.v] = e.v, e.u
		}
	}
	groups = s.singletons(g)
	near := &s.seen
	for _, e := range g.edges {
		if !g.isLink(e) {
			continue
		}
		near.clear()
		for _, a := range g.arcs[e.u] {
			if a.to != e.v {
				near.add(a.to)
			}
		}
		for _, a := range g.arcs[e.v] {
			if a.to == e.u {
				continue
			}
			inTriangle, inSquare := near.has(a.to), near.has(mate[a.to])
			if !inSquare && !inTriangle {
				continue
			}
			candidates++
			if s.rng.IntN(2) == 0 {
				groups.Union(e.u, e.v)
				if !inTriangle {
					groups.Union(a.to, mate[a.to])
				}
			}
			break
		}
	}
	return groups, candidates
}
