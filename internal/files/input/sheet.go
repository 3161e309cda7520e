package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// sampleSize is how many rows decide what a column holds.
const sampleSize = 48

// sheet is a table whose body has been told from what surrounds it. The body may
// still start with a header that passes for data. A layout narrows its own copy.
type sheet struct {
	*table.Table
	options    Options
	header     []string // nil if none has been found
	heads      []int    // the rows that hold it, and any other levels of headings
	first, end int      // the rows of the body
	// diagonalMark is a word such as "x" that fills a diagonal, or is empty.
	diagonalMark string
	notes        []string
	lines        map[int]*line // those that have been looked at, shared by all copies
}

// line is a row that has been split and judged.
type line struct {
	cells  []string // without the empty ones at the end
	kinds  []table.Kind
	padded int // how many cells there are with those
}

func (s *sheet) line(row int) *line {
	if s.lines[row] == nil {
		cells := s.Cells(row, nil)
		l := &line{cells: table.TrimEnd(cells), padded: len(cells)}
		for _, cell := range l.cells {
			l.kinds = append(l.kinds, s.Kind(cell))
		}
		s.lines[row] = l
	}
	return s.lines[row]
}

func (l *line) count(kind table.Kind) (count int) {
	for _, k := range l.kinds {
		if k == kind {
			count++
		}
	}
	return count
}

// Kind does not let the diagonal's mark pass for a name.
func (s *sheet) Kind(cell string) table.Kind {
	if cell == s.diagonalMark {
		return table.Missing
	}
	return s.Table.Kind(cell)
}

func (s *sheet) size() int                   { return s.end - s.first }
func (s *sheet) row(row int) []string        { return s.line(row).cells }
func (s *sheet) widthOf(row int) int         { return len(s.row(row)) }
func (s *sheet) cell(row, column int) string { return table.At(s.row(row), column) }

// column returns one cell from each of the body's first rows.
func (s *sheet) column(column, rows int) []string {
	cells := make([]string, min(rows, s.size()))
	for i := range cells {
		cells[i] = s.Cell(s.first+i, column)
	}
	return cells
}

// sample returns rows spread over the body, with its first and its last. Those
// between are the same for every copy of the sheet, so each is split once.
func (s *sheet) sample() []int {
	rows := []int{s.first}
	for row := 0; row < s.end-1; row += 1 + s.Len()/sampleSize {
		if row > s.first {
			rows = append(rows, row)
		}
	}
	return slices.Compact(append(rows, s.end-1))
}

// widths returns the median and the greatest width of the sampled rows.
func (s *sheet) widths() (typical, widest int) {
	var widths []int
	for _, row := range s.sample() {
		widths = append(widths, s.widthOf(row))
	}
	return median(widths), slices.Max(widths)
}

func median(counts []int) int {
	return slices.Sorted(slices.Values(counts))[len(counts)/2]
}

// kindsIn says what most of each column's cells are, in some rows.
func (s *sheet) kindsIn(rows []int) []table.Kind {
	var counts [][table.Text + 1]int
	for _, row := range rows {
		for column, kind := range s.line(row).kinds {
			if column == len(counts) {
				counts = append(counts, [table.Text + 1]int{})
			}
			counts[column][kind]++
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

func (s *sheet) areNumbers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return s.Kind(cell) != table.Number })
}

func (s *sheet) hasFractions(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		value, kind := s.Value(cell)
		return kind == table.Number && value != math.Trunc(value)
	})
}

// takeHeader makes the body's first row the header.
func (s *sheet) takeHeader() {
	s.header, s.heads = s.row(s.first), append(slices.Clip(s.heads), s.first)
	s.first++
}

// mayHideHeader reports whether the body's first row can yet be the header.
func (s *sheet) mayHideHeader() bool {
	names := s.options.Names
	return s.header == nil && s.size() > 1 && (names.onColumns() || names == "" && !s.Structured)
}

// commentIsHeader reports whether the comment above the body has a name for each
// column, as numpy.savetxt writes them.
func (s *sheet) commentIsHeader() bool {
	_, widest := s.widths()
	return s.mayHideHeader() && len(s.Comment) == widest && widest > 1 && areDistinct(s.Comment)
}

func (s *sheet) takeComment() {
	s.header = s.Comment
	if s.options.Names == "" && !namesColumns(s.header) {
		s.note(textio.Place{}, "the comment above the rows is taken for the names of the columns: use -names none if it is not")
	}
}

func (s *sheet) note(place textio.Place, format string, args ...any) {
	// Clipping keeps the notes of two copies apart.
	s.notes = append(slices.Clip(s.notes), place.Errorf("%s", fmt.Sprintf(format, args...)).Error())
}

// splitsNames reports whether spaces seem to have cut names into several cells.
func (s *sheet) splitsNames() bool {
	return s.Spaced && slices.ContainsFunc(s.sample(), func(row int) bool {
		l := s.line(row)
		return l.count(table.Number) > 0 && l.kinds[0] == table.Text && l.kinds[1] == table.Text &&
			(len(l.cells) > 3 || s.line(s.first).count(table.Text) != s.line(s.end-1).count(table.Text))
	})
}

// notNumber returns the error for a cell that should have held a number.
func (s *sheet) notNumber(row, column int, what string) error {
	cell, advice := s.Cell(row, column), "write a number such as 12 or -0.5"
	if table.IsNumeric(cell) {
		advice = "use the same decimal mark throughout"
	} else if row == s.first && s.options.Metric != "" && s.mayHideHeader() {
		advice += ", or use -names " + string(s.namesWith(true)) + " if this row is a header"
	}
	return s.Place(row, column).Errorf("%s is %s, which is not a number: %s", what, textio.Quote(cell), advice)
}

// checkWidth refuses a row whose cells may have slipped into the wrong columns.
func (s *sheet) checkWidth(row int, cells []string, least, most int) error {
	switch filled := len(table.TrimEnd(cells)); {
	case filled > most:
		return s.Place(row, most).Errorf("the row has %d cells, where %d are expected: put a name or a number that holds the separator in quotes", filled, most)
	case len(cells) < least:
		return s.Place(row, -1).Errorf("the row %s has %s, where %d are expected: fill it up, or start the line with # and a space to make it a comment",
			textio.Quote(table.At(cells, 0)), plural(len(cells), "cell"), least)
	}
	return nil
}

func (o Options) missingAdvice() string {
	forbidden := "-inf"
	if o.Minimise {
		forbidden = "inf"
	}
	return "fill it in, or say what it weighs, as in -missing 0, or forbid it with -missing " + forbidden
}
