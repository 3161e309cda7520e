package input

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

func (l list) asEdges(isSure bool) *reading {
	return &reading{func() (*Dataset, error) { return l.readEdges(nil) }, "-format edges", isSure}
}

func fitHeadedEdges(l *list) *reading {
	namesEnds := l.find(fromRole) >= 0 && l.find(toRole) >= 0
	namesWeight := len(l.texts) == 0 && len(l.numbers) == 3 && l.find(weightRole) == l.numbers[2] && !namesColumns(l.header)
	if !namesEnds && !namesWeight && !l.isStacked() {
		return nil
	}
	return l.asEdges(true)
}

// isStacked recognises the header that pandas gives to a stacked matrix.
func (l *list) isStacked() bool { return slices.Equal(l.header, []string{"", "", "0"}) }

func fitHeadedPoints(l *list) *reading {
	axes, _ := l.headedAxes()
	if axes == nil || slices.Contains(l.texts, axes[0]) && slices.Contains(l.texts, axes[1]) {
		return nil
	}
	return &reading{l.readPoints, "-format points", true}
}

// fitNamedEdges fits two columns of names that overlap, or that stand side by
// side with one weight.
func fitNamedEdges(l *list) *reading {
	pairs := l.overlappingColumns()
	hasOneWeight := len(l.numbers) == 1 || l.find(weightRole) >= 0
	switch {
	case len(pairs) > 0 && (len(l.numbers) > 0 || l.widthOf(l.first) == l.widthOf(l.end-1)):
		return l.asEdges(true)
	case len(l.texts) >= 2 && hasOneWeight && (l.texts[1] == l.texts[0]+1 || l.header != nil):
		return l.asEdges(true)
	}
	return nil
}

// numberPairs describes the first two columns, if the rows have two or three
// numbers, and after them no words that could name a point.
func (l *list) numberPairs() (e *ends, ok bool) {
	if len(l.numbers) < 2 || len(l.numbers) > 3 || l.whole.outline() != rectangle {
		return nil, false
	}
	if len(l.texts) > 0 && (l.texts[0] < slices.Max(l.numbers) || areDistinct(l.column(l.texts[0], sampleSize))) {
		return nil, false
	}
	return l.firstColumns(), true
}

// firstColumns goes through the rows once, however many layouts ask.
func (l *list) firstColumns() *ends {
	if l.ends == nil {
		columns := l.dataColumns()
		l.ends = l.examineEnds(columns[0], columns[1])
	}
	return l.ends
}

func fitAllPairs(l *list) *reading {
	columns := l.dataColumns()
	if len(columns) != 3 || !slices.Contains(l.numbers, columns[2]) || l.whole.outline() != rectangle {
		return nil
	}
	if e := l.firstColumns(); len(e.names) < 3 || !e.coverAllPairs() || !e.loopsAreDiagonal() {
		return nil
	}
	return l.asEdges(false)
}

// fitNumberedEdges fits two columns of whole numbers, if they use every number
// from 0 or 1 up, or the third column is clearly of another sort.
func fitNumberedEdges(l *list) *reading {
	e, ok := l.numberPairs()
	if !ok || len(l.numbers) != 3 || l.beginsLikeMatrix() {
		return nil
	}
	if e.formGraph() || e.areWhole && l.hasFractions(l.column(l.numbers[2], sampleSize)) && !l.leadsWithNumbering() {
		return l.asEdges(false)
	}
	return nil
}

// fitWholeNumbers refuses what is as likely to be edges as to be points.
func fitWholeNumbers(l *list) *reading {
	e, ok := l.numberPairs()
	if !ok || !e.areWhole || l.beginsLikeMatrix() || len(l.numbers) > l.size() {
		return nil
	}
	if isLikePoints := len(l.numbers) == 2 || l.leadsWithNumbering() && e.largest > l.size()+1; isLikePoints && !e.formGraph() {
		return nil
	}
	refuse := func() (*Dataset, error) {
		return nil, l.Place(l.first, -1).Errorf("the rows could be edges or points, and are not a square matrix: use -format edges or -format points, or for features -metric euclidean")
	}
	return &reading{refuse, "-format points", true}
}

func fitBarePoints(l *list) *reading {
	if len(l.numbers) < 2 || len(l.numbers) > 3 || len(l.numbers) > l.size() || len(l.texts) > 1 && l.texts[1] == l.texts[0]+1 ||
		l.whole.outline() != rectangle || l.beginsLikeMatrix() {
		return nil
	}
	noted, advice := *l, "use -metric to read them as features"
	if len(l.dataColumns()) <= 3 && l.numbers[0] == 0 {
		advice += ", or -format edges if they are edges"
	}
	noted.note(textio.Place{}, "the table is not square, so its rows are read as points: %s", advice)
	return &reading{noted.readPoints, "-format points", true}
}

// beginsLikeMatrix recognises what is left of a matrix that has lost columns.
func (l *list) beginsLikeMatrix() bool {
	if len(l.numbers) != fewItems || l.size() <= fewItems || l.find(weightRole) >= 0 {
		return false
	}
	top := l.sheet
	top.end = top.first + fewItems
	f := top.frame(l.numbers[0] - 1)
	diagonal, next := f.cell(f.first, f.left), f.cell(f.first, f.left+1)
	return f.isSymmetric() && f.weight(next) != 0 && next != diagonal && f.cell(f.first+1, f.left+1) == diagonal
}

// leadsWithNumbering reports whether the first of three columns of numbers just
// counts the rows.
func (l *list) leadsWithNumbering() bool {
	return l.index == noColumn && l.options.Names == "" && len(l.numbers) > 2 && !namesColumns(l.header) && l.countsRows(l.numbers[0])
}
