package bound

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// edge has its ends in rising order. In a sparse graph a required edge weighs
// +Inf, so that every best tree has it.
type edge struct {
	u, v   weight.Vertex
	weight float64
}

func newEdge(u, v weight.Vertex, weight float64) edge { return edge{min(u, v), max(u, v), weight} }

func edgeOn(g *grid.Grid, u, v weight.Vertex) edge { return newEdge(u, v, float64(g.At(u, v))) }

// value is the weight less the penalties of both ends.
func (e edge) value(penalties []float64) float64 { return e.weight - penalties[e.u] - penalties[e.v] }

func (e edge) required() bool { return e.weight > math.MaxFloat64 }

// penaltyLimit is the greatest size of a penalty. It is twice the range of the
// weights, which is more than a good penalty needs. Values then lie between
// −4·Span and 5·Span.
func penaltyLimit(g *grid.Grid) float64 { return 2 * float64(g.Span) }

// fixedPoint is the number of binary places that penalties may have. A value,
// with twice a penalty added, is at most 9·Span in size, which takes four bits
// more than Span. It must be exact in the 53 bits of a float64, and a sum of one
// for each vertex must fit the 63 bits of an int64.
func fixedPoint(g *grid.Grid) int {
	valueBits := bits.Len64(uint64(g.Span)) + 4
	return max(0, min(53-valueBits, 63-valueBits-bits.Len(uint(g.Size))))
}

// snap returns the nearest penalties for which the arithmetic is exact. Nil
// stands for zeros.
func snap(g *grid.Grid, penalties []float64) []float64 {
	unit, limit := math.Ldexp(1, fixedPoint(g)), penaltyLimit(g)
	snapped := make([]float64, g.Size)
	for v, penalty := range penalties {
		snapped[v] = math.Round(min(max(penalty, -limit), limit)*unit) / unit
	}
	return snapped
}
