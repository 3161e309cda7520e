package grid

import (
	"math"
	"math/big"
)

// Bound turns a bound on the grid weight of a sum of terms edges, none of them
// the dummy's, into one in the caller's units. It is widened for the grid's
// rounding and for that of a float64 sum, and is −Inf if every such sum has a
// forbidden edge.
func (g *Grid) Bound(limit Weight, terms int64) float64 {
	bound := min(int64(limit), terms*int64(g.Span))
	// Enough bits for any sum of float64s to be exact.
	number := func(x float64) *big.Float { return new(big.Float).SetPrec(2400).SetFloat64(x) }
	times := func(count int64, x float64) *big.Float {
		product := number(x)
		return product.Mul(product, number(0).SetInt64(count))
	}
	var raised int64 // a lower bound on the raised edges in the sum
	if g.Raises() && bound < terms*int64(g.Least) {
		if g.raised.Empty() {
			return math.Inf(-1)
		}
		raised = terms - bound/int64(g.Least)
	}
	sum := times(terms-raised, g.scaling.Base)
	sum.Add(sum, number(0).SetInt64(bound))
	if !g.Exact {
		sum.Add(sum, times(terms, 0.5))
	}
	sum.SetMantExp(sum, g.stepBit).Quo(sum, number(g.tens))
	magnitude := float64(terms) * g.ordinary.Magnitude()
	if raised > 0 {
		sum.Add(sum, times(raised, g.raised.High))
		magnitude += min(-float64(raised)*g.raised.High, math.MaxFloat64)
	}
	if raised > 0 || g.tens > 1 || magnitude > math.Ldexp(1, 53+g.ordinary.LowBit) {
		sum.Add(sum, times(min(terms, int64(g.Size))+2, min(magnitude, math.MaxFloat64)*0x1p-53))
	}
	result, accuracy := sum.Float64()
	if accuracy == big.Below {
		result = math.Nextafter(result, math.Inf(1))
	}
	// On a coarse grid the widening alone can exceed the heaviest weights.
	ceiling := float64(terms) * g.ordinary.High
	return min(result, ceiling+float64(math.Abs(ceiling)*0x1p-28))
}
