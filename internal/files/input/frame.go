package input

import (
	"errors"
	"fmt"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

const (
	// maxPreamble is how many rows may stand above the data.
	maxPreamble = 50
	// sampleSize is how many rows decide what a column holds.
	sampleSize = 48
)

// frame is a table whose header and body have been told from what surrounds them.
// A reader that narrows it further works on a copy.
type frame struct {
	*table.Table
	options    Options
	header     []string // nil if there is none
	headerRow  int      // -1 if the header is not a row
	first, end int      // the rows of the body
	// diagonalMark is a word such as "x" that fills a diagonal, or is empty.
	diagonalMark string
	notes        []string
}

// census counts the cells of a row by kind, up to its last one that is not empty.
type census struct {
	width, numbers, texts int
}

func newFrame(t *table.Table, options Options) (frame, error) {
	f := frame{Table: t, options: options, headerRow: -1, end: t.Len(), notes: t.Notes}
	if f.end == 0 {
		return f, errors.New("there is no data: the file has only comments and empty rows")
	}
	for _, row := range f.sample() {
		if len(f.Cells(row, nil)) > table.MaxColumns {
			return f, f.Place(row, -1).Errorf("the row has more cells than the limit of %d: write one row on each line", table.MaxColumns)
		}
	}
	f.diagonalMark = f.findDiagonalMark()
	typical := f.typicalRow()
	switch {
	case f.Headed, f.Structured && f.end > 1 && f.censusOf(0).numbers == 0 && f.censusOf(0).texts > typical.texts && typical.numbers > 0:
		f.takeHeader(0)
	case typical.numbers == 0:
		if namesColumns(f.row(0)) {
			f.takeHeader(0)
		}
	case !f.Structured:
		f.skipPreamble(typical)
		f.skipFooter(typical)
	}
	if f.size() == 0 {
		return f, f.Place(0, -1).Errorf("there is a header, but no rows below it")
	}
	return f, nil
}

// findDiagonalMark looks for a word that steps through the last three rows.
func (f *frame) findDiagonalMark() string {
	last := f.row(f.end - 1)
	mark := cellAt(last, len(last)-1)
	if f.end < 3 || f.Kind(mark) != table.Text {
		return ""
	}
	for step := 1; step <= 2; step++ {
		cells := f.row(f.end - 1 - step)
		startsLongerRow := len(cells) == len(last)+step && cells[len(last)-1] == mark
		if !startsLongerRow && cellAt(cells, len(last)-1-step) != mark {
			return ""
		}
	}
	return mark
}

// Kind does not let the diagonal's mark pass for a name.
func (f *frame) Kind(cell string) table.Kind {
	if cell == f.diagonalMark {
		return table.Missing
	}
	return f.Table.Kind(cell)
}

func (f *frame) size() int { return f.end - f.first }

// row returns a row without its empty last cells.
func (f *frame) row(row int) []string {
	return table.TrimEnd(f.Cells(row, nil))
}

func (f *frame) cell(row, column int) string {
	return cellAt(f.Cells(row, nil), column)
}

func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

// column returns the cells of some rows in one column.
func (f *frame) column(rows []int, column int) []string {
	cells := make([]string, len(rows))
	var buffer []string
	for i, row := range rows {
		buffer = f.Cells(row, buffer)
		cells[i] = cellAt(buffer, column)
	}
	return cells
}

// sample returns rows spread over the body, with its first and its last.
func (f *frame) sample() []int {
	rows := make([]int, min(f.size(), sampleSize))
	for i := range rows {
		rows[i] = f.first + int(int64(i)*int64(f.size()-1)/int64(max(1, len(rows)-1)))
	}
	return rows
}

// rowsFrom returns up to count rows in sequence.
func (f *frame) rowsFrom(start, count int) []int {
	var rows []int
	for row := start; row < min(f.end, start+count); row++ {
		rows = append(rows, row)
	}
	return rows
}

func (f *frame) note(place textio.Place, format string, args ...any) {
	// Clipping keeps the notes of two copies apart.
	f.notes = append(slices.Clip(f.notes), place.Errorf("%s", fmt.Sprintf(format, args...)).Error())
}

func (f *frame) takeHeader(row int) {
	f.header, f.headerRow, f.first = f.row(row), row, row+1
}

func (f *frame) censusOf(row int) census {
	cells := f.row(row)
	c := census{width: len(cells)}
	for _, cell := range cells {
		switch f.Kind(cell) {
		case table.Number:
			c.numbers++
		case table.Text:
			c.texts++
		}
	}
	return c
}

// typicalRow has the median counts of the rows that hold numbers.
func (f *frame) typicalRow() census {
	var widths, numbers, texts []int
	for _, row := range f.sample() {
		if c := f.censusOf(row); c.numbers > 0 {
			widths, numbers, texts = append(widths, c.width), append(numbers, c.numbers), append(texts, c.texts)
		}
	}
	// Titles come first, and could outnumber the rows of a small table.
	skip := max(0, min(len(widths)/2, len(widths)-3))
	return census{width: median(widths[skip:]), numbers: median(numbers[skip:]), texts: median(texts[skip:])}
}

func median(counts []int) int {
	if len(counts) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(counts))[len(counts)/2]
}

// columnKinds says what most of each column's cells are.
func (f *frame) columnKinds() []table.Kind {
	var (
		counts [][table.Text + 1]int
		cells  []string
	)
	for _, row := range f.sample() {
		cells = f.Cells(row, cells)
		for column, cell := range table.TrimEnd(cells) {
			if column == len(counts) {
				counts = append(counts, [table.Text + 1]int{})
			}
			counts[column][f.Kind(cell)]++
		}
	}
	kinds := make([]table.Kind, len(counts))
	for column, count := range counts {
		if count[table.Text] > count[table.Number] {
			kinds[column] = table.Text
		} else if count[table.Number] > 0 {
			kinds[column] = table.Number
		}
	}
	return kinds
}

// splitsNames reports whether spaces seem to have cut names into several cells.
func (f *frame) splitsNames() bool {
	return f.Spaced && slices.ContainsFunc(f.sample(), func(row int) bool {
		cells := f.row(row)
		return f.censusOf(row).numbers > 0 && f.Kind(cells[0]) == table.Text && f.Kind(cells[1]) == table.Text &&
			(len(cells) > 3 || f.censusOf(f.first).texts != f.censusOf(f.end-1).texts)
	})
}

// notNumber returns the error for a cell that should have held a number.
func (f *frame) notNumber(row, column int, what string) error {
	cell, advice := f.cell(row, column), "write a number such as 12 or -0.5"
	if table.IsNumeric(cell) {
		advice = "use the same decimal mark throughout"
	}
	return f.Place(row, column).Errorf("%s is %s, which is not a number: %s", what, textio.Quote(cell), advice)
}

const missingAdvice = "fill it in, or say what it weighs, as in -missing 0, or forbid it with -missing -inf"
