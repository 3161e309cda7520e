package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

type arc struct {
	to     int32
	weight float64
}

// graph is adjacency lists, with no edge twice.
type graph struct {
	start []int
	arcs  []arc
}

func newGraph(n int, lists ...[]edge) graph {
	start := make([]int, n+2)
	for _, edges := range lists {
		for _, e := range edges {
			start[e.u+2]++
			start[e.v+2]++
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	arcs := make([]arc, start[n+1])
	for _, edges := range lists {
		for _, e := range edges {
			arcs[start[e.u+1]], arcs[start[e.v+1]] = arc{e.v, e.weight}, arc{e.u, e.weight}
			start[e.u+1]++
			start[e.v+1]++
		}
	}
	kept, lastSeenBy := arcs[:0], make([]int32, n)
	for u := range int32(n) {
		all := arcs[start[u]:start[u+1]]
		start[u] = len(kept)
		for _, a := range all {
			if lastSeenBy[a.to] != u+1 {
				lastSeenBy[a.to], kept = u+1, append(kept, a)
			}
		}
	}
	start[n] = len(kept)
	return graph{start, kept}
}

func (g graph) arcsOf(u int32) []arc { return g.arcs[g.start[u]:g.start[u+1]] }

// bottlenecks finds the least value on a path of a tree. It is the record of
// uniting the tree's edges, best first, with the smaller set under the larger:
// the last union on the way between two vertices is the one that joined them.
type bottlenecks []struct {
	parent, size int32
	value        float64
}

func newBottlenecks(tree []edge, penalties []float64, fixed tour.Links) bottlenecks {
	b := make(bottlenecks, len(penalties))
	for v := range b {
		b[v].parent, b[v].size, b[v].value = int32(v), 1, math.Inf(-1)
	}
	order := make([]scan.Hit, len(tree))
	for i, e := range tree {
		if order[i] = (scan.Hit{To: int32(i), Value: e.value(penalties)}); fixed.Has(e.u, e.v) {
			order[i].Value = math.Inf(1) // no edge can replace it
		}
	}
	slices.SortFunc(order, scan.BestFirst)
	for _, next := range order {
		u, v := b.root(tree[next.To].u), b.root(tree[next.To].v)
		if b[u].size > b[v].size {
			u, v = v, u
		}
		b[u].parent, b[u].value = v, next.Value
		b[v].size += b[u].size
	}
	return b
}

func (b bottlenecks) root(v int32) int32 {
	for b[v].parent != v {
		v = b[v].parent
	}
	return v
}

func (b bottlenecks) between(u, v int32) float64 {
	least := math.Inf(1)
	for u != v {
		if b[u].size > b[v].size {
			u, v = v, u
		}
		least, u = min(least, b[u].value), b[u].parent
	}
	return least
}
