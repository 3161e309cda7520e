package input

import (
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// outline is the shape that a matrix's cells have in the file.
type outline int

const (
	square outline = iota
	// lowerStairs has one more cell in each row.
	lowerStairs
	// upperStairs has one fewer, and every row starts at the left edge.
	upperStairs
	// upperIndented has one more empty cell at the start of each row.
	upperIndented
)

// layout is a frame read as a matrix: where its names and weights stand.
type layout struct {
	frame
	outline     outline
	nameColumn  int      // of the row names, or -1
	left        int      // the first column of weights
	columns     int      // how many columns of weights there are
	extras      int      // how many columns to their right hold something else
	tip         int      // how many cells a triangle has in its shortest row
	columnNames []string // nil if there are none
}

func (f frame) asMatrix() (layout, error) {
	l := layout{frame: f, nameColumn: -1}
	if err := l.findNumericHeader(); err != nil {
		return l, err
	}
	l.skipTotalsRow()
	kinds := l.columnKinds()
	l.outline = l.findOutline()
	width := l.typicalWidth()
	if l.outline != square {
		width = len(kinds)
	} else if len(l.Cells(l.first, nil)) > width {
		// Empty last cells may be weights that are missing.
		width = max(width, min(len(kinds), l.size()+1), min(l.size(), len(l.Cells(l.first, nil))-1))
	}
	if l.header == nil {
		l.adoptComment(width)
	}
	if len(l.header) == width-1 && width > 1 && width <= len(kinds) && kinds[width-1] == table.Text && l.outline == square {
		l.header = append(slices.Clip(l.header), "") // the last column has no heading
	}
	end := l.findLastWeights(kinds, width)
	if l.nameColumn < 0 && l.leadsWithNames(kinds, end) {
		l.nameColumn, l.left = 0, 1
	}
	l.columns, l.tip = max(0, end-l.left), l.tipWidth()
	if l.tip < 0 {
		l.outline = square // a row lacks even its name
	}
	if l.header == nil {
		return l, nil
	}
	err := l.takeColumnNames(end)
	return l, err
}

// takeColumnNames lets the header say how many columns there are, unless most
// rows are wider than it.
func (l *layout) takeColumnNames(width int) error {
	place := l.Place(max(l.headerRow, 0), -1)
	l.columnNames = l.header[:len(l.header)-l.extras]
	if l.left == 1 && l.hasCorner(width) {
		l.columnNames = l.columnNames[1:]
	}
	if l.areLikeWeights(l.columnNames) {
		if wholeNumbers(l.columnNames) == nil && roleOf(l.header[0]) != nameRole {
			return unclearCorner(place)
		}
		l.note(place, "the numbers are taken for names: if they are weights, write 0 in the first cell")
	}
	count := len(l.columnNames)
	if count < l.columns && l.outline == square && l.typicalWidth() > l.left+count {
		return place.Errorf("there are %s for %d columns: name each column, and start a title with #", plural(count, "name"), l.columns)
	}
	l.columns = count
	return nil
}

// areLikeWeights reports whether the names are numbers in no order.
func (l *layout) areLikeWeights(names []string) bool {
	isName := func(cell string) bool { return l.Kind(cell) != table.Number }
	isOrdered := isCounting(names) || len(names) > widestList && isIncreasing(names)
	return !l.Structured && len(names) > 0 && !slices.ContainsFunc(names, isName) && !isOrdered
}

// findNumericHeader decides whether a first row of numbers names the columns.
// That takes care, since the first row of a symmetric matrix repeats its first
// column just as a header does.
func (l *layout) findNumericHeader() error {
	if l.header != nil || l.Structured || l.size() < 2 {
		return nil
	}
	top, below := l.row(l.first), l.size()-1
	if len(top) == 0 || l.censusOf(l.first).numbers < len(top)-1 {
		return nil
	}
	firstColumn := l.column(l.rowsFrom(l.first+1, sampleSize), 0)
	corner, names := top[0], top[1:]
	isHeader := false
	switch {
	case l.Kind(corner) == table.Number:
		isHeader = l.isHeaderWithoutCorner(top, firstColumn)
	case len(names) == 0 || !areDistinct(names):
	case l.Kind(firstColumn[0]) == table.Text:
		// The rows have words for names, and the columns only numbers.
		isHeader = corner == "" || len(names) == below && isCounting(names) && len(l.row(l.end-1)) == len(top)
	case l.Kind(firstColumn[0]) == table.Missing || corner != "" && l.Kind(corner) == table.Missing:
		// NA marks a diagonal or an empty triangle, never a corner or a name.
	case l.cell(l.first+1, 1) != corner || below > 2 && l.outlineBelowTop() != square:
		// The corner is unlike the diagonal below it.
		isHeader = corner == "" || countShared(firstColumn, names) == len(firstColumn)
	case corner != "" || wholeNumbers(names) == nil:
		// The corner is the first cell of the diagonal.
	case isCounting(names) && (names[0] == "0" || len(names) > widestList), l.hasFractions(len(top) - 1):
		// Corner and diagonal are both empty, but these numbers are unlike weights.
		isHeader = true
	case isIncreasing(names) && below > 1:
		return unclearCorner(l.Place(l.first, -1))
	}
	if isHeader {
		l.takeHeader(l.first)
	}
	return nil
}

// isHeaderWithoutCorner judges a first row that is all numbers.
func (l *layout) isHeaderWithoutCorner(top, firstColumn []string) bool {
	below, widest := l.size()-1, l.widestBelow(l.first)
	switch {
	case len(top) == below+1:
		// The last row of a triangle with no diagonal is empty.
		return isCounting(top) && l.findOutline() == upperIndented && !l.hasConstantEdge()
	case len(top) != below:
		return false
	case widest == below:
		return isIncreasing(top) && (below > widestList || isCounting(top))
	case widest != below+1 || !areDistinct(top):
		return false
	}
	isDist := l.outlineBelowTop() == lowerStairs && isCounting(top) && isCounting(append(top[:1:1], firstColumn...))
	return isDist || countShared(firstColumn, top) == len(firstColumn) || l.Kind(firstColumn[0]) == table.Text
}

func unclearCorner(place textio.Place) error {
	return place.Errorf("the row could be names or weights: write \"id\" in its first cell if they are names, or 0 if they are weights")
}

func (l layout) outlineBelowTop() outline {
	l.first++
	return l.findOutline()
}

// skipTotalsRow drops a row of totals, unless a column of the same name shows
// that it is an item.
func (l *layout) skipTotalsRow() {
	name := l.cell(l.end-1, 0)
	if !isTotal(name) || l.Structured {
		return
	}
	top := l.row(l.first)
	if l.header != nil && countShared([]string{name}, l.header) == 0 || l.header == nil && l.size() == len(top) || l.endsWithSum(top) {
		l.skipTotals(name)
	}
}

func (l *layout) endsWithSum(cells []string) bool {
	sum, last := 0.0, 0.0
	for _, cell := range cells[min(1, len(cells)):] {
		sum += last
		last, _ = l.Value(cell)
	}
	const rounding = 0.01
	return len(cells) > 3 && (sum-last)*(sum-last) <= rounding*rounding*last*last
}

func (l *layout) findOutline() outline {
	if l.size() < 2 {
		return square
	}
	top, second, last := l.row(l.first), l.row(l.first+1), l.row(l.end-1)
	steps := l.size() - 1
	isBlank := func(cell string) bool { return cell == "" }
	switch {
	case len(second) == len(top)+1 && len(last) == len(top)+steps:
		return lowerStairs
	case len(second) == len(top)-1 && len(last) == len(top)-steps:
		return upperStairs
	case len(last) == len(top) && len(last) >= l.size() && l.censusOf(l.end-1).numbers <= 2 && slices.ContainsFunc(second, isBlank) &&
		!slices.ContainsFunc(last[len(last)-l.size()+1:len(last)-1], func(cell string) bool { return cell != "" }) &&
		last[len(last)-2] == "":
		return upperIndented
	}
	return square
}

func (l *layout) tipWidth() int {
	switch l.outline {
	case lowerStairs:
		return len(l.row(l.first)) - l.left
	case upperStairs:
		return len(l.row(l.end-1)) - l.left
	default:
		return 1
	}
}

// adoptComment takes the header that numpy.savetxt writes as a comment. Words
// between spaces are more often prose, unless the numbers are in its style too.
func (l *layout) adoptComment(width int) {
	isNumPy := strings.Contains(l.cell(l.first, 0), "000e")
	if l.outline == square && len(l.Comment) == width && width == l.size() && width > 1 && areDistinct(l.Comment) && (!l.Spaced || isNumPy) {
		l.header = l.Comment
		l.note(textio.Place{}, "the comment above the rows is taken for the names of the columns")
	}
}

// findLastWeights returns the column after the weights. Beyond it may stand
// remarks, totals or the row names.
func (l *layout) findLastWeights(kinds []table.Kind, width int) int {
	if len(l.header) < width || l.outline == lowerStairs || l.outline == upperStairs {
		return width
	}
	end := len(l.header)
	for ; end > l.size() && end > 1; end-- {
		heading := l.header[end-1]
		isText := end <= len(kinds) && kinds[end-1] == table.Text && l.size() > 1
		switch {
		case isText && l.nameColumn < 0 && kinds[0] != table.Text && areDistinct(l.column(l.sample(), end-1)):
			l.nameColumn = end - 1
		case isText, isTotal(heading) && !isTotal(l.cell(l.end-1, 0)):
			l.note(textio.Place{}, "the column %s holds no weights and is skipped", textio.Quote(heading))
		default:
			return min(width, end)
		}
		l.extras++
	}
	return min(width, end)
}

// leadsWithNames reports whether the first column names the rows.
func (l *layout) leadsWithNames(kinds []table.Kind, width int) bool {
	if l.Named || len(kinds) > 0 && kinds[0] == table.Text && (l.size() > 1 || width > 1) {
		return true
	}
	if l.Structured && l.header == nil {
		return false
	}
	cells := l.column(l.rowsFrom(l.first, sampleSize), 0)
	headings := len(l.header) - l.extras
	switch {
	case l.header == nil:
		return width == l.size()+1 && l.outline == square && isIncreasing(cells) && (isCounting(cells) || l.size() > widestList)
	case l.outline == lowerStairs && slices.Equal(cells, l.header[:min(len(cells), len(l.header))]) && !l.hasConstantEdge():
		return true
	case cellAt(l.header, 0) == "", headings == l.size() && width == l.size()+1 && areDistinct(cells):
		return true
	}
	isBlank := strings.Join(cells, "") == ""
	return headings == l.size()+1 && (isBlank && l.outline == square || isCounting(cells) && l.outline == square || countShared(cells, l.header[1:]) == len(cells)) ||
		headings != l.size() && countShared(cells, l.header) == len(cells) && len(cells) > 2
}

// hasCorner reports whether the header has a cell above the row names.
func (l *layout) hasCorner(width int) bool {
	names := l.columnNames
	switch {
	case len(names) == 0:
		return false
	case names[0] == "" || len(names) == l.size()+1 && l.outline == square:
		return true
	case len(names) == l.size() && foldedKey(names[0]) == foldedKey(l.cell(l.first, 0)):
		return false
	}
	return len(names) >= width
}
