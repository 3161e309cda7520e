package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

const (
	// fewItems is the size up to which a table may be symmetric, or its numbers
	// in order, by accident.
	fewItems = 3
	// maxNameColumns is the most levels of row names.
	maxNameColumns = 3
)

// fitLabelled goes by the names alone, so the weights may be anything.
func fitLabelled(l *list) *reading {
	s := l.whole
	isHidden := s.mayHideHeader() && s.options.Names == ""
	if s.mayHideHeader() {
		s.takeHeader()
	}
	if names := s.options.Names; s.header == nil || names != "" && names != BothNames {
		return nil
	}
	nameColumn := s.columnNamedBy(s.header)
	if nameColumn == noColumn {
		return nil
	}
	f := s.frame(nameColumn)
	// More words beside the names are remarks, unless they may be an edge's other end or half a name.
	hasMoreWords := f.kindOf(f.left) == table.Text && f.size() > 1
	if hasMoreWords && (f.Spaced || f.kindOf(f.left+1) != table.Number) || f.Spaced && f.left > 1 || isHidden && !f.confirmsHeader() {
		return nil
	}
	return &reading{f.readMatrix, matrixFlags(BothNames), !f.hasNumbersForHeader() || f.hasPlainNumbering()}
}

func matrixFlags(names Names) string { return "-format matrix -names " + string(names) }

// columnNamedBy returns the column whose cells are mostly among the headings, or noColumn.
func (s *sheet) columnNamedBy(headings []string) int {
	_, widest := s.widths()
	isAmong := func(column int, headings []string) bool {
		names := s.column(column, sampleSize)
		shared := countShared(names, headings)
		lacksOneName := s.outline() != rectangle && shared > 0 && shared == len(names)-1
		repeatsNames := shared > 1 && shared == countShared(names, names) && len(headings) == s.size()
		return 2*shared > len(names) || lacksOneName || repeatsNames
	}
	// The innermost of several levels of names stands just before a square of weights.
	inner := len(headings) - s.size() - 1
	hasLevels := inner > 0 && inner < maxNameColumns && (headings[0] == "" || s.Kind(headings[inner]) == table.Text)
	switch {
	case hasLevels && isAmong(inner, headings[inner+1:]):
		return inner
	case isAmong(0, headings):
		return 0
	case s.size() > 2 && s.Kind(s.cell(s.first, widest-1)) == table.Text && isAmong(widest-1, headings):
		return widest - 1
	}
	return noColumn
}

// confirmsHeader asks more of a header that passes for data: that it has nearly
// every row's name, and is not the first row of a symmetric matrix, which repeats
// the first column just as well.
func (f *frame) confirmsHeader() bool {
	names, headings := f.column(f.nameColumn, sampleSize), f.headings()
	unmatched := countShared(names, names) - countShared(names, headings)
	switch corner := f.header[0]; {
	case f.kindOf(f.left) == table.Text, unmatched > 1, unmatched == 1 && f.outline == rectangle && (len(headings) >= f.size() || len(headings) < fewItems):
		return false
	case f.addedCorner || f.left != 1:
		return true
	case corner != "":
		return f.Kind(corner) == table.Text || !f.hasNumbersForHeader() && f.Kind(corner) == table.Missing
	}
	bare := f.sheet
	bare.first, bare.header = f.first-1, nil
	isLikeWeights := f.areNumbers(headings) && !isIncreasing(headings) && (wholeNumbers(headings) == nil || !f.hasFractions(f.row(f.first)))
	return !isLikeWeights || f.cell(f.first, 1) != "" || !bare.frame(noColumn).isSymmetric()
}

// headings are those to the right of the row names.
func (f *frame) headings() []string { return f.header[min(f.left, len(f.header)):] }

func (f *frame) hasNumbersForHeader() bool {
	isWord := func(column int) bool { return f.Kind(f.header[column]) != table.Number }
	return len(f.header) > 0 && !f.Headed && !slices.ContainsFunc(f.weightColumns(), isWord)
}

// hasPlainNumbering reports whether a header of numbers is one that no row of
// weights would resemble.
func (f *frame) hasPlainNumbering() bool {
	names := f.headings()
	cornerIsLikeDiagonal := f.header[0] == f.cell(f.first, f.left) && f.outline == rectangle && !f.addedCorner
	return roleOf(f.header[0]) == nameRole || len(names) > fewItems+1 && isIncreasing(names) || isCounting(names) && !cornerIsLikeDiagonal
}

// fitSymmetric fits a symmetric square, or a triangle, with names where given.
func fitSymmetric(names Names) func(*list) *reading {
	return func(l *list) *reading {
		f := l.whole.frameWith(names)
		if f == nil || !f.isSymmetric() {
			return nil
		}
		isSmall := f.size() <= fewItems && !f.Structured && (names == NoNames || namesColumns(f.header))
		hasBlankCorner := names == NoNames && !f.Structured && f.cell(f.first, 0) == ""
		return &reading{f.readMatrix, matrixFlags(names), !isSmall && !hasBlankCorner && !f.hasNumbersForNames()}
	}
}

// fitAnySquare leaves it to the reader to say what is wrong with the weights, if
// anything. With no symmetry to go by, numbers must be in order to be names.
func fitAnySquare(l *list) *reading {
	for _, names := range []Names{NoNames, ColumnNames, RowNames, BothNames} {
		f := l.whole.frameWith(names)
		if f == nil || names == ColumnNames && l.index == 0 {
			continue
		}
		if f.hasNumbersForNames() && f.options.Names == "" {
			isInOrder := (!f.hasNumbersForHeader() || isIncreasing(f.headings())) && (f.left == 0 || isIncreasing(f.column(0, sampleSize)))
			if !isInOrder || f.size() <= fewItems {
				continue
			}
		}
		return &reading{f.readMatrix, matrixFlags(names), f.size() > fewItems || f.Structured}
	}
	return nil
}

func (f *frame) hasNumbersForNames() bool {
	return f.hasNumbersForHeader() || f.left > 0 && !f.Named && f.kindOf(0) == table.Number
}

// frameWith returns the sheet as a matrix with names in those places, or nil if
// it has the wrong size or the wrong kind of cells for that.
func (s sheet) frameWith(names Names) *frame {
	if stated := s.options.Names; stated != "" && stated != names {
		return nil
	}
	hasComment := s.commentIsHeader() && len(s.Comment) == s.size()
	switch {
	case !names.onColumns() && (s.header != nil || hasComment && names == NoNames):
		return nil
	case hasComment && names == ColumnNames:
		s.takeComment()
	case names.onColumns() && s.mayHideHeader() && (s.size() > 2 || s.options.Names != ""):
		s.takeHeader()
	case names.onColumns() && s.header == nil:
		return nil
	}
	nameColumn := noColumn
	if names.onRows() {
		nameColumn = 0
	}
	f := s.frame(nameColumn)
	isStated := s.options.Names != ""
	switch {
	case f.kindOf(f.left) == table.Text && (f.size() > 1 || f.left == 0), f.kindOf(f.left+1) == table.Text && f.size() > 2:
	case f.header == nil && f.outline == rectangle && f.size() > 2 && f.kindOf(f.widest-1) == table.Text:
	case s.Named && !names.onRows(), !slices.Contains(f.kinds, table.Number):
	case names.onRows() && !isStated && !f.mayHaveRowNames():
	case f.hasSquareSize():
		f.noteDoubtfulNames()
		return f
	}
	return nil
}

// noteDoubtfulNames tells of names that nothing confirms, and that may be something else.
func (f *frame) noteDoubtfulNames() {
	switch {
	case f.options.Names != "" || f.Structured:
	case f.header == nil && f.left > 0 && f.kindOf(0) == table.Number && !isIncreasing(f.column(0, sampleSize)):
		f.note(f.Place(f.first, 0), "the numbers in this column are taken for names: if they are weights, a row is missing")
	case f.left > 0:
	case f.hasNumbersForHeader() && !isIncreasing(f.header):
		f.note(f.Place(max(0, f.first-1), -1), "these numbers are taken for names: if they are weights, a column is missing")
	case f.Spaced && !f.hasNumbersForHeader() && slices.ContainsFunc(f.header, table.IsNumeric):
		f.note(f.Place(max(0, f.first-1), -1), "this is taken for the names of the columns: use -names none if it is a title")
	}
}

// mayHaveRowNames is wary of numbers, which a triangle or a corner could own.
func (f *frame) mayHaveRowNames() bool {
	switch {
	case f.Named || f.kindOf(0) == table.Text:
		return true
	case f.header != nil:
		return f.Kind(table.At(f.header, 0)) != table.Number && !(f.addedCorner && f.hasNumbersForHeader())
	}
	names := f.column(0, sampleSize)
	return !f.Structured && f.outline == rectangle && areDistinct(names) && (len(names) > 2 || len(names) == 2 && isCounting(names))
}

// hasSquareSize compares the number of rows with that of the columns of weights.
func (f *frame) hasSquareSize() bool {
	rows := f.size()
	if f.header != nil {
		columns := len(f.weightColumns())
		return columns == rows && f.typical <= len(f.header) || f.outline != rectangle && columns == rows+1 && f.tip() == 1
	}
	if f.outline == lowerStairs || f.outline == upperStairs {
		return f.tip() == 1 || f.tip() == 0 && (f.left > 0 || f.Structured)
	}
	return f.typical-f.left == rows || f.widest-f.left == rows
}

// isSymmetric judges the top left of the weights. A triangle counts, and so
// does a square with one side left blank or zero. In a small one, zeros are
// common enough to need names and a constant diagonal too.
func (f *frame) isSymmetric() bool {
	const side, float32Rounding = 16, 1e-6
	if f.outline != rectangle {
		return true
	}
	n := min(f.size(), side)
	corner, diagonal := make([][]float64, n), map[float64]bool{}
	for i := range corner {
		for j := range n {
			corner[i] = append(corner[i], f.weight(f.cell(f.first+i, f.left+j)))
		}
		if !math.IsNaN(corner[i][i]) {
			diagonal[corner[i][i]] = true
		}
	}
	if len(diagonal) > 1 && (n < fewItems || n == fewItems && namesColumns(f.header)) {
		return false
	}
	zeroIsBlank := n > fewItems || len(diagonal) <= 1 && (f.header != nil || f.left > 0)
	above, below := sidesThatHold(corner, func(weight float64) bool { return !math.IsNaN(weight) && (weight != 0 || !zeroIsBlank) })
	isMirrored := true
	eachPair(n, func(i, j int) {
		isMirrored = isMirrored && isWithin(corner[i][j], corner[j][i], float32Rounding)
	})
	return isMirrored || above != below
}

// fitCondensed fits one column or one row that has a number for each pair.
func fitCondensed(l *list) *reading {
	isColumn := len(l.numbers) == 1 && len(l.texts) == 0
	isRow := l.size() == 1 && l.header == nil && len(l.numbers) == l.width
	count := l.size() * len(l.numbers)
	if !isColumn && !isRow || count < 3 || itemsOfPairs(count) == 0 || l.index >= 0 && !l.countsRows(l.index) {
		return nil
	}
	return &reading{l.readCondensed, "-format matrix", true}
}
