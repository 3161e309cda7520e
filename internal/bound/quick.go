package bound

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// Quick bounds a tour in linear time, with no scan.
func Quick(g *weight.Grid) int64 {
	n := g.Weights.Size
	sum := float64(n) * float64(g.Span)
	if points, scale, excess := g.Geometry(); points != nil {
		// No edge is longer than the detour through the centre.
		centre := points.Centre()
		sum = 0
		for v := range int32(n) {
			sum += float64(2*scale*weight.Distance(centre, points.At(v))) + excess
		}
	} else if sparse := g.Weights.Sparse; sparse != nil {
		// Each vertex has half of two edges.
		sum = 0
		for v := range int32(n) {
			first, second := sparse.Absent, sparse.Absent
			for _, link := range sparse.Links(v) {
				if link.Weight > second {
					first, second = max(first, link.Weight), min(first, link.Weight)
				}
			}
			sum += (g.Scale(first) + g.Scale(second)) / 2
		}
	}
	return min(int64(n)*g.Span, int64(math.Ceil(sum*(1+0x1p-26))))
}
