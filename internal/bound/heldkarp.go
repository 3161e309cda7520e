package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// HeldKarp is the 1-tree bound. A tour is a spanning tree on all vertices but
// one, the hub, and two edges at the hub. So the best such 1-tree, under
// weights less penalties, plus twice the penalties, is a bound.
//
// The penalties are tuned on a sparse graph (ascent.go). Only a 1-tree of the
// complete graph (tree.go) ever sets the bound, and each renews the graph.
type HeldKarp struct {
	Bound     grid.Weight
	Penalties []float64
	// Candidates are each vertex's partners by rising α: how much the best
	// 1-tree loses if it has to use the edge.
	Candidates [][]weight.Vertex

	grid     *grid.Grid
	required []weight.Pair
	fixed    tour.Links // the required edges
	hub      weight.Vertex
	// recent are the nearest edges of the last evaluations, the latest first.
	recent [3][]edge
}

// NewHeldKarp evaluates the given penalties, on three or more vertices. It
// returns nil if the team was stopped.
func NewHeldKarp(g *grid.Grid, required []weight.Pair, penalties []float64, team parallel.Team) *HeldKarp {
	h := &HeldKarp{Bound: math.MaxInt64, grid: g, required: required, fixed: tour.NewLinks(g.Size, required), hub: weight.Vertex(g.Size - 1)}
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
	if h.Bound = min(h.Bound, bound); team.Stop() {
		return false
	}
	candidates, edges := h.nearest(oneTree, newGraph(h.grid.Size, oneTree, seen, h.recent[0]), penalties, team)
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
func (h *HeldKarp) oneTree(penalties []float64, team parallel.Team) (bound grid.Weight, oneTree, seen []edge) {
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
	return grid.Weight(sum >> places), oneTree, f.seen
}

func (h *HeldKarp) edge(u, v weight.Vertex) edge { return newEdge(u, v, float64(h.grid.At(u, v))) }
