package input

import (
	"cmp"
	"iter"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// source says where the items stand in the user's table.
type source struct {
	*table.Table
	holds      holds
	header     [][]string // its levels, with each heading above its own column
	first, end int        // the rows of the body
	// columns has each item's column, if the items have columns.
	columns []int
	// addsLabels says that the labels came from another file.
	addsLabels bool
}

// holds is what the rows and columns of a table stand for.
type holds int

const (
	itemRows holds = iota
	itemColumns
	itemRowsAndColumns
	edgeRows
)

func (s *sheet) source(what holds) *source {
	src := &source{Table: s.Table, holds: what, first: s.first, end: s.end}
	for _, row := range s.heads {
		// A header may have been given a corner, which its other levels then have already.
		if cells := s.row(row); len(cells) == len(s.header) {
			src.header = append(src.header, cells)
		}
	}
	if s.header != nil && !slices.ContainsFunc(src.header, func(level []string) bool { return slices.Equal(level, s.header) }) {
		src.header = append(src.header, s.header)
	}
	// A header lost its empty cells at the end, which the rows keep.
	for i, level := range src.header {
		src.header[i] = slices.Concat(level, make([]string, max(0, s.line(s.first).padded-len(level))))
	}
	return src
}

func (f *frame) matrixSource(found items) *source {
	src := f.source(itemRowsAndColumns)
	src.columns = make([]int, len(found.columns))
	for k, item := range found.ofColumn {
		src.columns[item] = found.columns[k]
	}
	return src
}

// DecimalMark is that of the numbers that Sorted yields.
func (d *Dataset) DecimalMark() byte {
	if d.source == nil {
		return '.'
	}
	return d.source.DecimalMark
}

// Sorted yields the rows of the user's table, with the items in the given order
// and every cell as it was written. The edges of a list go by the places of their
// ends. A triangle, or a file that is no table, is written out from its values.
// The dataset must have been read with Options.KeepTable.
func (d *Dataset) Sorted(order []int) iter.Seq[[]string] {
	src := d.source
	if src == nil || src.holds == itemRowsAndColumns && src.addsLabels {
		return d.sortedValues(order)
	}
	return func(yield func([]string) bool) {
		for _, level := range src.header {
			if !yield(src.arrange(level, order, "")) {
				return
			}
		}
		if src.addsLabels && src.holds == itemColumns && !yield(src.arrange(d.labelRow(), order, "")) {
			return
		}
		for _, i := range d.rowOrder(order) {
			label := ""
			if src.holds == itemRows {
				label = d.Labels[i]
			}
			if !yield(src.arrange(src.Cells(src.first+i, nil), order, label)) {
				return
			}
		}
	}
}

// labelRow has each item's label in its column.
func (d *Dataset) labelRow() []string {
	cells := make([]string, slices.Max(d.source.columns)+1)
	for item, column := range d.source.columns {
		cells[column] = d.Labels[item]
	}
	return cells
}

// arrange moves the items' columns among themselves, and leaves the others in place.
func (src *source) arrange(cells []string, order []int, label string) []string {
	margin := slices.Repeat([]string{""}, src.Margin)
	if src.holds == itemRows && src.addsLabels {
		return slices.Concat([]string{label}, margin, cells)
	}
	if src.holds == itemRows || src.holds == edgeRows {
		return append(margin, cells...)
	}
	places := slices.Sorted(slices.Values(src.columns))
	arranged := make([]string, max(len(cells), places[len(places)-1]+1))
	copy(arranged, cells)
	for position, item := range order {
		arranged[places[position]] = table.At(cells, src.columns[item])
	}
	return append(margin, arranged...)
}

func (d *Dataset) rowOrder(order []int) []int {
	rows := d.source.end - d.source.first
	switch d.source.holds {
	case itemColumns:
		return counting(0, rows)
	case edgeRows:
		return d.edgeOrder(order, rows)
	}
	return order
}

// edgeOrder sorts the first so many edges by their earlier end, or if they are
// directed by their tail, and then by the other.
func (d *Dataset) edgeOrder(order []int, count int) []int {
	position := make([]int, len(order))
	for at, item := range order {
		position[item] = at
	}
	places := func(edge int) (int, int) {
		from, to := position[d.Edges[edge].From], position[d.Edges[edge].To]
		if d.Directed {
			return from, to
		}
		return min(from, to), max(from, to)
	}
	return slices.SortedStableFunc(slices.Values(counting(0, count)), func(a, b int) int {
		firstA, secondA := places(a)
		firstB, secondB := places(b)
		return cmp.Or(cmp.Compare(firstA, firstB), cmp.Compare(secondA, secondB))
	})
}

// sortedValues yields a header, and then a label and its numbers for each row.
func (d *Dataset) sortedValues(order []int) iter.Seq[[]string] {
	header, rows := []string{""}, order
	var cellsOf func(row int) []string
	switch {
	case d.Matrix != nil:
		for _, item := range order {
			header = append(header, d.Labels[item])
		}
		cellsOf = func(item int) []string { return withNumbers(d.Labels[item], d.Matrix[item], order) }
	case d.Points != nil:
		header = []string{"name", "x", "y", "z"}[:1+len(d.Points[0])]
		cellsOf = func(item int) []string {
			return withNumbers(d.Labels[item], d.Points[item], counting(0, len(header)-1))
		}
	default:
		header, rows = []string{"from", "to", "weight"}, d.edgeOrder(order, len(d.Edges))
		cellsOf = func(i int) []string {
			return []string{d.Labels[d.Edges[i].From], d.Labels[d.Edges[i].To], textio.FormatNumber(d.Edges[i].Weight)}
		}
	}
	return func(yield func([]string) bool) {
		more := yield(header)
		for i := 0; more && i < len(rows); i++ {
			more = yield(cellsOf(rows[i]))
		}
	}
}

func withNumbers(label string, values []float64, columns []int) []string {
	cells := []string{label}
	for _, column := range columns {
		cells = append(cells, textio.FormatNumber(values[column]))
	}
	return cells
}
