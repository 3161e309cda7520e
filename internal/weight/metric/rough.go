package metric

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/scramble"
	"github.com/maxtsp/maxtsp/internal/weight/kmeans"
)

// Points returns the rows as points about the origin, of which near ones tend to be
// similar rows. A missing value counts as a typical one.
func (t *Table) Points() kmeans.Points {
	dims, point := t.cells.rough()
	if t.space != nil {
		dims, point = t.space.Dims, t.space.point
	}
	centre := medianPoint(t.size, make([]float64, dims), point)
	return kmeans.Points{Len: t.size, Dims: dims, At: func(dst []float64, i int32) {
		point(dst, i)
		for axis, x := range centre {
			dst[axis] -= x
			if !(math.Abs(dst[axis]) <= mostPlainDiameter) {
				dst[axis] = 0
			}
		}
	}}
}

// Similarity reports whether it is a high value that says that rows are alike.
func (t *Table) Similarity() bool { return t.kind == Dot }

func (c *cells[T]) rough() (dims int, point func(dst []float64, i int32)) {
	return c.columns, func(dst []float64, i int32) { mapRow(dst, c.rows[i], unchanged()) }
}

// rough adds each column to one of a few hundred axes, with a random sign. That keeps
// inner products on average (Weinberger and others' feature hashing).
func (s *sparseCells) rough() (dims int, point func(dst []float64, i int32)) {
	const axisBits = 9 // about the columns of an embedding, for which the cells are made
	return 1 << axisBits, func(dst []float64, i int32) {
		clear(dst)
		row := &s.rows[i]
		for k, column := range row.columns {
			hash := uint64(column) * scramble.Golden >> (64 - axisBits - 1)
			dst[hash/2] += float64(row.values[k] * row.toPoint.Scale * (1 - 2*float64(hash%2)))
		}
	}
}
