package cuts

// Combs from blossoms of shrunk graphs, after Grötschel and Holland. Shrinking
// an edge of weight 1 leaves every degree at 2, so the search for blossoms still
// applies, and a tooth that it finds is two shrunk sets.
//
// Shrinking an edge pays when it merges other edges into a heavy one, which
// makes a better tooth. But the edge may itself be a tooth, so each round
// shrinks a random half of those edges. A round costs one cut tree, of an ever
// smaller graph.

import (
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/disjoint"
)

// shrinkRounds is the number of times that the graph is shrunk.
const shrinkRounds = 6

func (s *separator) shrunkBlossoms() {
	rng := s.Point.random()
	g := s.shortenPaths(s.Point.support)
	s.blossomsOf(g, doubtful)
	for range shrinkRounds {
		s.spend(2 * g.size())
		groups, candidates := mergingOnes(g, rng)
		if candidates == 0 || s.stopped() {
			return
		}
		g = s.shortenPaths(s.contract(g, groups))
		s.blossomsOf(g, doubtful)
	}
}

// shortenPaths shrinks each path of ones to a single edge.
func (s *separator) shortenPaths(g *graph) *graph {
	paths := disjoint.New[node](int(g.nodes()))
	for _, e := range g.edges {
		if g.isLink(e) {
			paths.Union(e.u, e.v)
		}
	}
	groups := disjoint.New[node](int(g.nodes()))
	hasEdge := make([]bool, g.nodes())
	for _, e := range g.edges {
		if !g.isLink(e) {
			continue
		}
		path := paths.Find(e.u)
		if hasEdge[path] {
			groups.Union(e.u, e.v)
		}
		hasEdge[path] = true
	}
	return s.contract(g, groups)
}

// mergingOnes groups the ends of about half of the ones whose shrinking merges
// other edges: those in a triangle, and those in a square with another one. It
// also returns how many there were to choose from.
func mergingOnes(g *graph, rng *rand.Rand) (groups disjoint.Sets[node], candidates int) {
	mate := make([]node, g.nodes())
	for v := range g.nodes() {
		mate[v] = v
	}
	for _, e := range g.edges {
		if g.isLink(e) {
			mate[e.u], mate[e.v] = e.v, e.u
		}
	}
	groups = disjoint.New[node](int(g.nodes()))
	near := newMarks(int(g.nodes()))
	for _, e := range g.edges {
		if !g.isLink(e) {
			continue
		}
		near.clear()
		for _, a := range g.arcsOf(e.u) {
			if a.to != e.v {
				near.add(a.to)
			}
		}
		for _, a := range g.arcsOf(e.v) {
			if a.to == e.u {
				continue
			}
			inTriangle, inSquare := near.has(a.to), near.has(mate[a.to])
			if !inSquare && !inTriangle {
				continue
			}
			candidates++
			if rng.IntN(2) == 0 {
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
