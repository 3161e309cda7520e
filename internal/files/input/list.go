package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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

// chosenColumns finds the columns that the user has asked for, by heading or
// else by number. A range such as 2-5 stands for each of its numbers.
func chosenColumns(wanted, header []string, width, margin int) ([]int, error) {
	var columns []int
	for _, name := range wanted {
		column := slices.Index(header, name)
		if column < 0 {
			column = slices.IndexFunc(header, func(heading string) bool { return strings.EqualFold(heading, name) })
		}
		if column >= 0 {
			columns = append(columns, column)
			continue
		}
		from, to, isRange := strings.Cut(name, "-")
		if !isRange {
			to = from
		}
		first, errFirst := strconv.Atoi(from)
		last, errLast := strconv.Atoi(to)
		if errFirst != nil || errLast != nil || first <= margin || last < first || last > margin+width {
			return nil, fmt.Errorf("-columns: there is no column %s: give headings, or numbers from %d to %d", textio.Quote(name), margin+1, margin+width)
		}
		columns = append(columns, counting(first-1-margin, last-first+1)...)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(columns)))) < len(columns) {
		return nil, fmt.Errorf("-columns: a column is named twice in %s", textio.Quote(strings.Join(wanted, ",")))
	}
	return columns, nil
}

// noteUnused tells of the columns that a reader passes over, unless the user chose them.
func (l *list) noteUnused(used []int, why string) {
	const mostNamed = 5
	used = slices.Sorted(slices.Values(used))
	var names []string
	for _, column := range l.dataColumns() {
		if !isIn(used, column) {
			names = append(names, heading(l.header, column))
		}
	}
	switch count := len(names); {
	case count == 0 || l.options.Columns != nil:
	case count == 1:
		l.note(textio.Place{}, "the column %s is not used%s", names[0], why)
	case count <= mostNamed:
		l.note(textio.Place{}, "the columns %s are not used%s", strings.Join(names, ", "), why)
	default:
		l.note(textio.Place{}, "the columns %s and %d more are not used%s", strings.Join(names[:mostNamed], ", "), count-mostNamed, why)
	}
}
