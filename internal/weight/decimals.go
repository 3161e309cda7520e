package weight

import "math"

// tryDecimals makes the grid exact if every ordinary weight is the float64
// nearest to a short decimal, as those read from a table are.
func (g *Grid) tryDecimals(limit float64, stop func() bool) {
	// Up to here, a weight times the power of ten is within rounding of its digits.
	most := min(0x1p48/g.ordinary.magnitude(), 1e22)
	tens := 10.0
	finished := g.Weights.visit(func() bool { return tens > most || stop() }, func(_, _ int32, w float64, _ int64) {
		for w >= g.ordinary.low && tens <= most && math.RoundToEven(w*tens)/tens != w {
			tens *= 10
		}
	})
	if !finished || tens > most {
		return
	}
	decimal := *g
	decimal.ordinary = extent{low: math.RoundToEven(g.ordinary.low * tens), high: math.RoundToEven(g.ordinary.high * tens)}
	if decimal.fit(limit); decimal.Exact {
		decimal.ordinary, decimal.tens, decimal.scaling.First = g.ordinary, tens, tens
		*g = decimal
	}
}
