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

func byFallingValue(a, b link) int { return cmp.Compare(b.value, a.value) }

// membersPerVertex limits the sizes of the clusters in all. Along a line they nest n deep,
// and writing them would take quadratic time.
const membersPerVertex = 30

// linkOf returns a column's link. That of a taken edge is stronger than any other.
func (in *instance) linkOf(c column, penalties []float64) link {
	l := link{c.pair, float64(c.weight)}
	if c.fixing == taken {
		l.value = math.MaxFloat32
	} else if penalties != nil {
		l.value -= penalties[in.vertex[c.u]] + penalties[in.vertex[c.v]]
	}
	return l
}

// clusterCuts returns subtour cuts for the clearest clusters of the columns.
func clusterCuts(in *instance, columns []column, penalties []float64) (found []cuts.Cut) {
	links := make([]link, len(columns))
	for j, c := range columns {
		links[j] = in.linkOf(c, penalties)
	}
	for _, set := range clearestClusters(in.n, links, 0) {
		found = append(found, cuts.Subtour(in.n, set))
	}
	return found
}

// clearestClusters returns those with the largest multipliers, if they are at
// least so large. It sorts the links.
func clearestClusters(n int, links []link, least float64) (sets []cuts.Set) {
	clusters, next := singleLinkage(n, links)
	slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.multiplier, a.multiplier) })
	room, members := membersPerVertex*n, make([]cuts.Position, 0, n)
	for _, c := range clusters {
		if c.size > room || c.multiplier < least {
			continue
		}
		room -= c.size
		members = append(members[:0], c.first)
		for v := c.first; v != c.last; v = next[v] {
			members = append(members, next[v])
		}
		sets = append(sets, cuts.NewSet(members))
	}
	return sets
}

// singleLinkage returns the clusters of three or more vertices that have a
// multiplier, and the successor of each position in their runs.
func singleLinkage(n int, links []link) (clusters []cluster, next []cuts.Position) {
	slices.SortFunc(links, byFallingValue)
	sets, open := disjoint.New[cuts.Position](n), make([]cluster, n)
	clusters, next = make([]cluster, 0, n/2), make([]cuts.Position, n)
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
