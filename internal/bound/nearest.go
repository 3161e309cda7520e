package bound

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// How many edges of least α each vertex keeps as candidates, and how many of
// those go in the graph of the ascent.
const candidateCount, graphDegree = 12, 7

// nearest ranks the edges of the pool by α. It returns each vertex's nearest, as
// candidates and as edges with the 1-tree's, or nil if the team was stopped.
func (h *HeldKarp) nearest(oneTree []edge, pool graph, penalties []float64, team parallel.Team) (candidates [][]weight.Vertex, edges []edge) {
	n := h.grid.Size
	weakest := newBottlenecks(oneTree[:n-2], penalties, h.fixed)
	atHub := min(oneTree[n-2].value(penalties), oneTree[n-1].value(penalties))
	type ranked struct {
		arc
		alpha, value float64
	}
	kept, counts := make([]arc, n*candidateCount), make([]int, n)
	if !team.For(n, 256, func(_, from, to int) {
		var near []ranked
		for u := weight.Vertex(from); u < weight.Vertex(to); u++ {
			near = near[:0]
			for _, a := range pool.arcsOf(u) {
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
			counts[u] = min(len(near), candidateCount)
			for i, r := range near[:counts[u]] {
				kept[int(u)*candidateCount+i] = r.arc
			}
		}
	}) {
		return nil, nil
	}
	candidates, edges = make([][]weight.Vertex, n), append(make([]edge, 0, n*graphDegree*2/3+n), oneTree...)
	partners := make([]weight.Vertex, len(kept))
	for u, count := range counts {
		candidates[u] = partners[u*candidateCount:][:count]
		for i, a := range kept[u*candidateCount:][:count] {
			candidates[u][i] = a.to
			// The other end, if it came first, may have put the edge in already.
			if theirs := candidates[a.to]; i < graphDegree && !slices.Contains(theirs[:min(len(theirs), graphDegree)], weight.Vertex(u)) {
				edges = append(edges, newEdge(weight.Vertex(u), a.to, a.weight))
			}
		}
	}
	return candidates, edges
}
