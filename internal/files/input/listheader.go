package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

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
	case mayNumber && (hasCorner || len(names) <= 1 && l.isUnlikeData(len(names))), l.namesEnds(names, numbering), l.startsWithYears(numbering):
		l.note(l.Place(l.first, -1), "this is taken for a header: use -names %s if it is data", l.namesWith(false))
		l.takeHeader()
	case mayNumber && len(names) <= 1 && (len(numbering) > fewItems && l.rises(numbering) || countsFromZero(numbering)), l.mayHeadFeatures(numbering):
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
func (s *sheet) namesWith(header bool) Names {
	hasRowNames := s.Kind(s.cell(s.end-1, 0)) == table.Text && (s.Kind(s.cell(s.end-1, 1)) != table.Text || s.options.Metric != "")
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
	leadsWithCoordinate := roleOf(l.header[0]).isAxis()
	switch {
	case l.options.Names.onRows(), isIncreasing(l.column(0, sampleSize)) && (l.Spaced || l.countsRows(0)),
		kinds[0] == table.Text && kinds[1] == table.Number && (leadsWithCoordinate || !namesColumns(l.header)):
		l.header = append([]string{""}, l.header...)
	case kinds[len(l.header)] == table.Number:
		// The stray cells get their error when the rows are read.
		l.width = len(l.header)
	}
}
