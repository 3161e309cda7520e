package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// HeldKarp is the 1-tree bound, with the state of the ascent that tightens it.
type HeldKarp struct {
	// Bound is the least that any evaluation has proved, and Penalties gave it.
	Bound     grid.Weight
	Penalties []float64

	grid     *grid.Grid
	required []weight.Pair
	special  specialVertex
	best     *evaluation // of Penalties
	ascent   *ascent     // nil until it is first needed
	// evaluate is evaluateOnAll, except within a Draft.
	evaluate func(penalties []float64, known []edge, team parallel.Team) *evaluation
}

// evaluation is what the complete graph says of some penalties.
type evaluation struct {
	penalties []float64
	bound     grid.Weight
	// pool is the best spanning tree, the edges that came close, and the required
	// ones. None of them is at the special vertex.
	pool []edge
}

// NewHeldKarp evaluates the given penalties, on three or more vertices. Nil
// stands for zeros. It returns nil if the team was stopped.
func NewHeldKarp(g *grid.Grid, required []weight.Pair, penalties []float64, team parallel.Team) *HeldKarp {
	special, finished := newSpecialVertex(g, tour.NewLinks(g.Size, required), team)
	if !finished {
		return nil
	}
	h := &HeldKarp{Bound: math.MaxInt64, grid: g, required: required, special: special}
	h.evaluate = h.evaluateOnAll
	if h.evaluate(penalties, nil, team) == nil {
		return nil
	}
	return h
}

// evaluateOnAll finds the best 1-tree of the complete graph, and keeps the penalties
// if their bound is the best yet. The known edges join the pool. It returns nil
// if the team was stopped.
func (h *HeldKarp) evaluateOnAll(penalties []float64, known []edge, team parallel.Team) *evaluation {
	penalties = snap(h.grid, penalties)
	tree := spanningTree(h.grid, penalties, h.special.vertex, h.required, team)
	if tree == nil {
		return nil
	}
	e := &evaluation{penalties: penalties, bound: h.boundOf(tree.edges, penalties)}
	e.pool = union(h.grid.Size, team.Stop, h.requiredEdges(), tree.seen, known)
	if e.pool == nil {
		return nil
	}
	h.keepIfBest(e)
	return e
}

func (h *HeldKarp) keepIfBest(e *evaluation) {
	if e.bound <= h.Bound {
		h.Bound, h.Penalties, h.best = e.bound, e.penalties, e
	}
}

// boundOnPool is the bound if there were no other edges, and so is too low.
func (h *HeldKarp) boundOnPool(pool []edge, penalties []float64, stop func() bool) grid.Weight {
	tree := newForester(h.grid, stop).tree(pool, penalties)
	for i, e := range tree {
		if e.required() {
			tree[i] = edgeOn(h.grid, e.u, e.v)
		}
	}
	return h.boundOf(tree, penalties)
}

// boundOf adds up a spanning tree, the special vertex's two edges and twice the penalties,
// exactly if the penalties are snapped.
func (h *HeldKarp) boundOf(tree []edge, penalties []float64) grid.Weight {
	places := fixedPoint(h.grid)
	unit := math.Ldexp(1, places)
	atSpecial := h.special.bestTwo(penalties)
	var sum int64
	// There are as many edges as vertices. Taking them in pairs keeps the sum small.
	for i, e := range slices.Concat(tree, atSpecial[:]) {
		sum += int64((e.value(penalties) + 2*penalties[i]) * unit)
	}
	// Tours weigh whole steps of the grid, so the bound rounds down.
	return grid.Weight(sum >> places)
}

// requiredEdges returns those that are not at the special vertex, as a sparse graph holds them.
func (h *HeldKarp) requiredEdges() (edges []edge) {
	for _, pair := range h.required {
		e := newEdge(pair[0], pair[1], math.Inf(1))
		if e.v != h.special.vertex {
			edges = append(edges, e)
		}
	}
	return edges
}
