package input

import (
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

// outline is the shape that a matrix's cells have in the file.
type outline int

const (
	rectangle outline = iota
	// lowerStairs has one more cell in each row.
	lowerStairs
	// upperStairs has one fewer, and every row starts at the left edge.
	upperStairs
	// upperIndented has one more empty cell at the start of each row.
	upperIndented
)

func (s *sheet) outline() outline {
	if s.size() < 2 {
		return rectangle
	}
	top, second, last := s.line(s.first), s.line(s.first+1), s.row(s.end-1)
	width, steps := len(top.cells), s.size()-1
	switch {
	case len(second.cells) == width+1 && len(last) == width+steps:
		return lowerStairs
	case len(second.cells) == width-1 && len(last) == width-steps && (steps > 1 || second.padded < top.padded):
		return upperStairs
	case len(last) == width && width > steps && slices.Contains(second.cells, "") && strings.Join(last[width-1-steps:width-1], "") == "":
		return upperIndented
	}
	return rectangle
}

// noColumn stands for a column that is not there.
const noColumn = -1

// frame is a sheet seen as a matrix: where its names and its weights stand. Its
// header, if any, has each heading above its own column.
type frame struct {
	sheet
	outline         outline
	nameColumn      int
	left            int // the first column of weights
	typical, widest int // widths of the rows
	kinds           []table.Kind
	addedCorner     bool // the file has no heading above the row names
}

func (s sheet) frame(nameColumn int) *frame {
	f := &frame{sheet: s, outline: s.outline(), nameColumn: nameColumn, kinds: s.kindsIn(s.sample())}
	f.typical, f.widest = s.widths()
	if nameColumn == 0 || nameColumn < f.widest-1 {
		f.left = nameColumn + 1
	}
	if f.left == 1 && f.lacksCorner() {
		f.header, f.addedCorner = append([]string{""}, f.header...), true
	}
	return f
}

// lacksCorner recognises a header as R writes it, and as spaces leave it.
func (f *frame) lacksCorner() bool {
	if len(f.header) == 0 || f.header[0] == "" {
		return false
	}
	isShort := len(f.header) == f.widest-1 || f.outline == rectangle && len(f.header) == f.typical-1
	startsWithName := f.header[0] == f.cell(f.first, 0) && !slices.Contains(f.header[1:], f.header[0])
	return isShort && len(f.header) == f.size() || startsWithName && (f.outline != rectangle || len(f.header) < f.widest || !f.areNumbers(f.header))
}

func (f *frame) kindOf(column int) table.Kind {
	if column < 0 || column >= len(f.kinds) {
		return table.Missing
	}
	return f.kinds[column]
}

// tip is how many weights a triangle has in its shortest row.
func (f *frame) tip() int {
	switch f.outline {
	case lowerStairs:
		return f.widthOf(f.first) - f.left
	case upperStairs:
		return f.widthOf(f.end-1) - f.left
	default:
		return 1
	}
}

// weightColumns returns the columns that the header names, apart from those of
// remarks and of totals.
func (f *frame) weightColumns() []int {
	columns := slices.DeleteFunc(counting(f.left, max(0, len(f.header)-f.left)), func(column int) bool {
		return column == f.nameColumn || f.kindOf(column) == table.Text && f.size() > 2
	})
	if last := len(columns) - 1; last == f.size() && isTotal(f.header[columns[last]]) && f.outline == rectangle {
		return columns[:last]
	}
	return columns
}
