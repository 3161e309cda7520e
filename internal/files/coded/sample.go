package coded

import (
	"maps"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// sample is the cells of some rows of a table, by column. It leaves out titles,
// missing cells, and the first row, which may be the header.
type sample struct {
	table   *table.Table
	options input.Options
	columns [][]string
	// top is the first row that is about as wide as most.
	top int
}

func takeSample(t *table.Table, options input.Options) sample {
	rows, widths := map[int][]string{}, []int{}
	for row := t.Len() - 1; row >= 0; row -= 1 + t.Len()/sheet.SampleSize {
		rows[row] = t.Cells(row, nil)
		widths = append(widths, len(rows[row]))
	}
	s := sample{table: t, options: options, columns: make([][]string, commonest(widths))}
	for s.top < min(t.Len()-1, sheet.MaxPreamble) && s.isTitle(t.Cells(s.top, nil)) {
		s.top++
	}
	for _, row := range slices.Sorted(maps.Keys(rows)) {
		if cells := rows[row]; len(cells) == len(s.columns) && (row > s.top || row == t.Len()-1) {
			for column, cell := range cells {
				if !table.MeansMissing(cell) {
					s.columns[column] = append(s.columns[column], cell)
				}
			}
		}
	}
	return s
}

// isTitle allows for a header that lacks its corner, as R's does.
func (s sample) isTitle(cells []string) bool {
	return len(cells) < len(s.columns)-1 || len(table.TrimEnd(cells)) == 1 && len(s.columns) > 1 || strings.HasSuffix(table.At(cells, 0), ":")
}

// commonest returns the value that comes most often, and of several the first to come.
func commonest(values []int) (best int) {
	counts := map[int]int{}
	for _, value := range values {
		counts[value]++
	}
	for _, value := range values {
		if counts[value] > counts[best] {
			best = value
		}
	}
	return best
}

// mostly reports whether more than half of a column's cells are of some sort.
func (s sample) mostly(column int, is func(cell string) bool) bool {
	count := 0
	for _, cell := range s.columns[column] {
		if is(cell) {
			count++
		}
	}
	return 2*count > len(s.columns[column])
}

func (s sample) where(holds func(column int) bool) []int {
	return slices.DeleteFunc(table.Counting(0, len(s.columns)), func(column int) bool { return !holds(column) })
}

func (s sample) isText(column int) bool {
	return s.mostly(column, func(cell string) bool { return s.table.Kind(cell) == table.Text })
}

func (s sample) numberColumns() []int {
	return s.where(func(column int) bool { return len(s.columns[column]) > 0 && !s.isText(column) })
}

// header returns a row with each cell above its own column.
func (s sample) header(row int) []string {
	cells := s.table.Cells(row, nil)
	if len(cells) == len(s.columns)-1 {
		return slices.Insert(cells, 0, "")
	}
	return cells
}

// chosenColumns returns nil if -columns names one that is not there, which the
// reader of plain features then reports.
func (s sample) chosenColumns() []int {
	for row := s.top; row < min(s.table.Len(), sheet.MaxPreamble); row++ {
		if columns, err := input.ChosenColumns(s.options.Columns, s.header(row), len(s.columns), s.table.Margin); err == nil {
			return slices.DeleteFunc(columns, func(column int) bool { return column >= len(s.columns) })
		}
	}
	return nil
}

// likeliestFeatures returns nil if they are the columns of plain numbers.
func (s sample) likeliestFeatures(vectors []int) []int {
	if column, found := s.likeliestVector(vectors); found {
		return []int{column}
	}
	if column, found := s.likeliestHash(); found {
		return []int{column}
	}
	return s.categoryColumns()
}

// codeOf returns nil for a column of plain numbers.
func (s sample) codeOf(column int, shared *categories) code {
	if length := s.vectorLength(column); length > 0 {
		return vector(length)
	}
	if digits := s.hashDigits(column); digits > 0 {
		return hash(digits)
	}
	if s.options.Metric == input.Hamming && (s.isText(column) || len(s.columns[column]) == 0) {
		return shared
	}
	return nil
}

// findBody returns the first row of data, and whether the one above it is surely the header.
func (s sample) findBody(codes map[int]code) (first int, isHeaded bool) {
	if names := s.options.Names; s.table.Headed || names.OnColumns() {
		return s.top + 1, false
	} else if names != "" {
		return s.top, false
	}
	var categoryColumns []int
	for _, column := range slices.Sorted(maps.Keys(codes)) {
		switch codes[column].(type) {
		case vector:
			return s.firstRowWith(column, func(cell string) bool { return table.VectorLength(cell) > 0 }), false
		case hash:
			return s.firstRowWith(column, func(cell string) bool { digits, _ := hexDigits(cell); return digits != "" }), false
		case *categories:
			categoryColumns = append(categoryColumns, column)
		}
	}
	if s.headsCategories(categoryColumns) {
		return s.top + 1, s.top == 0
	}
	return s.top, false
}

// firstRowWith finds the first coded cell of a column, and goes up to the header while
// the rows may be data. A faulty row that is kept gets an error that names it, and one
// that is dropped changes the problem. Units have nothing above the labels.
func (s sample) firstRowWith(column int, isCoded func(cell string) bool) int {
	row := s.top
	for row < min(s.table.Len()-1, sheet.MaxPreamble) && !isCoded(s.table.Cell(row, column)) {
		row++
	}
	for row > s.top+1 && !s.table.FollowsGap(row-1) && (column == 0 || !table.MeansMissing(s.table.Cell(row-1, 0))) {
		row--
	}
	return row
}

// hasOnlyAName reports whether a row is as wide as the body and starts with something,
// but has nothing in the columns of features.
func (s sample) hasOnlyAName(row int, features []int) bool {
	cells := s.table.Cells(row, nil)
	return len(cells) == len(s.columns) && cells[0] != "" && !slices.ContainsFunc(features, func(column int) bool {
		v, _ := table.OpenVector(cells[column])
		return !v.IsEmpty() && !table.MeansMissing(cells[column])
	})
}
