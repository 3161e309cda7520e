// Package coded reads features that are not written one number to a cell:
// vectors in a cell, hexadecimal hashes, and categories.
//
// Find judges the columns by a sample. The header and the labels are then found
// as in any table, on a view in which each coded cell is one plain number.
package coded

import (
	"math"
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/list"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// code is the way in which a column holds its features.
type code interface {
	// width is how many features a cell has.
	width() int
	// decode reads a cell that is not missing. Its error is the end of a sentence about the cell.
	decode(cell string, into []float64) error
}

// Columns are the features of a table, of which at least one column is coded.
type Columns struct {
	table   *table.Table
	options input.Options
	// codes has each column of features. A plain number needs none, and has nil.
	codes    map[int]code
	features []int
	// hidden are other columns that must not be taken for the labels.
	hidden   []int
	first    int  // row of the body
	isHeaded bool // the row above it is surely the header
}

// Find returns nil if there is no metric, or if the features are plain numbers.
func Find(t *table.Table, options input.Options) *Columns {
	if options.Metric == "" || t.Len() == 0 || t.Features != nil {
		return nil
	}
	s := takeSample(t, options)
	vectors := s.vectorColumns()
	c := &Columns{table: t, options: options, codes: map[int]code{}, hidden: vectors}
	if options.Columns != nil {
		c.features = s.chosenColumns()
	} else {
		c.features = s.likeliestFeatures(vectors)
	}
	c.features = input.WithoutColumns(c.features, options.GroupColumns(s.header(s.top), len(s.columns), t.Margin))
	shared, isCoded := newCategories(), false
	for _, column := range c.features {
		c.codes[column] = s.codeOf(column, shared)
		isCoded = isCoded || c.codes[column] != nil
	}
	if !isCoded {
		return nil
	}
	c.first, c.isHeaded = s.findBody(c.codes)
	// Rows at the top whose features are all empty would pass for titles, or for the header.
	for !t.Headed && !options.Names.OnColumns() && c.first > 0 && !t.FollowsGap(c.first) && s.hasOnlyAName(c.first-1, c.features) {
		c.first, c.isHeaded = c.first-1, false
	}
	return c
}

// view is the table with a number in place of each coded cell.
type view struct {
	table.Rows
	columns []int
	first   int
}

func (v view) Cells(row int, buffer []string) []string {
	cells := v.Rows.Cells(row, buffer)
	// A fraction that grows with the row is taken neither for an index nor for a total.
	number := strconv.Itoa(row) + "5e-1"
	for _, column := range v.columns {
		if row >= v.first && column < len(cells) {
			cells[column] = number
		}
	}
	return cells
}

// Choose finds the header, the body and the labels.
func (c *Columns) Choose() (list.Choice, error) {
	plain := *c.table
	plain.Rows = view{c.table.Rows, slices.Concat(c.features, c.hidden), c.first}
	plain.Features, plain.Headed = c.features, plain.Headed || c.isHeaded
	s, err := sheet.Trim(&plain, c.options)
	if err != nil {
		return list.Choice{}, err
	}
	l := list.New(s)
	choice, err := l.ChooseFeatures()
	choice.Table = c.table
	return choice, err
}

// Read reads each row as an item.
func (c *Columns) Read() (*input.Dataset, error) {
	choice, err := c.Choose()
	if err != nil {
		return nil, err
	}
	d, areExactInFloat32 := choice.Dataset(), true
	for _, column := range choice.Values {
		code := c.codeOf(column)
		switch code.(type) {
		case number, vector:
			areExactInFloat32 = false
		}
		d.Columns = append(d.Columns, input.ElementNames(table.At(choice.Header, column), code.width())...)
	}
	if areExactInFloat32 {
		err = readRows[float32](c, choice, d)
	} else {
		err = readRows[float64](c, choice, d)
	}
	if err != nil {
		return nil, err
	}
	return d, choice.Measure(d)
}

func (c *Columns) codeOf(column int) code {
	if code := c.codes[column]; code != nil {
		return code
	}
	return number{c.table}
}

func readRows[T float32 | float64](c *Columns, choice list.Choice, d *input.Dataset) error {
	var values array.Slice[T]
	rows, width, least := choice.Size(), len(d.Columns), slices.Max(choice.Values)+1
	if err := input.CheckPointsSize(rows, width, values.CellBytes()); err != nil {
		return err
	}
	values, d.Labels = make(array.Slice[T], 0, rows*width), make([]string, rows)
	features := make([]float64, width)
	var cells []string
	for row := choice.First; row < choice.End; row++ {
		cells = c.table.Cells(row, cells)
		if err := choice.CheckWidth(row, cells, least, choice.Width); err != nil {
			return err
		}
		d.Labels[row-choice.First] = table.At(cells, choice.Label)
		rest := features
		for _, column := range choice.Values {
			count, err := c.decode(column, cells[column], rest)
			if err != nil {
				return choice.Place(row, column).Errorf("the cell in the column %s %w", choice.Heading(column), err)
			}
			rest = rest[count:]
		}
		for _, value := range features {
			values = append(values, T(value))
		}
	}
	d.Labels, d.Vectors = input.NumberBlanks(d.Labels), &array.Dense{Rows: rows, Columns: width, Values: values}
	return nil
}

// decode fills the first of the features from a cell, and returns how many.
func (c *Columns) decode(column int, cell string, into []float64) (count int, err error) {
	code := c.codeOf(column)
	into = into[:code.width()]
	if !table.MeansMissing(cell) {
		return len(into), code.decode(cell, into)
	}
	for i := range into {
		into[i] = math.NaN()
	}
	return len(into), nil
}
