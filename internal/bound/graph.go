package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

type arc struct {
	to     weight.Vertex
	weight float64
}

// graph is adjacency lists, with no edge twice.
type graph struct{ adjacency.Lists[arc] }

func newGraph(n int, lists ...[]edge) graph {
	arcs := adjacency.NewBuilder[arc](n)
	for _, edges := range lists {
		for _, e := range edges {
			arcs.Count(int(e.u))
			arcs.Count(int(e.v))
		}
	}
	arcs.Allocate()
	for _, edges := range lists {
		for _, e := range edges {
			arcs.Put(int(e.u), arc{e.v, e.weight})
			arcs.Put(int(e.v), arc{e.u, e.weight})
		}
	}
	g, lastSeenBy := graph{arcs.Lists()}, slices.Repeat([]int{-1}, n)
	g.Rewrite(func(u int, all []arc) []arc {
		kept := all[:0]
		for _, a := range all {
			if lastSeenBy[a.to] != u {
				lastSeenBy[a.to] = u
				kept = append(kept, a)
			}
		}
		return kept
	})
	return g
}

func (g *graph) arcsOf(u weight.Vertex) []arc { return g.Of(int(u)) }

// bottlenecks finds the least value on a path of a tree. It is the record of
// uniting the tree's edges, best first, with the smaller set under the larger:
// the last union on the way between two vertices is the one that joined them.
type bottlenecks []struct {
	parent, size weight.Vertex
	value        float64
}

func newBottlenecks(tree []edge, penalties []float64, fixed tour.Links) bottlenecks {
	b := make(bottlenecks, len(penalties))
	for v := range b {
		b[v].parent, b[v].size, b[v].value = weight.Vertex(v), 1, math.Inf(-1)
	}
	order := make([]scan.Hit, len(tree))
	for i, e := range tree {
		if order[i] = (scan.Hit{To: weight.Vertex(i), Value: e.value(penalties)}); fixed.Has(e.u, e.v) {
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

func (b bottlenecks) root(v weight.Vertex) weight.Vertex {
	for b[v].parent != v {
		v = b[v].parent
	}
	return v
}

func (b bottlenecks) between(u, v weight.Vertex) float64 {
	least := math.Inf(1)
	for u != v {
		if b[u].size > b[v].size {
			u, v = v, u
		}
		least, u = min(least, b[u].value), b[u].parent
	}
	return least
}
