package parquettable

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/jsontable"
	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Cells are some of a table's columns, below its header. They are held as the
// file has them, and written as text on demand. A list is one cell, in JSON.
type Cells struct {
	header  []string
	rows    int
	columns []*storedColumn // nil for one that was not read, which is empty
	// IsExact writes a float32 with the digits of its value as a float64, and not
	// with the few that name it.
	IsExact bool
}

// storedColumn is the pages of a column, joined.
type storedColumn struct {
	parquetfile.Column
	parquetfile.Values
	presence    []parquetfile.Presence
	repetitions []byte
	depths      []byte // how many lists stand around each entry
	// Each row's first value and, in a column of lists, its first entry.
	firstValue, firstEntry []int
	count                  int // of the values
}

// Cells reads the first rows of the given columns.
func (t *Table) Cells(columns []int, rows int) (*Cells, error) {
	c := &Cells{header: t.Header, rows: min(rows, t.Len()), columns: make([]*storedColumn, len(t.Header))}
	if c.rows == t.Len() {
		if err := t.checkRoom(columns); err != nil {
			return nil, err
		}
	}
	// Pages may be larger than the footer declares, so they are also counted as they come.
	fits, held := memory.Budget(), int64(0)
	for _, column := range columns {
		stored := &storedColumn{Column: t.column(column)}
		if entries, _ := t.file.Declared(t.leaves[column]); c.rows == t.Len() {
			stored.reserve(c.rows, int(entries))
		}
		err := t.eachPage(column, func(page parquetfile.Page) (bool, error) {
			isComplete, added := stored.add(page, c.rows)
			held += added
			return !isComplete, cmp.Or(t.file.CheckGrowth(held), fits(held))
		})
		if err != nil {
			return nil, err
		}
		stored.settleBinary()
		c.columns[column] = stored
	}
	return c, nil
}

// checkRoom goes by the sizes that the footers declare.
func (t *Table) checkRoom(columns []int) error {
	const bytesPerRow, bytesPerEntry = 8, 3
	var unpacked, overhead int64
	for _, column := range columns {
		values, bytes := t.file.Declared(t.leaves[column])
		unpacked += max(bytes, values*int64(max(1, t.column(column).Size)))
		overhead += bytesPerRow*int64(t.Len()) + bytesPerEntry*values
		if err := t.file.CheckGrowth(unpacked); err != nil {
			return err
		}
	}
	return memory.Check(unpacked + overhead)
}

// reserve spares a whole column the copies of growing.
func (s *storedColumn) reserve(rows, entries int) {
	s.firstValue, s.presence, s.Fixed = make([]int, 0, rows), make([]parquetfile.Presence, 0, entries), make([]byte, 0, entries*s.Size)
	if s.Lists > 0 {
		s.repetitions, s.depths = make([]byte, 0, entries), make([]byte, 0, entries)
	}
}

// add takes a page's entries, up to the end of so many rows, and returns about how many bytes they need.
func (s *storedColumn) add(page parquetfile.Page, rows int) (isComplete bool, bytes int64) {
	entries, before := 0, s.count
	for ; entries < page.Entries; entries++ {
		if page.Repetitions == nil || page.Repetitions[entries] == 0 {
			if isComplete = len(s.firstValue) == rows; isComplete {
				break
			}
			s.firstValue = append(s.firstValue, s.count)
			if s.Lists > 0 {
				s.firstEntry = append(s.firstEntry, len(s.presence))
			}
		}
		presence := parquetfile.Present
		if page.Presence != nil {
			presence = page.Presence[entries]
		}
		if s.presence = append(s.presence, presence); presence == parquetfile.Present {
			s.count++
		}
	}
	if s.Lists > 0 {
		s.repetitions = append(s.repetitions, page.Repetitions[:entries]...)
		for entry := range entries {
			s.depths = append(s.depths, byte(page.ListsAround(entry)))
		}
	}
	values := s.count - before
	s.Fixed = append(s.Fixed, page.Fixed[:values*s.Size]...)
	bytes = int64(max(entries, values*s.Size))
	if s.Size == 0 {
		s.Varying = append(s.Varying, page.Varying[:values]...)
		// A string of the dictionary counts each time, as labels and lists are written out in full.
		for _, text := range page.Varying[:values] {
			bytes += int64(len(text))
		}
	}
	return isComplete, bytes
}

// settleBinary takes bytes for text if they all are, since some writers do not mark their strings.
func (s *storedColumn) settleBinary() {
	isBinary := func(value string) bool { return !utf8.ValidString(value) || strings.Contains(value, "\x00") }
	if s.Kind == parquetfile.Binary && s.Size == 0 && !slices.ContainsFunc(s.Varying, isBinary) {
		s.Kind = parquetfile.Text
	}
}

// Table returns the cells with what their format tells about them.
func (t *Table) Table(c *Cells) *table.Table {
	return &table.Table{Rows: c, DecimalMark: '.', Structured: true, Headed: true, Named: len(t.file.Index) == 1 && slices.Contains(t.file.Index, t.column(0).Name)}
}

// Len counts the header too.
func (c *Cells) Len() int { return 1 + c.rows }

// Cells implements table.Rows.
func (c *Cells) Cells(row int, buffer []string) []string {
	if row == 0 {
		return append(buffer[:0], c.header...)
	}
	cells := buffer[:0]
	for column := range c.columns {
		cells = append(cells, c.Cell(row, column))
	}
	return cells
}

// Cell is one of the cells of a row below the header. A null is empty.
func (c *Cells) Cell(row, column int) string {
	switch s := c.columns[column]; {
	case s == nil:
		return ""
	case s.Lists > 0:
		return c.list(s, row-1)
	case s.presence[row-1] == parquetfile.Present:
		return c.format(s, s.firstValue[row-1])
	}
	return ""
}

func (c *Cells) format(s *storedColumn, value int) string {
	if c.IsExact && s.Kind == parquetfile.Float {
		return textio.FormatNumber(s.Number(s.Values, value))
	}
	return s.Format(s.Values, value)
}

// list writes a row's entries as JSON. Before each it closes the lists within the one that
// the entry continues, and opens those that are still lacking around it.
func (c *Cells) list(s *storedColumn, row int) string {
	first, value := s.firstEntry[row], s.firstValue[row]
	if s.depths[first] == 0 {
		return ""
	}
	var text []byte
	open := byte(0)
	for entry := first; entry == first || entry < len(s.presence) && s.repetitions[entry] != 0; entry++ {
		for ; open > s.repetitions[entry]; open-- {
			text = append(text, ']')
		}
		if entry > first {
			text = append(text, ", "...)
		}
		for ; open < s.depths[entry]; open++ {
			text = append(text, '[')
		}
		switch s.presence[entry] {
		case parquetfile.Null, parquetfile.NullList:
			text = append(text, "null"...)
		case parquetfile.Present:
			text = appendElement(text, c.format(s, value), s.IsNumber())
			value++
		}
	}
	return string(text) + strings.Repeat("]", int(open))
}

// appendElement writes JSON, with Python's words for what is not finite.
func appendElement(text []byte, element string, isNumber bool) []byte {
	if isNumber {
		return append(text, strings.Replace(strings.TrimPrefix(element, "+"), "Inf", "Infinity", 1)...)
	}
	return append(text, jsontable.Quote(element)...)
}

// Literals is Cells for a row below the header, with each value as JSON, so that a string
// stays one whatever it looks like.
func (c *Cells) Literals(row int, buffer []string) []string {
	cells := c.Cells(row, buffer)
	for column, s := range c.columns {
		switch {
		case s == nil || s.Lists > 0:
			cells[column] = cmp.Or(cells[column], "null")
		case s.presence[row-1] != parquetfile.Present:
			cells[column] = "null"
		default:
			cells[column] = string(appendElement(nil, cells[column], s.IsNumber()))
		}
	}
	return cells
}

// Place implements table.Rows.
func (c *Cells) Place(row, column int) textio.Place { return place(row-1, column) }
