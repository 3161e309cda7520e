package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// maxMatrixItems keeps a matrix within 20 GB.
const maxMatrixItems = 50_000

// weightRow is a row of the file, with NaN for each cell that is not a number.
type weightRow struct {
	weights []float64
	// texts has the positions of the first two cells that hold text. One may be
	// on the diagonal, so a third is never the first fault.
	texts []int
}

func (f frame) readMatrix() (*Dataset, error) {
	l, err := f.asMatrix()
	if err != nil {
		return nil, err
	}
	if l.size() > 2*l.columns+2 {
		return nil, l.notSquare()
	}
	if l.size() > maxMatrixItems {
		return nil, l.Place(l.first, -1).Errorf("the matrix has more rows than the limit of %d: give points or an edge list", maxMatrixItems)
	}
	rows, names, err := l.readRows()
	if err != nil {
		return nil, err
	}
	found, err := l.findItems(names)
	if err != nil {
		return nil, err
	}
	d := &Dataset{Description: "matrix", Labels: numberBlanks(found.labels)}
	d.locate = l.locator(found, rows)
	isComplete, err := l.arrange(d, found, rows)
	if err != nil {
		return nil, err
	}
	if !isComplete {
		if err := l.fillGaps(d); err != nil {
			return nil, err
		}
	}
	l.mirrorOverZeros(d)
	d.Notes = l.notes
	return d, nil
}

func (l *layout) readRows() (rows []weightRow, names []string, err error) {
	rows, names = make([]weightRow, l.size()), make([]string, l.size())
	var cells []string
	for i := range rows {
		cells = l.Cells(l.first+i, cells)
		names[i] = cellAt(cells, l.nameColumn)
		if err := l.checkRowWidth(i, cells); err != nil {
			return nil, nil, err
		}
		listed := table.TrimEnd(cells[min(len(cells), l.left):min(len(cells), l.left+l.columns)])
		weights := make([]float64, len(listed))
		for column, cell := range listed {
			var kind table.Kind
			if weights[column], kind = l.Value(cell); kind != table.Number {
				weights[column] = math.NaN()
				if kind == table.Text && len(rows[i].texts) < 2 {
					rows[i].texts = append(rows[i].texts, column)
				}
			}
		}
		rows[i].weights = weights
	}
	return rows, names, nil
}

// checkRowWidth refuses a row whose cells may have slipped into the wrong
// columns. It also keeps a file of short rows from claiming a matrix's memory.
func (l *layout) checkRowWidth(i int, cells []string) error {
	filled := len(table.TrimEnd(cells))
	least, most := l.left+l.columns, l.left+l.columns+l.extras
	switch l.outline {
	case lowerStairs:
		least = l.left + l.tip + i
		most = min(most, least)
	case upperStairs:
		least = l.left + l.tip + l.size() - 1 - i
		most = min(most, least)
	default:
		if i == l.size()-1 || l.columns > l.size() && filled >= l.left+l.size() {
			least = min(least-1, l.left+l.size()) // the last cell of the diagonal, or of a column that has no row
		}
	}
	switch {
	case filled > most:
		return l.Place(l.first+i, most).Errorf("the row has %d cells, where %d are expected: put a name or a number that holds the separator in quotes", filled, most)
	case len(cells) < least && (len(cells) > l.left || i < l.size()-1):
		return l.Place(l.first+i, -1).Errorf("the row %s has %s, where %d are expected: fill it up, or start the line with # to make it a comment",
			textio.Quote(cellAt(cells, 0)), plural(len(cells), "cell"), least)
	}
	return nil
}

// indent is how many columns a row leaves out before its first cell.
func (l *layout) indent(found items, i int) int {
	if l.outline != upperStairs {
		return 0
	}
	return max(0, len(found.ofColumn)-(l.tip+l.size()-1-i))
}

func (l *layout) locator(found items, rows []weightRow) func(i, j int) textio.Place {
	widths := make([]int, len(rows))
	for i, row := range rows {
		widths[i] = len(row.weights)
	}
	return func(i, j int) textio.Place {
		var place textio.Place
		// In a triangle, only the mirror image may be there.
		for _, cell := range [][2]int{{i, j}, {j, i}} {
			row, column := slices.Index(found.ofRow, cell[0]), slices.Index(found.ofColumn, cell[1])
			if row < 0 || column < 0 {
				continue
			}
			column -= l.indent(found, row)
			isFilled := column >= 0 && column < widths[row] && l.cell(l.first+row, l.left+column) != ""
			if column >= 0 && (place.Line == 0 || isFilled) {
				place = l.Place(l.first+row, l.left+column)
			}
			if isFilled || l.outline == square {
				break
			}
		}
		return place
	}
}

// arrange puts each weight in its place in the matrix, with NaN where there is
// none, and reports whether that is nowhere off the diagonal.
func (l *layout) arrange(d *Dataset, found items, rows []weightRow) (isComplete bool, err error) {
	n := len(found.labels)
	d.Matrix = make([][]float64, n)
	isInOrder := slices.Equal(found.ofColumn, counting(0, n))
	for i, row := range rows {
		item, columnItems := found.ofRow[i], found.ofColumn[l.indent(found, i):]
		for _, column := range row.texts {
			if columnItems[column] != item {
				return false, l.notNumber(l.first+i, l.left+column, "the weight between "+d.pair(item, columnItems[column]))
			}
		}
		if isInOrder && len(row.weights) == n {
			d.Matrix[item] = row.weights
			continue
		}
		d.Matrix[item] = slices.Repeat([]float64{math.NaN()}, n)
		for column, weight := range row.weights {
			d.Matrix[item][columnItems[column]] = weight
		}
		rows[i].weights = nil
	}
	isComplete = true
	for i := range d.Matrix {
		if d.Matrix[i] == nil {
			d.Matrix[i] = slices.Repeat([]float64{math.NaN()}, n)
		}
		if !textio.IsFinite(d.Matrix[i][i]) {
			d.Matrix[i][i] = 0
		}
		isComplete = isComplete && !slices.ContainsFunc(d.Matrix[i], math.IsNaN)
	}
	return isComplete, nil
}
