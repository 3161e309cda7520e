package input

import (
	"cmp"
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

// findHiddenHeader looks for the headers that pass for data or for a comment.
func (l *list) findHiddenHeader() {
	top := l.row(l.first)
	numbering := slices.DeleteFunc(slices.Clone(top), func(cell string) bool { return l.Kind(cell) != table.Number })
	names := top[:len(top)-len(numbering)]
	// A row of numbers, after a few names, may be a header that numbers the columns.
	mayNumber := len(numbering) > 0 && l.areNumbers(top[len(names):]) && areDistinct(numbering)
	hasCorner := len(names) > 0 && (names[0] == "" || len(numbering) > 1 && roleOf(names[0]) == nameRole)
	switch isTelling := namesColumns(l.Comment) || findRole(l.Comment, weightRole) == 2; {
	case l.commentIsHeader() && (isTelling || l.options.Metric != "" && !l.Spaced):
		l.takeComment()
	case l.options.Names.onColumns(), mayNumber && hasCorner && isCounting(numbering),
		namesColumns(names) && countShared(names, l.column(0, sampleSize)[1:]) == 0:
		l.takeHeader()
	case mayNumber && (hasCorner || len(names) <= 1 && l.isUnlikeData(len(names))), l.namesEnds(names, numbering):
		l.note(l.Place(l.first, -1), "this is taken for a header: use -names %s if it is data", l.namesWith(false))
		l.takeHeader()
	case mayNumber && len(names) <= 1 && (len(numbering) > fewItems && l.rises(numbering) || countsFromZero(numbering)):
		l.note(l.Place(l.first, -1), "this is read as data: use -names %s if it is a header", l.namesWith(true))
	}
}

func countsFromZero(cells []string) bool {
	return len(cells) > 1 && cells[0] == "0" && isCounting(cells)
}

func (l *list) rises(cells []string) bool {
	return slices.IsSortedFunc(cells, func(a, b string) int { return cmp.Compare(l.weight(a), l.weight(b)) })
}

// namesWith is the flag's value that settles the header, and leaves the rest as it is.
func (l *list) namesWith(header bool) Names {
	hasRowNames := l.Kind(l.cell(l.end-1, 0)) == table.Text && l.Kind(l.cell(l.end-1, 1)) != table.Text
	switch {
	case header && hasRowNames:
		return BothNames
	case header:
		return ColumnNames
	case hasRowNames:
		return RowNames
	}
	return NoNames
}

// isUnlikeData judges the first row's numbers, from some column on. They are unlike
// those below if they alone make a long rise, or are plain digits where the rest never are.
func (l *list) isUnlikeData(from int) bool {
	const enoughRows, enoughColumns = 5, 5
	numbering := l.row(l.first)[from:]
	alsoRises := func(row int) bool { return row > l.first && l.rises(l.row(row)[min(from, l.widthOf(row)):]) }
	if len(numbering) >= enoughColumns && isCounting(numbering) || len(numbering) >= 2*enoughColumns && l.rises(numbering) && !slices.ContainsFunc(l.sample(), alsoRises) {
		return true
	}
	isDigits := func(cell string) bool { return strings.Trim(cell, "-0123456789") == "" }
	compared, differing := min(len(numbering), enoughColumns), 0
	for column := from; column < from+compared; column++ {
		if cells := l.column(column, sampleSize); isDigits(cells[0]) && !slices.ContainsFunc(cells[1:], isDigits) {
			differing++
		}
	}
	isConvincing := l.size() > enoughRows || l.Kind(l.cell(l.first+1, from)) == table.Text
	if countsFromZero(numbering) {
		return differing == compared || differing > 0 && isConvincing
	}
	return differing == compared && (compared == enoughColumns || compared > 2 && isConvincing && l.rises(numbering))
}

// namesEnds reports whether two words head the ends of edges, with no weight or
// with pandas' 0 above it: they never come again, though other names do.
func (l *list) namesEnds(names, numbering []string) bool {
	if len(names) != 2 || len(numbering) > 1 || len(numbering) == 1 && numbering[0] != "0" {
		return false
	}
	body := *l
	body.first++
	ends := body.examineEnds(0, 1)
	return ends.overlap > 0 && ends.names[names[0]] == 0 && ends.names[names[1]] == 0 && (len(numbering) == 0 || ends.coverAllPairs())
}

// alignHeader supplies the heading of the row names, which R leaves out.
func (l *list) alignHeader(kinds []table.Kind) {
	if l.Structured || len(l.header) == 0 || len(l.header) != l.width-1 {
		return
	}
	leadsWithCoordinate := slices.Contains([]role{xRole, yRole, latitudeRole, longitudeRole}, roleOf(l.header[0]))
	switch {
	case l.options.Names.onRows(), isIncreasing(l.column(0, sampleSize)) && (l.Spaced || l.countsRows(0)),
		kinds[0] == table.Text && kinds[1] == table.Number && (leadsWithCoordinate || !namesColumns(l.header)):
		l.header = append([]string{""}, l.header...)
	case kinds[len(l.header)] == table.Number:
		// The stray cells get their error when the rows are read.
		l.width = len(l.header)
	}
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
