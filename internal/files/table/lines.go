package table

import (
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// lines are rows of a syntax that has its own way to split one.
type lines struct {
	delimited
	split func(line string, cells []string) []string
}

func (l *lines) Cells(row int, buffer []string) []string {
	return l.split(l.record(row), buffer[:0])
}

// SplitLines makes a row of each line that keep accepts, with the cells that
// split appends.
func SplitLines(text string, keep func(number int, line string) bool, split func(line string, cells []string) []string) *Table {
	l := &lines{delimited{text: text}, split}
	for start, number := 0, 1; start < len(text); number++ {
		length := lineLength(text[start:])
		if line := text[start : start+length]; strings.TrimSpace(line) != "" && keep(number, line) {
			l.records = append(l.records, record{start: start, length: int32(length), line: int32(number)})
		}
		start += length + 1
	}
	return &Table{Rows: l, DecimalMark: '.', Structured: true}
}

// Grid is rows whose cells are all in memory.
type Grid struct {
	Rows  [][]string
	Lines []int // of each row
	// Margin counts the empty columns that were dropped on the left.
	Margin int
}

// Len implements Rows.
func (g *Grid) Len() int { return len(g.Rows) }

// Cells implements Rows.
func (g *Grid) Cells(row int, buffer []string) []string { return append(buffer[:0], g.Rows[row]...) }

// Place implements Rows.
func (g *Grid) Place(row, column int) textio.Place {
	return placeOf(g.Lines[row], g.Margin, column)
}

func placeOf(line, margin, column int) textio.Place {
	if column < 0 {
		return textio.Place{Line: line}
	}
	return textio.Place{Line: line, Column: margin + column + 1}
}
