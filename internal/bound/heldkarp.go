package bound

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/scan"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// HeldKarp is the 1-tree bound. A tour is a spanning tree on all vertices but
// one, the hub, and two edges at the hub. So the best such 1-tree, under
// weights less penalties, plus twice the penalties, is a bound.
//
// The penalties are tuned on a sparse graph (ascent.go). Only a 1-tree of the
// complete graph (tree.go) ever sets the bound, and each renews the graph.
type HeldKarp struct {
	Bound     int64
	Penalties []float64
	// Candidates are each vertex's partners by rising α: how much the best
	// 1-tree loses if it has to use the edge.
	Candidates [][]int32

	grid     *weight.Grid
	required [][2]int32
	fixed    tour.Links // the required edges
	hub      int32
	// recent are the nearest edges of the last evaluations, the latest first.
	recent [4][]edge
	Last int64
}

// NewHeldKarp evaluates the given penalties, on three or more vertices. It
// returns nil if the team was stopped.
func NewHeldKarp(g *weight.Grid, required [][2]int32, penalties []float64, team parallel.Team) *HeldKarp {
	h := &HeldKarp{Bound: math.MaxInt64, grid: g, required: required, fixed: tour.NewLinks(g.Size, required), hub: int32(g.Size - 1)}
	if !h.evaluate(penalties, team) {
		return nil
	}
	return h
}

// evaluate takes the bound of some penalties, and adds the edges nearest to
// their 1-tree to the graph. If the bound is the best yet, they also become the
// Penalties. It reports false if the team was stopped.
func (h *HeldKarp) evaluate(penalties []float64, team parallel.Team) bool {
	penalties = snap(h.grid, penalties, fixedPoint(h.grid, int64(h.grid.Size)))
	bound, oneTree, seen := h.oneTree(penalties, team)
	if oneTree == nil {
		return false
	}
	best := bound <= h.Bound
	h.Bound = min(h.Bound, bound)
	h.Last = bound
	candidates, edges := h.nearest(oneTree, append(seen, h.recent[0]...), penalties, team)
	if candidates == nil {
		return false
	}
	copy(h.recent[1:], h.recent[:])
	if h.recent[0] = edges; best {
		h.Penalties, h.Candidates = penalties, candidates
	}
	return true
}

// oneTree returns the best 1-tree of the complete graph, with the hub's edges
// last, and other edges that came close. They are nil if the team was stopped.
func (h *HeldKarp) oneTree(penalties []float64, team parallel.Team) (bound int64, oneTree, seen []edge) {
	places := fixedPoint(h.grid, int64(h.grid.Size))
	f := spanningTree(h.grid, penalties, h.hub, h.required, team)
	if f == nil {
		return 0, nil, nil
	}
	var atHub []edge
	for _, v := range h.fixed[h.hub] {
		if v != tour.None {
			atHub = append(atHub, h.edge(h.hub, v))
		}
	}
	partners := f.partners.Row(h.hub)
	slices.SortFunc(partners, scan.BestFirst)
	for _, hit := range partners {
		if len(atHub) < 2 && !h.fixed.Has(h.hub, hit.To) {
			atHub = append(atHub, f.edgeOf(h.hub, hit))
		}
	}
	oneTree = append(f.tree, atHub...)
	var sum int64
	for i, e := range oneTree {
		sum += int64(math.Ldexp(e.value(penalties)+2*penalties[i], places))
	}
	// Tours weigh whole steps of the grid, so the bound rounds down.
	return sum >> places, oneTree, f.seen
}

func (h *HeldKarp) edge(u, v int32) edge { return newEdge(u, v, float64(h.grid.At(u, v))) }

// graphDegree is how many edges of least α each vertex keeps.
var GraphDegree = 8

// nearest ranks the edges of the pool by α. It returns each vertex's nearest, as
// candidates and as edges with the 1-tree's, or nil if the team was stopped.
func (h *HeldKarp) nearest(oneTree, pool []edge, penalties []float64, team parallel.Team) (candidates [][]int32, edges []edge) {
	n := h.grid.Size
	weakest := newBottlenecks(oneTree[:n-2], penalties, h.fixed)
	atHub := min(oneTree[n-2].value(penalties), oneTree[n-1].value(penalties))
	graph := newGraph(n, append(pool, oneTree...))
	type ranked struct {
		arc
		alpha, value float64
	}
	kept, counts := make([]arc, n*GraphDegree), make([]int, n)
	if !team.For(n, 256, func(_, from, to int) {
		var near []ranked
		for u := int32(from); u < int32(to); u++ {
			near = near[:0]
			for _, a := range graph.arcsOf(u) {
				value, replaced := a.weight-penalties[u]-penalties[a.to], atHub
				if u != h.hub && a.to != h.hub {
					replaced = weakest.between(u, a.to)
				}
				if !h.fixed.Has(u, a.to) && !h.fixed.Full(a.to) {
					near = append(near, ranked{a, max(replaced-value, 0), value})
				}
			}
			slices.SortFunc(near, func(a, b ranked) int {
				if a.alpha != b.alpha {
					return cmp.Compare(a.alpha, b.alpha)
				}
				return cmp.Compare(b.value, a.value)
			})
			counts[u] = min(len(near), GraphDegree)
			for i, r := range near[:counts[u]] {
				kept[int(u)*GraphDegree+i] = r.arc
			}
		}
	}) {
		return nil, nil
	}
	candidates, edges = make([][]int32, n), append(make([]edge, 0, len(kept)+n), oneTree...)
	partners := make([]int32, len(kept))
	for u, count := range counts {
		candidates[u] = partners[u*GraphDegree:][:count]
		for i, a := range kept[u*GraphDegree:][:count] {
			candidates[u][i] = a.to
			edges = append(edges, newEdge(int32(u), a.to, a.weight))
		}
	}
	return candidates, edges
}
