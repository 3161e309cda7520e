package bound

import (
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
	clusters, finished := newClusters(h.grid, tree, h.Penalties, team.Stop)
	if !finished {
		return candidates.Set{}
	}
	penalties := h.searchPenalties()
	ranked := func(e edge, replaced float64) candidates.Edge {
		alpha := max(replaced-e.value(h.Penalties), 0)
		return candidates.Edge{U: e.u, V: e.v, Regret: alpha - float64(valueShare*e.value(penalties))}
	}

	edges := make([]candidates.Edge, len(pool), len(pool)+h.grid.Size)
	finished = team.For(len(pool), parallel.PollEvery, func(_, from, to int) {
		for i := from; i < to; i++ {
			edges[i] = ranked(pool[i], clusters.bottleneck(pool[i]))
		}
	})
	if !finished {
		return candidates.Set{}
	}
	replaced := h.special.bestTwo(h.Penalties)[1].value(h.Penalties)
	for v := range h.special.vertex {
		edges = append(edges, ranked(h.special.edgeTo(v), replaced))
	}
	return candidates.Select(h.special.required, penalties, edges, team)
}

// searchPenalties returns the Penalties, with one for the special vertex under which its second
// edge is worth 0. The bound does not depend on that one, but a search does.
func (h *HeldKarp) searchPenalties() []float64 {
	penalties, limit := slices.Clone(h.Penalties), penaltyLimit(h.grid)
	second := h.special.bestTwo(penalties)[1]
	penalties[h.special.vertex] = min(max(second.weight-penalties[second.u], -limit), limit)
	return penalties
}
