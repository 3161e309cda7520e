package input

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

// maxNameColumns is the most levels of row names.
const maxNameColumns = 3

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
	mayBeEnds := hasMoreWords && f.kindOf(f.left+1) != table.Number
	mayBeSplitNames := f.Spaced && (hasMoreWords || f.left > 1)
	if mayBeEnds || mayBeSplitNames || isHidden && !f.confirmsHeader() {
		return nil
	}
	return f.asMatrix(BothNames, !f.hasNumbersForHeader() || f.hasPlainNumbering())
}

func (f *frame) asMatrix(names Names, isSure bool) *reading {
	return &reading{f.readMatrix, "-format matrix -names " + string(names), isSure}
}

// columnNamedBy returns the column whose cells are mostly among the headings, or noColumn.
func (s *sheet) columnNamedBy(headings []string) int {
	_, widest := s.widths()
	isAmong := func(column int, headings []string) bool {
		names := s.column(column, sampleSize)
		shared := countShared(names, headings)
		// One match is no evidence if it may be the diagonal of a triangle with no row names.
		mayBeDiagonal := s.Kind(names[0]) == table.Missing || s.Kind(names[0]) == table.Number && s.widthOf(s.first) == 1
		isEnough := shared > 1 || shared == 1 && !mayBeDiagonal
		lacksOneName := s.outline() != rectangle && isEnough && shared == len(names)-1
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
	// A triangle with no diagonal has no column for one row, and a header may be cut short.
	mayLackOne := f.outline != rectangle || len(headings) >= fewItems && len(headings) < f.size()
	switch corner := f.header[0]; {
	case f.kindOf(f.left) == table.Text, unmatched > 1, unmatched == 1 && !mayLackOne:
		return false
	case f.addedCorner || f.left != 1:
		return true
	case corner != "":
		return f.Kind(corner) == table.Text || !f.hasNumbersForHeader() && f.Kind(corner) == table.Missing
	}
	return !f.isBareWithBlankDiagonal()
}

// isBareWithBlankDiagonal reports whether an empty corner is rather the start of
// an empty diagonal, in a symmetric matrix with no names.
func (f *frame) isBareWithBlankDiagonal() bool {
	bare, headings := f.sheet, f.headings()
	bare.first, bare.header = f.first-1, nil
	isLikeWeights := f.areNumbers(headings) && !isIncreasing(headings) && (wholeNumbers(headings) == nil || !f.hasFractions(f.row(f.first)))
	return isLikeWeights && f.cell(f.first, 1) == "" && bare.frame(noColumn).isSymmetric()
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
