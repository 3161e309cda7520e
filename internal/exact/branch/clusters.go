package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/exact/cuts"
)

// The heaviest spanning tree has a dual: each cluster that Kruskal's method forms
// has a multiplier, which is how far the edge that completes it is above the edge
// that absorbs it. Under good penalties, the clusters with large multipliers are
// subtour cuts that the LP would otherwise find over many rounds.

// A cluster is a run of the positions, as Kruskal's method strings them together.
type cluster struct {
	first, last cuts.Position
	size        int
	value       float64 // of the edge that completed it
	multiplier  float64
}

// A link is an edge with its weight less the penalties of its ends.
type link struct {
	pair
	value float64
}

// The first LP has a cluster for every few vertices at most, and their sizes are
// limited so that writing them takes linear time.
const verticesPerCluster, membersPerVertex = 4, 30

// clusterCuts returns subtour cuts for the clearest clusters of the columns.
func clusterCuts(in *instance, columns []column, penalties []float64) (found []cuts.Cut) {
	links := make([]link, len(columns))
	for j, c := range columns {
		links[j] = link{c.pair, float64(c.weight)}
		if c.fixing == taken {
			links[j].value = math.MaxFloat32
		} else if penalties != nil {
			links[j].value -= penalties[in.vertex[c.u]] + penalties[in.vertex[c.v]]
		}
	}
	clusters, next := singleLinkage(in.n, links)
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
func singleLinkage(n int, links []link) (clusters []cluster, next []cuts.Position) {
	slices.SortFunc(links, func(a, b link) int { return cmp.Compare(b.value, a.value) })
	sets, open := disjoint.New[cuts.Position](n), make([]cluster, n)
	next = make([]cuts.Position, n)
	for v := range cuts.Position(n) {
		open[v] = cluster{first: v, last: v, size: 1}
	}
	for _, e := range links {
		a, b := open[sets.Find(e.u)], open[sets.Find(e.v)]
		if a.first == b.first {
			continue
		}
		sets.Union(e.u, e.v)
		for _, c := range [2]cluster{a, b} {
			c.multiplier = c.value - e.value
			if c.size >= 3 && c.multiplier > 0 {
				clusters = append(clusters, c)
			}
		}
		next[a.last] = b.first
		open[sets.Find(e.u)] = cluster{first: a.first, last: b.last, size: a.size + b.size, value: e.value}
	}
	return clusters, next
}
