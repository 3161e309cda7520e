// Package array holds tables of numbers, dense in their file's own type or
// sparse, and reads Matrix Market's text into one.
package array

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Half holds the bits of an IEEE 754 half-precision number.
type Half uint16

// HalfNaN is the missing value of that type.
const HalfNaN Half = 0x7e00

// Cell is a type that the solver reads in place.
type Cell interface {
	float64 | float32 | Half | int8 | uint8
}

// Values are a [Slice] of any type of cell.
type Values interface {
	Len() int
	At(i int) float64
	// CellBytes is the size of one value.
	CellBytes() int
	// HasNaN reports whether any value is missing.
	HasNaN() bool
	// gather returns count values of the same type, each from the index that is given for it.
	gather(count int, from func(i int) int) Values
}

// Slice is the values of one type.
type Slice[T Cell] []T

// Len implements Values.
func (s Slice[T]) Len() int { return len(s) }

// At implements Values.
func (s Slice[T]) At(i int) float64 { return kernel.Value(s[i]) }

// CellBytes implements Values.
func (s Slice[T]) CellBytes() int { return binary.Size(T(0)) }

// HasNaN implements Values.
func (s Slice[T]) HasNaN() bool {
	return slices.ContainsFunc(s, func(cell T) bool { return math.IsNaN(kernel.Value(cell)) })
}

func (s Slice[T]) gather(count int, from func(i int) int) Values {
	gathered := make(Slice[T], count)
	for i := range gathered {
		gathered[i] = s[from(i)]
	}
	return gathered
}

// Dense is a table of numbers, row after row. It also implements table.Rows,
// with no places.
type Dense struct {
	Rows, Columns int
	Values        Values
}

// At returns one value.
func (d *Dense) At(row, column int) float64 { return d.Values.At(row*d.Columns + column) }

// Flat returns all the values, in the array's own storage if that is of this type.
func (d *Dense) Flat() []float64 {
	if values, isWide := d.Values.(Slice[float64]); isWide {
		return values
	}
	values := make([]float64, d.Values.Len())
	for i := range values {
		values[i] = d.Values.At(i)
	}
	return values
}

// Float64 is Flat, cut into rows.
func (d *Dense) Float64() [][]float64 {
	return slices.Collect(slices.Chunk(d.Flat(), d.Columns))
}

// Select returns a copy of some of the columns.
func (d *Dense) Select(columns []int) (*Dense, error) {
	width := len(columns)
	return d.gather(d.Rows, width, func(i int) int { return i/width*d.Columns + columns[i%width] })
}

// Transposed returns a copy whose rows are the columns.
func (d *Dense) Transposed() (*Dense, error) {
	return d.gather(d.Columns, d.Rows, func(i int) int { return i%d.Rows*d.Columns + i/d.Rows })
}

func (d *Dense) gather(rows, columns int, from func(i int) int) (*Dense, error) {
	if err := memory.Check(int64(rows) * int64(columns) * int64(d.Values.CellBytes())); err != nil {
		return nil, err
	}
	return &Dense{Rows: rows, Columns: columns, Values: d.Values.gather(rows*columns, from)}, nil
}

// Len is the number of rows.
func (d *Dense) Len() int { return d.Rows }

// Cells writes out a row, with the fewest digits that keep each value.
func (d *Dense) Cells(row int, buffer []string) []string {
	cells, isWide := buffer[:0], d.Values.CellBytes() == 8
	for column := range d.Columns {
		if value := d.At(row, column); isWide {
			cells = append(cells, textio.FormatNumber(value))
		} else {
			cells = append(cells, strconv.FormatFloat(value, 'g', -1, 32))
		}
	}
	return cells
}

// Place is nowhere, since an array has no lines.
func (d *Dense) Place(int, int) textio.Place { return textio.Place{} }
