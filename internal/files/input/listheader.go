package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

// topRow is a list's first row, when it passes for data and may be a header.
type topRow struct {
	*list
	numbers []string
	// lead has as many of the first cells as there are cells that are no numbers.
	lead []string
}

// findHiddenHeader looks for the headers that pass for data or for a comment.
func (l *list) findHiddenHeader() {
	cells := l.row(l.first)
	numbers := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return l.Kind(cell) != table.Number })
	top := topRow{l, numbers, cells[:len(cells)-len(numbers)]}
	switch {
	case l.commentNamesColumns():
		l.takeComment()
	case top.isSurelyHeader():
		l.takeHeader()
	case top.isLikelyHeader():
		l.note(l.Place(l.first, -1), "this is taken for a header: use -names %s if it is data", l.namesWith(false))
		l.takeHeader()
	case top.isPossiblyHeader():
		l.note(l.Place(l.first, -1), "this is read as data: use -names %s if it is a header", l.namesWith(true))
	}
}

// commentNamesColumns asks for known headings, except among features, which may
// have any. Between spaces, a sentence could have a word for each by accident.
func (l *list) commentNamesColumns() bool {
	const weightColumn = 2
	hasKnownHeadings := namesColumns(l.Comment) || findRole(l.Comment, weightRole) == weightColumn
	return l.commentIsHeader() && (hasKnownHeadings || l.options.Metric != "" && !l.Spaced)
}

func (t topRow) isSurelyHeader() bool {
	headsNumbers := len(t.lead) == 1 && t.lead[0] != "" && t.areNumbers(t.column(0, sampleSize)[1:])
	namesByNumber := t.numbersColumns() && t.hasCorner() && (isCounting(t.numbers) || headsNumbers)
	hasKnownHeadings := namesColumns(t.lead) && countShared(t.lead, t.column(0, sampleSize)[1:]) == 0
	return t.options.Names.onColumns() || namesByNumber || hasKnownHeadings
}

func (t topRow) isLikelyHeader() bool {
	if t.numbersColumns() && (t.hasCorner() || len(t.lead) <= 1 && t.isUnlikeData()) {
		return true
	}
	return t.namesEnds() || t.options.Metric != "" && t.hasYears()
}

func (t topRow) isPossiblyHeader() bool {
	isInOrder := len(t.numbers) > fewItems && t.rises(t.numbers) || t.countsFromZero()
	return t.numbersColumns() && len(t.lead) <= 1 && isInOrder || t.options.Metric != "" && t.mayHeadFeatures()
}

// numbersColumns reports whether the row ends in numbers that all differ.
func (t topRow) numbersColumns() bool {
	return len(t.numbers) > 0 && t.areNumbers(t.row(t.first)[len(t.lead):]) && areDistinct(t.numbers)
}

// hasCorner reports whether the row starts with what stands above names.
func (t topRow) hasCorner() bool {
	return len(t.lead) > 0 && (t.lead[0] == "" || len(t.numbers) > 1 && roleOf(t.lead[0]) == nameRole)
}

func (t topRow) countsFromZero() bool {
	return len(t.numbers) > 1 && t.numbers[0] == "0" && isCounting(t.numbers)
}

func (s *sheet) rises(cells []string) bool {
	return slices.IsSortedFunc(cells, func(a, b string) int { return cmp.Compare(s.weight(a), s.weight(b)) })
}

// isUnlikeData reports whether the numbers alone make a long rise, or are plain
// digits where those below never are.
func (t topRow) isUnlikeData() bool {
	const enoughRows, enoughColumns = 5, 5
	from, count := len(t.lead), len(t.numbers)
	alsoRises := func(row int) bool { return row > t.first && t.rises(t.row(row)[min(from, t.widthOf(row)):]) }
	risesAlone := count >= 2*enoughColumns && t.rises(t.numbers) && !slices.ContainsFunc(t.sample(), alsoRises)
	if risesAlone || count >= enoughColumns && isCounting(t.numbers) {
		return true
	}
	isDigits := func(cell string) bool { return strings.Trim(cell, "-0123456789") == "" }
	compared, differing := min(count, enoughColumns), 0
	for column := from; column < from+compared; column++ {
		if cells := t.column(column, sampleSize); isDigits(cells[0]) && !slices.ContainsFunc(cells[1:], isDigits) {
			differing++
		}
	}
	isConvincing := t.size() > enoughRows || t.Kind(t.cell(t.first+1, from)) == table.Text
	if t.countsFromZero() {
		return differing == compared || differing > 0 && isConvincing
	}
	return differing == compared && (compared == enoughColumns || compared > 2 && isConvincing && t.rises(t.numbers))
}

// namesEnds reports whether two words head the ends of edges, with no weight or
// with pandas' 0 above it: they never come again, though other names do.
func (t topRow) namesEnds() bool {
	if len(t.lead) != 2 || len(t.numbers) > 0 && !slices.Equal(t.numbers, []string{"0"}) {
		return false
	}
	body := *t.list
	body.first++
	ends := body.examineEnds(0, 1)
	return ends.overlap > 0 && ends.names[t.lead[0]] == 0 && ends.names[t.lead[1]] == 0 && (len(t.numbers) == 0 || ends.coverAllPairs())
}

// hasYears reports whether the numbers are years in order, above rows that are not.
func (t topRow) hasYears() bool {
	const earliest, latest = 1700, 2200
	areYears := func(row int) bool {
		isOther := func(cell string) bool { return !(t.weight(cell) >= earliest && t.weight(cell) <= latest) }
		return len(slices.DeleteFunc(slices.Clone(t.row(row)), isOther)) == len(t.numbers)
	}
	return len(t.numbers) > 1 && isIncreasing(t.numbers) && areYears(t.first) && !slices.ContainsFunc(t.sample()[1:], areYears)
}

// mayHeadFeatures reports whether the numbers could be times, doses or samples.
// They must all differ, and be in order or, beside a name, whole.
func (t topRow) mayHeadFeatures() bool {
	if len(t.numbers) < 2 || !areDistinct(t.numbers) {
		return false
	}
	reversed := slices.Clone(t.numbers)
	slices.Reverse(reversed)
	isInOrder := t.rises(t.numbers) || t.rises(reversed)
	if t.line(t.first).count(table.Text) == 0 {
		return isInOrder && len(t.numbers) > fewItems
	}
	return wholeNumbers(t.numbers) != nil || isInOrder && len(t.numbers) > 2
}

// namesWith is the flag's value that settles the header, and leaves the rest as it is.
func (s *sheet) namesWith(header bool) Names {
	isText := func(column int) bool { return s.Kind(s.cell(s.end-1, column)) == table.Text }
	// Two columns of text are the ends of edges, except among features.
	hasRowNames := isText(0) && (!isText(1) || s.options.Metric != "")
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

// alignHeader supplies the heading of the row names, which R leaves out.
func (l *list) alignHeader(kinds []table.Kind) {
	if l.Structured || len(l.header) == 0 || len(l.header) != l.width-1 {
		return
	}
	hasRowNumbers := isIncreasing(l.column(0, sampleSize)) && (l.Spaced || l.countsRows(0))
	hasRowNames := kinds[0] == table.Text && kinds[1] == table.Number && (roleOf(l.header[0]).isAxis() || !namesColumns(l.header))
	switch {
	case l.options.Names.onRows(), hasRowNumbers, hasRowNames:
		l.header = append([]string{""}, l.header...)
	case kinds[len(l.header)] == table.Number:
		// The stray cells get their error when the rows are read.
		l.width = len(l.header)
	}
}
