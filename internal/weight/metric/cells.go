package metric

import (
	"fmt"
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// maxColumns keeps the rounding error of a sum over a row below SumError.
const maxColumns = 1 << 22

// SumError exceeds the relative error of a sum of maxColumns positive terms,
// which is about maxColumns·2⁻⁵³, with room for a few more operations.
const SumError = 0x1p-30

// cells are the caller's rows, and what one pass over them shows.
type cells[T kernel.Cell] struct {
	rows    [][]T
	columns int
	present *presence
	extent
}

// extent describes the values that are not missing.
type extent struct {
	low, high       []float64 // by column; +Inf and −Inf if it has no values
	fractional      bool      // whether any value is not an integer
	lacking         bool      // whether any value is missing
	total, nonzeros int64     // counts of cells
}

func checkShape[T kernel.Cell](rows [][]T, kind Kind) error {
	if kind < Euclidean || kind > Dot {
		return rowError(0, ErrShape, fmt.Sprintf("unknown metric %d", kind))
	}
	if len(rows) > math.MaxInt32-TileWidth {
		return rowError(len(rows)-1, ErrShape, "too many points")
	}
	for i, row := range rows {
		switch {
		case len(row) == 0:
			return rowError(i, ErrShape, "a point with no coordinates")
		case len(row) > maxColumns:
			return rowError(i, ErrShape, fmt.Sprintf("more than %d coordinates", maxColumns))
		case len(row) != len(rows[0]):
			return rowError(i, ErrShape, fmt.Sprintf("%d coordinates, but the first point has %d", len(row), len(rows[0])))
		case kind == GreatCircle && len(row) != 2:
			return rowError(i, ErrShape, fmt.Sprintf("%d coordinates, but a place has a latitude and a longitude", len(row)))
		}
	}
	return nil
}

// readCells reads rows of one length.
func readCells[T kernel.Cell](rows [][]T, team parallel.Team) *cells[T] {
	c := &cells[T]{rows: rows}
	if len(rows) > 0 {
		c.columns = len(rows[0])
	}
	parts := make([]extent, team.Workers)
	team.Until(nil).For(len(rows), 1+parallel.PollEvery/(1+c.columns), func(worker, from, to int) {
		part := parts[worker] // a copy, which shares no cache line
		if part.low == nil {
			part = emptyExtent(c.columns)
		}
		for _, row := range rows[from:to] {
			include(&part, row)
		}
		parts[worker] = part
	})
	c.extent = emptyExtent(c.columns)
	for _, part := range parts {
		c.merge(part)
	}
	c.present = c.findPresence(team)
	return c
}

func (e *extent) merge(part extent) {
	for k := range part.low {
		e.low[k], e.high[k] = min(e.low[k], part.low[k]), max(e.high[k], part.high[k])
	}
	e.fractional, e.lacking = e.fractional || part.fractional, e.lacking || part.lacking
	e.total, e.nonzeros = e.total+part.total, e.nonzeros+part.nonzeros
}

func emptyExtent(columns int) extent {
	e := extent{low: make([]float64, columns), high: make([]float64, columns)}
	for k := range columns {
		e.low[k], e.high[k] = math.Inf(1), math.Inf(-1)
	}
	return e
}

// include widens an extent to a row.
func include[T kernel.Cell](e *extent, row []T) {
	e.total += int64(len(row))
	for k, cell := range row {
		x := kernel.Value(cell)
		if math.IsNaN(x) {
			e.lacking = true
			continue
		}
		if x < e.low[k] {
			e.low[k] = x
		}
		if x > e.high[k] {
			e.high[k] = x
		}
		if x != 0 {
			e.nonzeros++
		}
		e.fractional = e.fractional || x != math.Trunc(x)
	}
}

// span returns the greatest difference within a column.
func (e *extent) span(column int) float64 { return max(0, e.high[column]-e.low[column]) }

// widest returns the column of greatest span, and that span.
func (e *extent) widest() (column int, span float64) {
	for k := range e.low {
		if e.span(k) > span {
			column, span = k, e.span(k)
		}
	}
	return column, span
}

// checkValues names the first cell that the metric cannot take.
func (c *cells[T]) checkValues(kind Kind) error {
	suspect := kind == GreatCircle || kind == Euclidean && !c.present.complete()
	for k := range c.columns {
		suspect = suspect || math.IsInf(c.low[k], -1) || math.IsInf(c.high[k], 1)
	}
	if !suspect {
		return nil
	}
	for i, row := range c.rows {
		for k, cell := range row {
			x := kernel.Value(cell)
			if math.IsInf(x, 0) || kind == Euclidean && math.IsNaN(x) {
				return cellError(i, k, ErrNotFinite, fmt.Sprintf("the coordinate is %v", x))
			}
			if kind == GreatCircle && k == latitude && math.Abs(x) > poleLatitude {
				return cellError(i, k, ErrRange, fmt.Sprintf("the latitude %v lies beyond a pole", x))
			}
		}
	}
	return nil
}

// overflowError names the largest cell of the widest column.
func (c *cells[T]) overflowError() error {
	column, _ := c.widest()
	peak, row := max(-c.low[column], c.high[column]), 0
	for math.Abs(kernel.Value(c.rows[row][column])) != peak {
		row++
	}
	return cellError(row, column, ErrRange, fmt.Sprintf("%v is so large that distances may overflow", c.rows[row][column]))
}

// forRows shares a loop over rows of some length among the workers. It is never
// stopped, since nothing can be done with half a table.
func forRows(rows, columns int, team parallel.Team, body func(from, to int)) {
	team.Until(nil).For(rows, 1+parallel.PollEvery/(1+columns), func(_, from, to int) { body(from, to) })
}

// eachRow calls visit on all rows, side by side.
func (c *cells[T]) eachRow(team parallel.Team, visit func(i int, row []T)) {
	forRows(len(c.rows), c.columns, team, func(from, to int) {
		for i := from; i < to; i++ {
			visit(i, c.rows[i])
		}
	})
}
