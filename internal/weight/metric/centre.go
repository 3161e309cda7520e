package metric

import (
	"math"
	"slices"
)

// centreSample is how many rows give a centre. A rough one serves as well.
const centreSample = 127

// centre returns a point amid the rows, within the span of each column. It is
// +Inf on a column that has no values.
func (c *cells[T]) centre() []float64 {
	return medianPoint(len(c.rows), c.low, func(dst []float64, i int32) { mapRow(dst, c.rows[i], unchanged()) })
}

// medianPoint returns the median on each axis of a sample of n points, or the
// fallback where the sample has only NaN. Unlike the mean, it stays among the
// points when some lie far out.
func medianPoint(n int, fallback []float64, point func(dst []float64, i int32)) []float64 {
	sample := make([][]float64, min(n, centreSample))
	for k := range sample {
		sample[k] = make([]float64, len(fallback))
		point(sample[k], int32(int64(k)*int64(n)/int64(len(sample))))
	}
	centre := slices.Clone(fallback)
	var values []float64
	for axis := range centre {
		values = values[:0]
		for _, p := range sample {
			if !math.IsNaN(p[axis]) {
				values = append(values, p[axis])
			}
		}
		if len(values) > 0 {
			slices.Sort(values)
			centre[axis] = values[len(values)/2]
		}
	}
	return centre
}
