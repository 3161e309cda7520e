package branch

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/exact/cuts"
)

// The heaviest spanning tree has a dual: each cluster that Kruskal's method forms
// has a multiplier, which is how far the edge that completes it is above the edge
// that absorbs it. Under good penalties, the clusters with large multipliers are
// subtour cuts that the LP would otherwise find over many rounds.

// A cluster is a run in the order that Kruskal's method strings together.
type cluster struct {
	first      cuts.Position
	last       cuts.Position
	size       int
	multiplier float64
	value      float64 // of the edge that completed it
}

// The first LP has a cluster for every few vertices at most, and their sizes are
// limited so that writing them takes linear time.
var (
	verticesPerCluster = int(tune("clusters", 4))
	membersPerVertex   = int(tune("members", 30))
)

// clusterCuts returns subtour cuts for the clearest clusters of some edges.
func clusterCuts(in *instance, edges []edge, penalties []float64) (found []cuts.Cut) {
	clusters, next := singleLinkage(in, edges, penalties)
	slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.multiplier, a.multiplier) })
	room := membersPerVertex * in.n
	for _, c := range clusters[:min(len(clusters), in.n/verticesPerCluster)] {
		if c.size > room {
			continue
		}
		room -= c.size
		members := []cuts.Position{c.first}
		for v := c.first; v != c.last; v = next[v] {
			members = append(members, next[v])
		}
		found = append(found, cuts.Subtour(in.n, cuts.NewSet(members)))
	}
	return found
}

// singleLinkage returns the clusters of three or more vertices that have a
// multiplier, and the successor of each position in their runs.
func singleLinkage(in *instance, edges []edge, penalties []float64) (clusters []cluster, next []cuts.Position) {
	value := func(e edge) float64 {
		if penalties == nil {
			return float64(e.weight)
		}
		return float64(e.weight) - penalties[in.vertex[e.u]] - penalties[in.vertex[e.v]]
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(value(b), value(a)) })
	sets, open := disjoint.New[cuts.Position](in.n), make([]cluster, in.n)
	next = make([]cuts.Position, in.n)
	for v := range cuts.Position(in.n) {
		open[v] = cluster{first: v, last: v, size: 1}
	}
	for _, e := range edges {
		a, b := open[sets.Find(e.u)], open[sets.Find(e.v)]
		if !sets.Union(e.u, e.v) {
			continue
		}
		for _, c := range [2]cluster{a, b} {
			c.multiplier = c.value - value(e)
			if c.size >= 3 && c.multiplier > 0 {
				clusters = append(clusters, c)
			}
		}
		next[a.last] = b.first
		open[sets.Find(e.u)] = cluster{first: a.first, last: b.last, size: a.size + b.size, value: value(e)}
	}
	return clusters, next
}
