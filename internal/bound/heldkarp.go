package bound

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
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
	edges    []edge // the sparse graph, which has each vertex's candidates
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

// evaluate reports false if the team was stopped, and then changes nothing
// unless it had got as far as the bound.
func (h *HeldKarp) evaluate(penalties []float64, team parallel.Team) bool {
	places := fixedPoint(h.grid, int64(h.grid.Size))
	penalties = snap(h.grid, penalties, places)
	f := spanningTree(h.grid, penalties, h.hub, h.required, team)
	if f == nil {
		return false
	}
	var atHub []edge
	for _, v := range h.fixed[h.hub] {
		if v != tour.None {
			atHub = append(atHub, h.edge(h.hub, v))
		}
	}
	partners := f.partners.Row(h.hub)
	slices.SortFunc(partners, byFallingValue)
	for _, hit := range partners {
		if len(atHub) < 2 && !h.fixed.Has(h.hub, hit.To) {
			atHub = append(atHub, f.edgeOf(h.hub, hit))
		}
	}
	oneTree := append(f.tree, atHub...)
	var sum int64
	for i, e := range oneTree {
		sum += int64(math.Ldexp(e.value(penalties)+2*penalties[i], places))
	}
	// Tours weigh whole steps of the grid, so the bound rounds down.
	h.Bound = min(h.Bound, sum>>places)
	return h.renew(oneTree, append(f.seen, h.edges...), penalties, team)
}

func (h *HeldKarp) edge(u, v int32) edge { return newEdge(u, v, float64(h.grid.At(u, v))) }

// graphDegree is how many edges of least α each vertex keeps.
var GraphDegree = 10

// renew makes the sparse graph of a 1-tree and the edges of the pool nearest to it.
func (h *HeldKarp) renew(oneTree, pool []edge, penalties []float64, team parallel.Team) bool {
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
		return false
	}
	h.Penalties, h.Candidates, h.edges = penalties, make([][]int32, n), append(make([]edge, 0, len(kept)+n), oneTree...)
	partners := make([]int32, len(kept))
	for u, count := range counts {
		h.Candidates[u] = partners[u*GraphDegree:][:count]
		for i, a := range kept[u*GraphDegree:][:count] {
			h.Candidates[u][i] = a.to
			h.edges = append(h.edges, newEdge(int32(u), a.to, a.weight))
		}
	}
	return true
}
