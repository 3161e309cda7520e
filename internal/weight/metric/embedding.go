package metric

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Embedding places the rows in a Euclidean space, so that the distance of two
// rows rises with the gap g between their points. It is curve(g) if there is a
// curve, and otherwise g·(linear + quadratic·g).
//
// With rounding, a distance is that of some gap within SumError·g + 2·blur of g.
type Embedding struct {
	Dims  int
	point func(dst []float64, i int32)
	blur  float64

	curve             func(gap float64) float64
	linear, quadratic float64
}

// Embedding returns nil if the metric has no such form, if any value is missing
// or any pair has no distance, or if the magnitudes are extreme.
func (t *Table) Embedding() *Embedding {
	if !t.present.complete() || !math.IsNaN(t.undefined) || t.kind == Dot {
		return nil
	}
	return t.space
}

// Point sets dst, of length Dims, to the point of a row.
func (e *Embedding) Point(dst []float64, i int32) { e.point(dst, i) }

// AtLeast returns a lower limit on the distance of rows whose points are at
// least a gap apart. It allows for the rounding of that gap too.
func (e *Embedding) AtLeast(gap float64) float64 {
	return e.distanceAt(max(0, float64(gap*(1-2*SumError))-float64(4*e.blur)))
}

// highest returns an upper limit on the distances among n rows, in O(nd) time. No
// two points are farther apart than twice the farthest is from the first.
func (e *Embedding) highest(n int, team parallel.Team) float64 {
	first, squaredGaps := make([]float64, e.Dims), make([]float64, max(1, n))
	if n > 0 {
		e.point(first, 0)
	}
	forRows(n, e.Dims, team, func(from, to int) {
		point := make([]float64, e.Dims)
		for i := from; i < to; i++ {
			e.point(point, int32(i))
			squaredGaps[i] = kernel.SquaredGap(first, point, unchanged(), unchanged())
		}
	})
	gap := 2 * math.Sqrt(slices.Max(squaredGaps))
	return e.distanceAt(float64(gap*(1+2*SumError))+float64(4*e.blur)) * (1 + SumError)
}

func (e *Embedding) distanceAt(gap float64) float64 {
	if e.curve != nil {
		return e.curve(gap)
	}
	return gap * (e.linear + float64(e.quadratic*gap))
}

func mapRow[T kernel.Cell](dst []float64, row []T, f kernel.Affine) {
	for k, x := range row {
		dst[k] = f.Apply(kernel.Value(x))
	}
}
