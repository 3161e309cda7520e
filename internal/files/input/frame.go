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
	rectangle outline = iota
	// lowerStairs has one more cell in each row.
	lowerStairs
	// upperStairs has one fewer, and every row starts at the left edge.
	upperStairs
	// upperIndented has one more empty cell at the start of each row.
	upperIndented
)

func (s *sheet) outline() outline {
	if s.size() < 2 {
		return rectangle
	}
	top, second, last := s.line(s.first), s.line(s.first+1), s.row(s.end-1)
	width, steps := len(top.cells), s.size()-1
	switch {
	case len(second.cells) == width+1 && len(last) == width+steps:
		return lowerStairs
	case len(second.cells) == width-1 && len(last) == width-steps && (steps > 1 || second.padded < top.padded):
		return upperStairs
	case len(last) == width && width > steps && slices.Contains(second.cells, "") && strings.Join(last[width-1-steps:width-1], "") == "":
		return upperIndented
	}
	return rectangle
}

// noColumn stands for a column that is not there.
const noColumn = -1

// frame is a sheet seen as a matrix: where its names and its weights stand. Its
// header, if any, has each heading above its own column.
type frame struct {
	sheet
	outline         outline
	nameColumn      int
	left            int // the first column of weights
	typical, widest int // widths of the rows
	kinds           []table.Kind
	addedCorner     bool // the file has no heading above the row names
}

func (s sheet) frame(nameColumn int) *frame {
	f := &frame{sheet: s, outline: s.outline(), nameColumn: nameColumn, kinds: s.kindsIn(s.sample())}
	f.typical, f.widest = s.widths()
	if nameColumn == 0 || nameColumn < f.widest-1 {
		f.left = nameColumn + 1
	}
	if f.left == 1 && f.lacksCorner() {
		f.header, f.addedCorner = append([]string{""}, f.header...), true
	}
	return f
}

// lacksCorner recognises a header as R writes it, and as spaces leave it.
func (f *frame) lacksCorner() bool {
	if len(f.header) == 0 || f.header[0] == "" {
		return false
	}
	isShort := len(f.header) == f.widest-1 || f.outline == rectangle && len(f.header) == f.typical-1
	startsWithName := f.header[0] == f.cell(f.first, 0) && !slices.Contains(f.header[1:], f.header[0])
	return isShort && len(f.header) == f.size() || startsWithName && (f.outline != rectangle || len(f.header) < f.widest || !f.areNumbers(f.header))
}

func (f *frame) kindOf(column int) table.Kind {
	if column < 0 || column >= len(f.kinds) {
		return table.Missing
	}
	return f.kinds[column]
}

// tip is how many weights a triangle has in its shortest row.
func (f *frame) tip() int {
	switch f.outline {
	case lowerStairs:
		return f.widthOf(f.first) - f.left
	case upperStairs:
		return f.widthOf(f.end-1) - f.left
	default:
		return 1
	}
}

// weightColumns returns the columns that the header names, apart from those of
// remarks and of totals.
func (f *frame) weightColumns() []int {
	columns := slices.DeleteFunc(counting(f.left, max(0, len(f.header)-f.left)), func(column int) bool {
		return column == f.nameColumn || f.kindOf(column) == table.Text && f.size() > 2
	})
	if last := len(columns) - 1; last == f.size() && isTotal(f.header[columns[last]]) && f.outline == rectangle {
		return columns[:last]
	}
	return columns
}

// items says which item each row and each column of a matrix stands for. A
// triangle without its diagonal may lack the row of one and the column of another.
type items struct {
	labels  []string
	ofRow   []int // from the body's first row
	columns []int // the table's columns of weights
	// ofColumn goes with columns.
	ofColumn []int
}

func (f *frame) findItems() (items, error) {
	rowNames := make([]string, f.size())
	if f.nameColumn != noColumn {
		rowNames = f.column(f.nameColumn, f.size())
	}
	if f.header == nil {
		return f.countItems(rowNames)
	}
	columns, columnNames := f.weightColumns(), []string{}
	for _, column := range columns {
		columnNames = append(columnNames, f.header[column])
	}
	for column := range max(len(f.header), f.typical) {
		if column != f.nameColumn && (column < f.left || !isIn(columns, column)) {
			f.note(textio.Place{}, "the column %s holds no weights, and is skipped", heading(f.header, column))
		}
	}
	if f.nameColumn == noColumn {
		return f.inOrder(columnNames, columns), nil
	}
	return f.pairNames(rowNames, columnNames, columns)
}

func isIn(sorted []int, number int) bool {
	_, found := slices.BinarySearch(sorted, number)
	return found
}

// inOrder pairs rows and columns by position. With a label more than there are
// rows, they are a triangle with no diagonal.
func (f *frame) inOrder(labels []string, columns []int) items {
	firstItem := 0
	if f.outline == lowerStairs {
		firstItem = len(labels) - f.size()
	}
	return items{labels, counting(firstItem, f.size()), columns, counting(0, len(labels))}
}

// countItems decides how many items a matrix with no header has.
func (f *frame) countItems(rowNames []string) (items, error) {
	hasDiagonal, err := f.hasDiagonal()
	if !hasDiagonal && f.outline == lowerStairs {
		rowNames = slices.Insert(rowNames, 0, "")
	} else if !hasDiagonal {
		rowNames = append(rowNames, "")
	}
	return f.inOrder(rowNames, counting(f.left, len(rowNames))), err
}

// hasDiagonal reports whether there is a row for every item.
func (f *frame) hasDiagonal() (bool, error) {
	if f.outline == rectangle || f.tip() == 0 {
		return true, nil
	}
	if f.options.Diagonal != nil {
		return *f.options.Diagonal, nil
	}
	edge, isConstant := f.longEdge()
	padded := f.line(f.first).padded
	switch rows := f.size(); {
	case f.left > 0, isConstant && (f.Kind(edge) != table.Number || f.weight(edge) == 0):
		return true, nil
	case isConstant, padded == rows && f.line(f.end-1).padded == rows && f.Margin == 0:
		f.note(textio.Place{}, "the triangle is read as including the diagonal: use -diagonal no if it does not")
		return true, nil
	case padded == rows+1 && f.outline == lowerStairs, f.Margin == 1 && f.outline == upperIndented:
		f.note(textio.Place{}, "the triangle is read as having an empty diagonal: use -diagonal yes if it has a full one")
		return false, nil
	}
	return true, f.Place(f.first, -1).Errorf("the triangle has %d items if it includes the diagonal, and %d if not: say which, with -diagonal yes or -diagonal no",
		f.size(), f.size()+1)
}

// longEdge returns a cell of the side of a triangle where the diagonal would
// be, and whether the others there are the same.
func (f *frame) longEdge() (cell string, isConstant bool) {
	seen := map[string]bool{}
	for _, row := range f.sample() {
		column := f.left
		if f.outline != upperStairs {
			column += row - f.first
		}
		cell = f.cell(row, column)
		seen[foldedKey(cell)] = true
	}
	return cell, len(seen) == 1
}

// pairNames finds each column's row by name, and by position where names differ.
func (f *frame) pairNames(rowNames, columnNames []string, columns []int) (items, error) {
	found := items{f.fullNames(rowNames), counting(0, len(rowNames)), columns, matchNames(rowNames, columnNames)}
	strayRows, strayColumns := found.strays()
	isSquare := len(rowNames) == len(columnNames)
	switch {
	case len(strayRows)+len(strayColumns) == 0:
		return found, nil
	case f.outline != rectangle && len(strayRows) <= 1 && len(strayColumns) <= 1 && !slices.Equal(strayRows, strayColumns):
		if found.addColumnItem(strayColumns, columnNames) {
			return found, nil
		}
	case isSquare && areGenerated(columnNames):
		return f.inOrder(found.labels, columns), nil
	case isSquare && areGenerated(rowNames):
		return f.inOrder(columnNames, columns), nil
	case isSquare && (len(strayRows) == 1 || slices.Equal(strayRows, strayColumns)):
		for i, column := range strayColumns {
			found.ofColumn[column] = strayRows[i]
		}
		f.note(f.Place(f.first+strayRows[0], f.nameColumn), "no column is named %s, so the row is paired with the column %s; if the columns are features, use -metric",
			textio.Quote(rowNames[strayRows[0]]), textio.Quote(columnNames[strayColumns[0]]))
		return found, nil
	}
	if len(strayRows) > 0 {
		return found, f.Place(f.first+strayRows[0], f.nameColumn).Errorf("the row %s has no column of its own, among %d rows and %d columns: give rows and columns the same names, each once",
			textio.Quote(rowNames[strayRows[0]]), len(rowNames), len(columnNames))
	}
	return found, f.Place(max(0, f.first-1), -1).Errorf("the column %s has no row, among %d rows and %d columns: add the row, or remove the column",
		textio.Quote(columnNames[strayColumns[0]]), len(rowNames), len(columnNames))
}

// fullNames puts the level before them in front of names that repeat.
func (f *frame) fullNames(names []string) []string {
	if f.left < 2 || areDistinct(names) {
		return names
	}
	full := f.column(f.nameColumn-1, len(names))
	for i := range full {
		full[i] += " " + names[i]
	}
	return full
}

// strays returns the rows that have no column, and the columns that have no row.
func (found *items) strays() (rows, columns []int) {
	isTaken := make([]bool, len(found.ofRow))
	for column, row := range found.ofColumn {
		if row < 0 {
			columns = append(columns, column)
		} else {
			isTaken[row] = true
		}
	}
	return slices.DeleteFunc(counting(0, len(isTaken)), func(row int) bool { return isTaken[row] }), columns
}

// addColumnItem completes a triangle that omits the row which would be empty
// without the diagonal, as R's dist and road atlases do.
func (found *items) addColumnItem(strayColumns []int, columnNames []string) (isComplete bool) {
	last := len(columnNames) - 1
	switch {
	case len(strayColumns) == 0:
	case strayColumns[0] == 0:
		found.labels = slices.Insert(found.labels, 0, columnNames[0])
		found.ofRow = counting(1, len(found.ofRow))
		for column := range found.ofColumn {
			found.ofColumn[column]++
		}
	case strayColumns[0] == last:
		found.ofColumn[last] = len(found.labels)
		found.labels = append(found.labels, columnNames[last])
	default:
		return false
	}
	return true
}

// heading names a column in a message.
func heading(header []string, column int) string {
	if name := table.At(header, column); name != "" {
		return textio.Quote(name)
	}
	return textio.FormatNumber(float64(column + 1))
}
