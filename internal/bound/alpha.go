package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
)

// valueShare is the small part that an edge's value has in its regret, so that of
// two edges with the same α the one of greater value comes first.
const valueShare = 0x1p-20

// Candidates ranks each vertex's partners by α under the Penalties: how much
// the best 1-tree loses if it has to use the edge. The partners are drawn from
// the edges that the evaluations have met, which include links between clusters.
// It needs no scan, and the set is empty if the team was stopped.
func (h *HeldKarp) Candidates(team parallel.Team) candidates.Set {
	pool := h.best.pool
	tree := newForester(h.grid, team.Stop).tree(pool, h.Penalties)
	if team.Stop() {
		return candidates.Set{}
	}
	penalties := h.withHubLevelled(tree)
	ranked := func(e edge, replaced float64) candidates.Edge {
		value := e.value(penalties)
		return candidates.Edge{U: e.u, V: e.v, Regret: max(replaced-value, 0) - float64(valueShare*value)}
	}

	clusters := newClusters(h.grid, tree, penalties)
	edges := make([]candidates.Edge, len(pool), len(pool)+h.grid.Size)
	finished := team.For(len(pool), edgeGrain, func(_, from, to int) {
		for i := from; i < to; i++ {
			edges[i] = ranked(pool[i], clusters.bottleneck(pool[i]))
		}
	})
	if !finished {
		return candidates.Set{}
	}
	replaced := h.hub.bestTwo(penalties)[1].value(penalties)
	for v := range h.hub.vertex {
		edges = append(edges, ranked(h.hub.edgeTo(v), replaced))
	}
	return candidates.Select(h.hub.required, penalties, edges, team)
}

// withHubLevelled returns the Penalties with one for the hub. The bound does not
// depend on it, so the ascent leaves it behind. A search does best if the hub's
// second edge is worth as much as the tree's edges at its other end.
func (h *HeldKarp) withHubLevelled(tree []edge) []float64 {
	penalties := slices.Clone(h.Penalties)
	second, level := h.hub.bestTwo(penalties)[1], math.Inf(-1)
	for _, e := range tree {
		if (e.u == second.u || e.v == second.u) && !e.required() {
			level = max(level, e.value(penalties))
		}
	}
	if !math.IsInf(level, -1) {
		limit := penaltyLimit(h.grid)
		penalties[h.hub.vertex] = min(max(second.weight-penalties[second.u]-level, -limit), limit)
	}
	return penalties
}
