package metric

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// dot measures the inner product on the common columns. For complete rows,
//
//	a·b = |a|²/2 + |b|²/2 − |a − b|²/2,
//
// so its bounds come from those on Euclidean gaps.
func (c *cells[T]) dot(team parallel.Team) measure {
	halfSquares := make([]float64, len(c.rows))
	c.eachRow(team, func(i int, row []T) { halfSquares[i] = innerProduct(row, row) / 2 })
	m := measure{cost: 2*callCost + c.columns/vectorColumns, limits: productLimits(halfSquares, !c.fractional)}
	m.distance = func(i, j int32) float64 {
		if c.present.common(i, j) == 0 {
			return math.NaN()
		}
		return innerProduct(c.rows[i], c.rows[j])
	}
	if length := math.Sqrt(m.limits.High); length < leastPlainDiameter || length > mostPlainDiameter {
		return m
	}
	m.space = &Embedding{
		Dims: c.columns, blur: underflowBlur, quadratic: 0.5,
		point: func(dst []float64, i int32) { mapRow(dst, c.rows[i], unchanged()) },
	}
	if c.present.complete() {
		m.newSketch = func(t *Table, team parallel.Team) sketch {
			return productSketch{newIntegerSketch(t, c.centre(), team), halfSquares}
		}
	}
	return m
}

func innerProduct[T kernel.Cell](a, b []T) float64 {
	return kernel.CommonMoments(a, b, unchanged(), unchanged()).XY
}

// productLimits rests on the inequality of Cauchy and Schwarz.
func productLimits(halfSquares []float64, integral bool) Limits {
	var high float64
	for _, half := range halfSquares {
		high = max(high, 2*half*(1+4*SumError))
	}
	if !integral {
		high += underflowBlur * underflowBlur
	}
	return Limits{Low: -high, High: high, Integral: integral}
}

// productSketch turns bounds on half the squared gap into bounds on the product.
type productSketch struct {
	gaps        sketch
	halfSquares []float64
}

func (s productSketch) bound(t tile) {
	sign := t.sign
	t.sign = -sign
	s.gaps.bound(t)
	for r, i := range t.rows {
		costs := t.row(r)[:t.width]
		for c := range costs {
			// The sum is at least |a||b|, so a few SumError of it cover all rounding.
			sum := s.halfSquares[i] + s.halfSquares[t.item(c)]
			costs[c] += float64(sum*(sign-8*SumError)) - underflowBlur*underflowBlur
		}
	}
}
