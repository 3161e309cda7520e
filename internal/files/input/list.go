package input

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// list is a sheet with one edge, point or item in each row.
type list struct {
	sheet
	// whole is the sheet before the list took a header from it, for reading it as a matrix.
	whole sheet
	ends  *ends // of the first two columns, once they have been examined
	width int
	// texts and numbers are the columns of each kind, without the index.
	texts, numbers []int
	index          int // the column that numbers or names the rows, or noColumn
}

func (s sheet) asList() list {
	l := list{sheet: s, whole: s, index: noColumn}
	if l.mayHideHeader() {
		l.findHiddenHeader()
	}
	kinds := l.kindsIn(l.sample())
	l.width, _ = l.widths()
	l.alignHeader(kinds)
	l.width = max(l.width, len(l.header))
	l.index = l.findIndex(kinds)
	for column, kind := range kinds[:min(len(kinds), l.width)] {
		switch {
		case column == l.index:
		case column == 0 && l.index > 0 && roleOf(l.header[0]) == indexRole && l.countsRows(0):
		case kind == table.Text:
			l.texts = append(l.texts, column)
		case kind == table.Number:
			l.numbers = append(l.numbers, column)
		}
	}
	return l
}

// findIndex looks for a column of numbers that names the rows, each once.
func (l *list) findIndex(kinds []table.Kind) int {
	switch stated := l.options.Names; {
	case l.Named, stated.onRows():
		return 0
	case stated != "", l.isStacked():
		return noColumn
	}
	isIndex := func(column int) bool {
		return column >= 0 && column < len(kinds) && kinds[column] == table.Number && areDistinct(l.column(column, sampleSize))
	}
	// Among features, a heading such as "city" or "row" may well be that of a count.
	if named := l.find(nameRole); isIndex(named) && (named == 0 || l.options.Metric == "" || mangledKey(l.header[named]) == "id") {
		return named
	}
	if l.find(indexRole) == 0 && isIndex(0) {
		return 0
	}
	if l.width > 3 && len(kinds) > 0 && kinds[0] == table.Number && !namesColumns(l.header) && l.countsRows(0) && l.options.Columns == nil {
		l.noteNumbering()
		return 0
	}
	return noColumn
}

func (l *list) countsRows(column int) bool {
	return l.size() > 2 && isCounting(l.column(column, sampleSize))
}

func (l *list) noteNumbering() {
	names := NoNames
	if l.header != nil {
		names = ColumnNames
	}
	l.note(textio.Place{}, "the first column counts the rows, so it is not read as data: use -names %s if it is data", names)
}

// dataColumns are those of either kind, from left to right.
func (l *list) dataColumns() []int {
	return slices.Sorted(slices.Values(slices.Concat(l.texts, l.numbers)))
}

// find returns the first column with the role, or noColumn.
func (l *list) find(r role) int { return findRole(l.header, r) }
