package input

import (
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// list is a frame read as one edge or one point in each row.
type list struct {
	frame
	width int
	// texts and numbers are the columns of each kind, without the index.
	texts, numbers []int
	index          int // the column that numbers or names the rows, or -1
}

func (f frame) asList() list {
	l := list{frame: f, index: -1}
	if l.header == nil {
		l.findHeader()
	}
	if last := l.row(l.end - 1); !l.Structured && len(last) > 0 && (l.Kind(cellAt(last, 1)) != table.Text || l.Kind(last[0]) != table.Text) {
		l.skipTotals(last[0])
	}
	kinds := l.columnKinds()
	l.width = l.typicalWidth()
	if len(kinds) == 3 && kinds[2] == table.Number && l.sharesNames() {
		kinds[0], kinds[1] = table.Text, table.Text
	}
	if l.header != nil {
		l.alignHeader(kinds)
		l.width = max(l.width, len(l.header))
	}
	for column, kind := range kinds[:min(len(kinds), l.width)] {
		r := l.roleAt(column)
		switch {
		case l.index < 0 && (l.Named && column == 0 || kind == table.Number && (r == nameRole || r == indexRole && column == 0)):
			l.index = column
		case kind == table.Number && r == nameRole:
		case kind == table.Text:
			l.texts = append(l.texts, column)
		case kind == table.Number:
			l.numbers = append(l.numbers, column)
		}
	}
	if l.header == nil && l.width > 3 && len(l.numbers) > 0 && l.numbers[0] == 0 && l.countsRows(0) {
		l.takeNumbering()
	}
	return l
}

func (f *frame) typicalWidth() int {
	var widths []int
	for _, row := range f.sample() {
		widths = append(widths, len(f.row(row)))
	}
	return median(widths)
}

// sharesNames reports whether a word stands in both of the first two columns,
// which makes them the ends of edges even if most of their names are numbers.
func (l *list) sharesNames() bool {
	first := l.column(l.sample(), 0)
	return slices.ContainsFunc(l.column(l.sample(), 1), func(cell string) bool {
		return l.Kind(cell) == table.Text && slices.Contains(first, cell)
	})
}

// findHeader looks for the headers that pass for data or for a comment.
func (l *list) findHeader() {
	if namesColumns(l.Comment) || len(l.Comment) == 3 && roleOf(l.Comment[2]) == weightRole {
		if len(l.Comment) == l.typicalWidth() {
			l.header = l.Comment
		}
		return
	}
	if l.size() < 2 || l.Structured {
		return
	}
	l.findNumberedHeader()
}

// findNumberedHeader recognises the header of pandas, which numbers columns
// from 0, to the right of any that it has names for.
func (l *list) findNumberedHeader() {
	top := l.row(l.first)
	zero := slices.Index(top, "0")
	if len(top) < 2 || zero < 0 || !isCounting(top[zero:]) {
		return
	}
	named, numbered := top[:zero], top[zero:]
	switch {
	case len(named) == 2 && len(numbered) == 1 && (named[0]+named[1] == "" || namesColumns(named)):
		l.takeHeader(l.first)
		l.header = []string{"from", "to", "weight"} // a stacked matrix
	case len(named) > 0 && (named[0] == "" || namesColumns(named)):
		l.takeHeader(l.first)
	case len(numbered) == 1 || len(named) > 1 || len(named) == 1 && l.Kind(named[0]) != table.Text:
	case l.differsBelow(zero, len(top)):
		l.note(l.Place(l.first, -1), "this is taken for a header that numbers the columns")
		l.takeHeader(l.first)
	case len(named) == 0:
		l.note(l.Place(l.first, -1), "this is read as data: remove it if it is a header that numbers the columns")
	}
}

// differsBelow reports whether some of the columns have no plain whole numbers
// below the first row: all of them, or else one with enough rows to judge by.
func (l *list) differsBelow(from, to int) bool {
	const enoughRows = 5
	rows, differing := l.rowsFrom(l.first+1, sampleSize), 0
	for column := from; column < to && column < from+widestList; column++ {
		cells := l.column(rows, column)
		if !slices.ContainsFunc(cells, func(cell string) bool { return strings.Trim(cell, "-0123456789") == "" }) {
			if len(rows) >= enoughRows || l.Kind(cells[0]) == table.Text {
				return true
			}
			differing++
		}
	}
	return differing == min(to-from, widestList)
}

// alignHeader supplies the heading of the row names, which R leaves out.
func (l *list) alignHeader(kinds []table.Kind) {
	if l.Structured || len(l.header) != l.width-1 {
		return
	}
	leadsWithCoordinate := slices.Contains([]role{xRole, yRole, latitudeRole, longitudeRole}, roleOf(l.header[0]))
	firstColumn := l.column(l.sample(), 0)
	switch {
	case isIncreasing(firstColumn) && (l.Spaced || l.countsRows(0)),
		kinds[0] == table.Text && kinds[1] == table.Number && (leadsWithCoordinate || !namesColumns(l.header)):
		l.header = append([]string{""}, l.header...)
	case kinds[len(l.header)] == table.Number:
		// The stray cells get their error when the rows are read.
		l.width = len(l.header)
	}
}

func (l *list) roleAt(column int) role {
	if column < 0 || column >= len(l.header) {
		return noRole
	}
	return roleOf(l.header[column])
}

// find returns the first column with the role, or -1.
func (l *list) find(r role) int {
	return slices.IndexFunc(l.header, func(heading string) bool { return roleOf(heading) == r })
}

// endsAreNames reports whether two columns of names stand side by side, as in
// an edge list and not as in points with remarks.
func (l *list) endsAreNames() bool {
	if len(l.texts) < 2 {
		return false
	}
	x := l.find(xRole)
	hasCoordinates := l.find(latitudeRole) >= 0 || x >= 0 && !slices.Contains(l.texts, x)
	return !hasCoordinates && (l.texts[1] == l.texts[0]+1 || len(l.numbers) == 1 && l.header != nil)
}

func (l *list) hasNameColumn() bool {
	return len(l.texts) > 0 || l.index >= 0
}

// isRectangular reports whether the sampled rows have numbers in the same
// columns, as a triangle's do not.
func (l *list) isRectangular() bool {
	var counts []int
	for _, row := range l.sample() {
		counts = append(counts, l.censusOf(row).numbers)
	}
	return 2*len(slices.Compact(counts)) <= len(counts)+1
}

func (l *list) countsRows(column int) bool {
	return l.size() > 2 && isCounting(l.column(l.rowsFrom(l.first, sampleSize), column))
}

// leadsWithNumbering reports whether the first of several columns of numbers
// just counts the rows.
func (l *list) leadsWithNumbering() bool {
	return l.index < 0 && len(l.numbers) > 2 && !namesColumns(l.header) && l.countsRows(l.numbers[0])
}

func (l *list) takeNumbering() {
	l.index, l.numbers = l.numbers[0], l.numbers[1:]
	l.note(textio.Place{}, "the first column counts the rows, so it is not read as data: if it is data, add a header such as x,y,z or from,to,weight")
}

// noteUnused tells of the columns of numbers that a reader passes over.
func (l *list) noteUnused(used []int) {
	for _, column := range l.numbers {
		if !slices.Contains(used, column) {
			l.note(textio.Place{}, "the column %s is not used", l.heading(column))
		}
	}
}

func (l *list) heading(column int) string {
	if heading := cellAt(l.header, column); heading != "" {
		return textio.Quote(heading)
	}
	return textio.FormatNumber(float64(l.Margin + column + 1))
}

// checkWidth refuses a row whose cells may have slipped into the wrong columns.
func (l *list) checkWidth(row int, cells []string) error {
	if len(cells) <= l.width {
		return nil
	}
	if extra := slices.IndexFunc(cells[l.width:], func(cell string) bool { return cell != "" }); extra >= 0 {
		return l.Place(row, l.width+extra).Errorf("the row has %d cells, where %d are expected: put a name or a number that holds the separator in quotes",
			len(table.TrimEnd(cells)), l.width)
	}
	return nil
}
