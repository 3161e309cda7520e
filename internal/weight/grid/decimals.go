package grid

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// tryDecimals makes the grid exact if every ordinary weight is the float64
// nearest to a short decimal, as those read from a table are.
func (g *Grid) tryDecimals(limit float64, stop func() bool) {
	// Up to here, a weight times the power of ten is within rounding of its digits.
	most := min(0x1p48/g.ordinary.Magnitude(), 1e22)
	tens := 10.0
	finished := g.Weights.Visit(func() bool { return tens > most || stop() }, func(_, _ weight.Vertex, w float64, _ int64) {
		for w >= g.ordinary.Low && tens <= most && math.RoundToEven(w*tens)/tens != w {
			tens *= 10
		}
	})
	if !finished || tens > most {
		return
	}
	decimal := *g
	decimal.ordinary = weight.Extent{Low: math.RoundToEven(g.ordinary.Low * tens), High: math.RoundToEven(g.ordinary.High * tens)}
	if decimal.fit(limit); decimal.Exact {
		decimal.ordinary, decimal.tens, decimal.scaling.First = g.ordinary, tens, tens
		*g = decimal
	}
}
