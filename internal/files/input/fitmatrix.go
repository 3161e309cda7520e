package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

// fewItems is the size up to which a table may be symmetric, or its numbers in
// order, by accident.
const fewItems = 3

// fitSymmetric fits a symmetric square, or a triangle, with names where given.
func fitSymmetric(names Names) func(*list) *reading {
	return func(l *list) *reading {
		f := l.whole.frameWith(names)
		if f == nil || !f.isSymmetric() || names == NoNames && f.startsWithNumbering() {
			return nil
		}
		isSmall := f.size() <= fewItems && !f.Structured && (names == NoNames || namesColumns(f.header))
		hasBlankCorner := names == NoNames && !f.Structured && f.cell(f.first, 0) == ""
		return f.asMatrix(names, !isSmall && !hasBlankCorner && !f.hasNumbersForNames())
	}
}

// startsWithNumbering recognises a header that counts the columns above a triangle
// with an empty diagonal, which would pass for one more row of it.
func (f *frame) startsWithNumbering() bool {
	if f.options.Names != "" || f.outline != upperIndented || f.size() <= fewItems || !isCounting(f.row(f.first)) {
		return false
	}
	_, hasConstantDiagonal := f.longEdge()
	return !hasConstantDiagonal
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
		return f.asMatrix(names, f.size() > fewItems || f.Structured)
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
	suitsRows := !s.Named
	if names.onRows() {
		suitsRows = s.options.Names != "" || f.mayHaveRowNames()
	}
	if !suitsRows || !f.holdsWeights() || !f.hasSquareSize() {
		return nil
	}
	f.noteDoubtfulNames()
	return f
}

// holdsWeights reports whether there are numbers, and no column of words among
// the first two, or at the end with no heading. In a very small table one faulty
// cell makes such a column, and is better left to get its own error.
func (f *frame) holdsWeights() bool {
	isText := func(column int) bool { return f.kindOf(column) == table.Text }
	startsWithText := isText(f.left) && (f.size() > 1 || f.left == 0)
	endsWithText := f.header == nil && f.outline == rectangle && isText(f.widest-1)
	hasText := startsWithText || f.size() > 2 && (isText(f.left+1) || endsWithText)
	return !hasText && slices.Contains(f.kinds, table.Number)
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
		return f.Kind(table.At(f.header, 0)) != table.Number && (!f.addedCorner || !f.hasNumbersForHeader())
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
