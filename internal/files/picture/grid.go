package picture

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Cells calls visit once for each cell of a matrix or a table that has a value.
type Cells func(visit func(row, column int, value float64))

// maxCells is the most cells along a heat map's side. Beyond it, a cell stands
// for a block of rows or columns.
const maxCells = 400

// grid has the mean of the finite values in each block of a table, row by row,
// and NaN where there is none.
type grid struct {
	rows, columns int
	means         []float64
}

// newGrid puts the rows and the columns in the given orders.
func newGrid(rowOrder, columnOrder []int, cells Cells) grid {
	g := grid{rows: min(len(rowOrder), maxCells), columns: min(len(columnOrder), maxCells)}
	g.means = make([]float64, g.rows*g.columns)
	counts := make([]float64, len(g.means))
	rowBlock, columnBlock := blocks(rowOrder, g.rows), blocks(columnOrder, g.columns)
	cells(func(row, column int, value float64) {
		if textio.IsFinite(value) {
			at := rowBlock[row]*g.columns + columnBlock[column]
			counts[at]++
			// A running mean cannot overflow as a sum would.
			g.means[at] += value/counts[at] - g.means[at]/counts[at]
		}
	})
	for at, count := range counts {
		if count == 0 {
			g.means[at] = math.NaN()
		}
	}
	return g
}

// blocks cuts an order into count even runs, and returns the run of each item.
func blocks(order []int, count int) []int {
	block := make([]int, len(order))
	for position, item := range order {
		block[item] = int(int64(position) * int64(count) / int64(len(order)))
	}
	return block
}

func (g grid) transposed() grid {
	t := grid{g.columns, g.rows, make([]float64, len(g.means))}
	for at, mean := range g.means {
		t.means[at%g.columns*g.rows+at/g.columns] = mean
	}
	return t
}
