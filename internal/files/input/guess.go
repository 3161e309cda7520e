package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// widestList is the most columns of numbers that an edge list or points can
// have, short of a header that says what they are.
const widestList = 4

// readByContent decides between a matrix, an edge list and points.
func (f frame) readByContent() (*Dataset, error) {
	l := f.asList()
	switch {
	case f.namesItsRows():
		return f.readMatrix()
	case l.hasHeadings():
	case f.typicalRow().numbers == 0:
		return nil, f.Place(f.first, -1).Errorf("found no numbers in %s or below: give a matrix, an edge list, points or a TSPLIB file",
			textio.Quote(f.cell(f.first, 0)))
	case len(l.numbers) > widestList:
		return f.readMatrix()
	}
	if f.size() > 2*widestList || l.endsAreNames() {
		return l.readByContent()
	}
	return f.readSmall(l)
}

// hasHeadings reports whether the header suits an edge list or points.
func (l *list) hasHeadings() bool {
	return namesColumns(l.header) || l.find(weightRole) >= 0 && (l.endsAreNames() || len(l.numbers) == 3 && l.find(weightRole) == l.numbers[2])
}

// readSmall lets symmetry decide for a table so small that it may be anything.
func (f frame) readSmall(l list) (*Dataset, error) {
	matrix, err := f.readMatrix()
	if err != nil {
		couldBeSquare := len(l.numbers) >= l.size() || l.header == nil && l.width == l.size() && len(l.texts) == 0 || !l.isRectangular()
		if couldBeSquare && !l.hasHeadings() {
			return nil, err
		}
		return l.readByContent()
	}
	n := len(matrix.Matrix)
	isBare := l.header == nil && len(l.texts) == 0 && !f.Structured && len(matrix.Notes) == 0
	tookNumbersForHeader := isBare && l.size() == n+1 && l.width == n && l.isRectangular()
	i, j, isAsymmetric := findAsymmetry(matrix.Matrix)
	switch {
	case l.hasHeadings() && (isAsymmetric || !hasConstantDiagonal(matrix.Matrix) || l.hasNameColumn()),
		isAsymmetric && tookNumbersForHeader && matrix.Labels[0] != "0":
		return l.readByContent()
	case isAsymmetric:
		return nil, fmt.Errorf("%w; if the rows are edges or points, say so with -format edges or -format points", matrix.Asymmetry(i, j))
	case isBare && (n == 3 && l.size() == 3 && l.width == 3 || tookNumbersForHeader && n <= 3):
		matrix.Notes = []string{"the rows are symmetric, so they are read as a matrix: use -format edges or -format points if they are not one"}
	}
	return matrix, nil
}

// namesItsRows reports whether the header repeats the names of the rows, as
// only a matrix's does.
func (f *frame) namesItsRows() bool {
	if f.header == nil {
		return false
	}
	names := f.column(f.rowsFrom(f.first, sampleSize), 0)
	shared := countShared(names, f.header)
	return 2*shared > len(names) && (shared > 2 || f.Kind(names[0]) == table.Text || f.size() < len(f.header))
}

func findAsymmetry(matrix [][]float64) (i, j int, found bool) {
	const float32Rounding = 1e-6
	for i, row := range matrix {
		for j, above := range row[:i] {
			if below := matrix[j][i]; above != below && !(math.Abs(above-below) < float32Rounding*math.Abs(below)) {
				return j, i, true
			}
		}
	}
	return 0, 0, false
}

func hasConstantDiagonal(matrix [][]float64) bool {
	for i, row := range matrix {
		if row[i] != matrix[0][0] {
			return false
		}
	}
	return true
}

func (l list) readByContent() (*Dataset, error) {
	const advice = "add a header such as from,to,weight or name,x,y, or use -format edges or -format points"
	switch count := len(l.numbers); {
	case l.find(fromRole) >= 0 && l.find(toRole) >= 0:
		return l.readEdges(nil)
	case l.endsAreNames() && (count == 1 || l.find(weightRole) >= 0):
		return l.readEdges(nil)
	case namesColumns(l.header):
		return l.readPoints()
	case l.endsAreNames():
		return nil, l.Place(l.first, -1).Errorf("the rows have two names and %d numbers, so it is unclear what they are: %s", count, advice)
	case count < 2 || count > 3 || !l.isRectangular() && l.size() <= count+1 || l.beginsLikeMatrix():
		return l.readMatrix()
	case len(l.texts) > 0:
		if !areDistinct(l.column(l.sample(), l.texts[0])) && wholeNumbers(l.column(l.sample(), l.numbers[0])) != nil {
			break
		}
		return l.guessedPoints()
	case count == 3 && l.find(weightRole) == l.numbers[2]:
		return l.readEdges(nil)
	default:
		switch pairs := l.examinePairs(); {
		case !pairs.areWhole:
			return l.guessedPoints()
		case count == 2:
			if !pairs.formGraph {
				return l.guessedPoints()
			}
		case pairs.formGraph, l.hasFractions(l.numbers[2]) && !l.leadsWithNumbering():
			l.note(textio.Place{}, "the rows are read as edges (from, to, weight): use -format points if they are points")
			return l.readEdges(nil)
		case l.leadsWithNumbering() && pairs.largest > l.size()+1:
			return l.guessedPoints()
		}
	}
	return nil, l.Place(l.first, -1).Errorf("the rows could be edges or points, and are not a square matrix: %s", advice)
}

// beginsLikeMatrix recognises what is left of a matrix that has lost columns.
func (l *list) beginsLikeMatrix() bool {
	const side = 3
	if len(l.numbers) != side || l.size() < side || l.find(weightRole) >= 0 {
		return false
	}
	corner := make([][]float64, side)
	for i := range corner {
		for _, column := range l.numbers {
			value, _ := l.Value(l.cell(l.first+i, column))
			corner[i] = append(corner[i], value)
		}
	}
	_, _, isAsymmetric := findAsymmetry(corner)
	return !isAsymmetric && hasConstantDiagonal(corner) && corner[0][1] != 0 && corner[0][1] != corner[0][0]
}

func (l list) guessedPoints() (*Dataset, error) {
	l.note(textio.Place{}, "the table is not square and its rows are read as points: use -format if they are something else")
	return l.readPoints()
}

func (f *frame) hasFractions(column int) bool {
	return slices.ContainsFunc(f.column(f.sample(), column), func(cell string) bool {
		value, kind := f.Value(cell)
		return kind == table.Number && value != math.Trunc(value)
	})
}

// pairs describes the first two columns of numbers, seen as the ends of edges.
type pairs struct {
	areWhole bool
	// formGraph says that they use every number from 0 or 1 up, and that they
	// either have no loop or list a whole matrix, diagonal included.
	formGraph bool
	largest   int
}

func (l *list) examinePairs() pairs {
	var (
		cells               []string
		seen                = make([]bool, 2*l.size()+1)
		p                   pairs
		distinct, selfLoops int
	)
	for row := l.first; row < l.end; row++ {
		cells = l.Cells(row, cells)
		var ends [2]int
		for i := range ends {
			cell := cellAt(cells, l.numbers[i])
			var isWhole bool
			if ends[i], isWhole = wholeNumber(cell); !isWhole {
				return pairs{}
			}
			p.largest = max(p.largest, ends[i])
			if ends[i] < len(seen) && !seen[ends[i]] {
				seen[ends[i]] = true
				distinct++
			}
		}
		if ends[0] == ends[1] {
			selfLoops++
		}
	}
	usesAll := distinct == p.largest+1 || distinct == p.largest && !seen[0]
	p.areWhole, p.formGraph = true, usesAll && (selfLoops == 0 || selfLoops == distinct && len(l.numbers) == 3 && l.size() <= distinct*distinct && l.repeatsWeightOnLoops())
	return p
}

// repeatsWeightOnLoops tells a matrix in long form, with its constant
// diagonal, from heights on a grid.
func (l *list) repeatsWeightOnLoops() bool {
	var cells []string
	weights := map[string]bool{}
	for row := l.first; row < l.end; row++ {
		if cells = l.Cells(row, cells); cellAt(cells, l.numbers[0]) == cellAt(cells, l.numbers[1]) {
			weights[cellAt(cells, l.numbers[2])] = true
		}
	}
	return len(weights) == 1
}
