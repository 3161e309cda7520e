package bound

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Quick bounds a tour in linear time, with no scan.
func Quick(g *grid.Grid) grid.Weight {
	n := g.Weights.Size
	sum := float64(n) * float64(g.Span)
	if points, scale, excess := g.Geometry(); points != nil {
		// No edge is longer than the detour through the centre.
		centre := points.Centre()
		sum = 0
		for v := range weight.Vertex(n) {
			sum += float64(2*scale*weight.Distance(centre, points.At(v))) + excess
		}
	} else if sparse := g.Weights.Sparse; sparse != nil {
		// Each vertex has half of two edges.
		sum = 0
		for v := range weight.Vertex(n) {
			first, second := sparse.Absent, sparse.Absent
			for _, link := range sparse.Links(v) {
				if link.Weight > second {
					first, second = max(first, link.Weight), min(first, link.Weight)
				}
			}
			sum += (g.Scale(first) + g.Scale(second)) / 2
		}
	}
	return min(grid.Weight(n)*g.Span, grid.Weight(math.Ceil(sum*(1+0x1p-26))))
}
