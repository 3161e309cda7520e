package input

import (
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// items says which item each row and each column of a matrix stands for. A
// triangle without its diagonal may lack the row of one and the column of another.
type items struct {
	labels          []string
	ofRow, ofColumn []int
}

// counting returns count numbers from first up.
func counting(first, count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}

func inOrder(labels []string) items {
	return items{labels: labels, ofRow: counting(0, len(labels)), ofColumn: counting(0, len(labels))}
}

// withoutDiagonal returns the items of a triangle that has one row and one
// column fewer than it has labels.
func (l *layout) withoutDiagonal(labels []string) items {
	count := len(labels) - 1
	switch l.outline {
	case lowerStairs:
		return items{labels, counting(1, count), counting(0, len(labels))}
	case upperIndented:
		if l.columns == count {
			return items{labels, counting(0, count), counting(1, count)}
		}
	}
	return items{labels, counting(0, count), counting(0, len(labels))}
}

// findItems takes the names of the rows, which are all empty if they have none.
func (l *layout) findItems(rowNames []string) (items, error) {
	rows := len(rowNames)
	hasRowNames := slices.ContainsFunc(rowNames, func(name string) bool { return name != "" })
	switch {
	case l.columnNames != nil && hasRowNames:
		return l.pairNames(rowNames)
	case l.columnNames != nil && l.columns == rows:
		return inOrder(slices.Clone(l.columnNames)), nil
	case l.columnNames != nil && l.columns == rows+1 && l.outline != square && l.tip == 1:
		return l.withoutDiagonal(slices.Clone(l.columnNames)), nil
	case l.columnNames != nil:
	case l.outline != square && l.tip == 0 && l.columns == rows-1:
		return inOrder(rowNames), nil
	case l.columns != rows:
	case l.outline == square:
		return inOrder(rowNames), nil
	default:
		return l.countTriangle(rowNames, hasRowNames)
	}
	return items{}, l.notSquare()
}

func (l *layout) notSquare() error {
	return l.Place(l.first, -1).Errorf("the matrix has %s and %s, but must be square: see whether some are missing, or use -format points if each row is a point",
		plural(l.size(), "row"), plural(l.columns, "column"))
}

func plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// hasConstantEdge reports whether a triangle's long side looks like the
// diagonal of similarities or distances.
func (l *layout) hasConstantEdge() bool {
	edge := map[string]bool{}
	for _, row := range l.sample() {
		column := l.left
		if l.outline != upperStairs {
			column += row - l.first
		}
		edge[foldedKey(l.cell(row, column))] = true
	}
	return len(edge) == 1
}

// countTriangle decides whether a triangle with no header includes the diagonal.
func (l *layout) countTriangle(rowNames []string, hasRowNames bool) (items, error) {
	rows := len(rowNames)
	padded := len(l.Cells(l.first, nil))
	if padded != len(l.Cells(l.end-1, nil)) {
		padded = 0
	}
	switch {
	case l.hasConstantEdge():
		return inOrder(rowNames), nil
	case hasRowNames && l.outline == lowerStairs && l.first > 0 && len(l.row(l.first-1)) == 1 && !l.followsGap(l.first) && !l.isCountLine(l.first-1):
		l.note(l.Place(l.first-1, -1), "this is taken for the name of the first item, in a triangle with no diagonal")
		return l.withoutDiagonal(slices.Insert(rowNames, 0, l.cell(l.first-1, 0))), nil
	case hasRowNames, padded == rows && l.Margin == 0:
		return inOrder(rowNames), nil
	case padded == rows+1 && l.outline == lowerStairs, l.Margin == 1 && l.outline == upperIndented:
		l.note(textio.Place{}, "the triangle is read as having an empty diagonal")
		return l.withoutDiagonal(make([]string, rows+1)), nil
	}
	return items{}, l.Place(l.first, -1).Errorf("the triangle has %d items if it includes the diagonal, and %d if not: add a header that names them, or a diagonal of zeros",
		rows, rows+1)
}

// pairNames finds each column's row by name, and by position where names differ.
func (l *layout) pairNames(rowNames []string) (items, error) {
	columnNames := l.columnNames
	found := items{labels: rowNames, ofRow: counting(0, len(rowNames)), ofColumn: matchNames(rowNames, columnNames)}
	isTaken := make([]bool, len(rowNames))
	var strayColumns, strayRows []int
	for column, row := range found.ofColumn {
		if row < 0 {
			strayColumns = append(strayColumns, column)
		} else {
			isTaken[row] = true
		}
	}
	for row, taken := range isTaken {
		if !taken {
			strayRows = append(strayRows, row)
		}
	}
	if l.outline != square && len(strayColumns) <= 1 && len(strayRows) <= 1 && !slices.Equal(strayColumns, strayRows) {
		if triangle, ok := l.completeTriangle(found, strayColumns); ok {
			return triangle, nil
		}
	}
	sameCount := len(rowNames) == len(columnNames)
	switch {
	case len(strayColumns)+len(strayRows) == 0:
		return found, nil
	case sameCount && (areGenerated(rowNames) || areGenerated(columnNames)):
		if !areGenerated(columnNames) {
			return inOrder(slices.Clone(columnNames)), nil
		}
		return inOrder(rowNames), nil
	case sameCount && (len(strayColumns) == 1 || slices.Equal(strayColumns, strayRows)):
		for i, column := range strayColumns {
			found.ofColumn[column] = strayRows[i]
		}
		l.note(l.Place(l.first+strayRows[0], l.nameColumn), "no column is named %s, so the row is paired with the column %s",
			textio.Quote(rowNames[strayRows[0]]), textio.Quote(columnNames[strayColumns[0]]))
		return found, nil
	case len(strayColumns) == len(columnNames):
		l.columnNames = nil
		return l.findItems(rowNames)
	case len(strayRows) > 0:
		return items{}, l.Place(l.first+strayRows[0], l.nameColumn).Errorf("the row %s has no column of its own, among %d rows and %d columns: give rows and columns the same names, each once",
			textio.Quote(rowNames[strayRows[0]]), len(rowNames), len(columnNames))
	}
	return items{}, l.Place(max(l.headerRow, 0), -1).Errorf("the column %s has no row, among %d rows and %d columns: add the row, or remove the column",
		textio.Quote(columnNames[strayColumns[0]]), len(rowNames), len(columnNames))
}

// completeTriangle handles a triangle that omits the row and the column which
// would be empty without the diagonal, as R's dist and road atlases do.
func (l *layout) completeTriangle(found items, strayColumns []int) (items, bool) {
	rows := len(found.labels)
	switch {
	case len(strayColumns) == 0:
		return found, true // pairs that no cell covers get their error later
	case l.outline == lowerStairs && strayColumns[0] == 0:
		found.labels = slices.Insert(found.labels, 0, l.columnNames[0])
		found.ofRow = counting(1, rows)
		for column := range found.ofColumn {
			found.ofColumn[column]++
		}
	case l.outline != lowerStairs && strayColumns[0] == l.columns-1:
		found.labels = append(found.labels, l.columnNames[l.columns-1])
		found.ofColumn[l.columns-1] = rows
	default:
		return found, false
	}
	return found, true
}
