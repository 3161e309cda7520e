package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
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
	return &reading{refuse, "-format edges or -format points", true}
}

func fitBarePoints(l *list) *reading {
	if len(l.numbers) < 2 || len(l.numbers) > 3 || len(l.numbers) > l.size() || len(l.texts) > 1 && l.texts[1] == l.texts[0]+1 ||
		l.whole.outline() != rectangle || l.beginsLikeMatrix() {
		return nil
	}
	noted := *l
	noted.note(textio.Place{}, "the table is not square, so its rows are read as points: use -format edges if they are edges, or -metric to choose their distance")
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

// ends describes two columns, seen as the ends of edges.
type ends struct {
	names       map[string]uint8 // a bit for each of the two columns that has the name
	overlap     int              // how many names are in both
	rows, loops int
	loopWeights map[string]bool
	areWhole    bool
	largest     int
}

// examineEnds stops early at more names than a list of all pairs could have,
// unless they are whole numbers.
func (l *list) examineEnds(from, to int) *ends {
	const manyNames = 20_000
	e := &ends{names: map[string]uint8{}, loopWeights: map[string]bool{}, areWhole: true}
	var cells []string
	for row := l.first; row < l.end && (e.areWhole || len(e.names) < manyNames); row++ {
		cells = l.Cells(row, cells)
		pair := [2]string{table.At(cells, from), table.At(cells, to)}
		for side, name := range pair {
			e.add(name, 1<<side)
		}
		e.rows++
		if pair[0] == pair[1] {
			e.loops++
			e.loopWeights[table.At(cells, to+1)] = true
		}
	}
	return e
}

func (e *ends) add(name string, side uint8) {
	sides := e.names[name]
	switch {
	case sides&side != 0:
		return
	case sides != 0:
		e.overlap++
	default:
		number, isWhole := wholeNumber(name)
		e.areWhole, e.largest = e.areWhole && isWhole, max(e.largest, number)
	}
	e.names[name] = sides | side
}

func (e *ends) coverAllPairs() bool {
	n := int64(len(e.names))
	pairs, links := n*(n-1)/2, int64(e.rows-e.loops)
	return links == pairs || links == 2*pairs
}

// loopsAreDiagonal tells a matrix in long form, with its constant diagonal or
// none, from heights on a grid.
func (e *ends) loopsAreDiagonal() bool {
	return e.loops == 0 || e.loops == len(e.names) && len(e.loopWeights) == 1
}

// formGraph reports whether the ends use every whole number from 0 or 1 up.
func (e *ends) formGraph() bool {
	if !e.areWhole {
		return false
	}
	least := math.MaxInt
	for name := range e.names {
		number, _ := wholeNumber(name)
		least = min(least, number)
	}
	return least <= 1 && len(e.names) == e.largest-least+1 && e.loopsAreDiagonal() && (e.loops == 0 || !e.loopWeights[""])
}

// overlappingColumns returns the pairs of columns that share a name.
func (l *list) overlappingColumns() (pairs [][2]int) {
	const rowsToCompare, mostColumns = 1000, 12
	// Names that are mostly numbers count as long as some are words.
	columns := slices.DeleteFunc(counting(0, min(l.width, mostColumns)), func(column int) bool {
		return column == l.index || !slices.ContainsFunc(l.sample(), func(row int) bool { return l.Kind(l.cell(row, column)) == table.Text })
	})
	if len(columns) < 2 {
		return nil
	}
	cells := map[int][]string{}
	for i, to := range columns {
		cells[to] = slices.DeleteFunc(l.column(to, rowsToCompare), func(cell string) bool { return l.Kind(cell) != table.Text })
		for _, from := range columns[:i] {
			if countShared(cells[from], cells[to]) > 0 {
				pairs = append(pairs, [2]int{from, to})
			}
		}
	}
	return pairs
}
