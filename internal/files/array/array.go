// Package array reads the formats that hold numbers and no names: NumPy's .npy
// and Matrix Market.
package array

import (
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Dense is a table of numbers, row after row, in one of two precisions. It
// also implements table.Rows, with no places.
type Dense struct {
	Rows, Columns int
	Values        []float64
	Values32      []float32
}

func (d *Dense) at(row, column int) float64 {
	if d.Values == nil {
		return float64(d.Values32[row*d.Columns+column])
	}
	return d.Values[row*d.Columns+column]
}

// Flat returns all the values, in the array's own storage if that is of this type.
func (d *Dense) Flat() []float64 {
	if d.Values != nil {
		return d.Values
	}
	values := make([]float64, len(d.Values32))
	for i, value := range d.Values32 {
		values[i] = float64(value)
	}
	return values
}

// Float64 is Flat, cut into rows.
func (d *Dense) Float64() [][]float64 {
	return slices.Collect(slices.Chunk(d.Flat(), d.Columns))
}

// Select returns a copy of some of the columns, row by row.
func (d *Dense) Select(columns []int) [][]float64 {
	values := make([]float64, 0, d.Rows*len(columns))
	for row := range d.Rows {
		for _, column := range columns {
			values = append(values, d.at(row, column))
		}
	}
	return slices.Collect(slices.Chunk(values, len(columns)))
}

// Len is the number of rows.
func (d *Dense) Len() int { return d.Rows }

// Cells writes out a row, with the fewest digits that keep each value.
func (d *Dense) Cells(row int, buffer []string) []string {
	cells := buffer[:0]
	for at := row * d.Columns; at < (row+1)*d.Columns; at++ {
		if d.Values != nil {
			cells = append(cells, textio.FormatNumber(d.Values[at]))
		} else {
			cells = append(cells, strconv.FormatFloat(float64(d.Values32[at]), 'g', -1, 32))
		}
	}
	return cells
}

// Place is nowhere, since an array has no lines.
func (d *Dense) Place(int, int) textio.Place { return textio.Place{} }
