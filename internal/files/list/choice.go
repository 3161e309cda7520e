package list

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Choice says which columns of a sheet make its items.
type Choice struct {
	sheet.Sheet
	Label  int // or table.NoColumn
	Values []int
	// Unused names the other columns, as a message does.
	Unused []string
	// Width is the most cells that a row may have.
	Width int
}

// choose finds the labels that go with some columns of values.
func (l *List) choose(values []int) (Choice, error) {
	if len(values) == 0 {
		return Choice{}, l.Place(l.First, -1).Errorf("no column holds numbers: write rows such as name,1.5,2, or for categories use -metric hamming")
	}
	if h := l.Header; len(h) > 1 && h[0] == "" && !l.Headed && l.Options.Names == "" && l.AreNumbers(h[1:]) && !naming.IsIncreasing(h[1:]) {
		l.Note(l.Place(max(0, l.First-1), -1), "this is taken for a header: give the row a name if it is data")
	}
	label := l.findNameColumn(values)
	unused := l.noteUnused(append([]int{label}, values...)...)
	return Choice{Sheet: l.Sheet, Label: label, Values: values, Unused: unused, Width: l.width}, nil
}

// findNameColumn prefers a column that is headed as one of names, and then words.
// Of those it prefers one whose cells differ, and it never takes one that is constant.
func (l *List) findNameColumn(values []int) int {
	if l.Options.Names.OnRows() {
		return l.Index
	} else if l.Options.Names != "" {
		return table.NoColumn
	}
	heading := func(column int) string { return table.At(l.Header, column) }
	always := func(int) bool { return true }
	isFirst := func(column int) bool { return column == 0 }
	isHeaded := func(column int) bool { return naming.RoleOf(heading(column)) == naming.NameRole }
	isDistinct := func(column int) bool { return naming.AreDistinct(l.Column(column, sheet.SampleSize)) }
	// Beside a vector, a column of numbers that is headed as a key is no feature.
	isKey := func(column int) bool {
		return l.Features != nil && heading(column) != "" && (isHeaded(column) || naming.RoleOf(heading(column)) == naming.IndexRole) && isDistinct(column)
	}
	index := []int{l.Index}
	for _, rule := range []struct {
		columns []int
		suits   func(column int) bool
	}{
		{l.texts, func(c int) bool { return isHeaded(c) && isDistinct(c) }},
		{index, func(c int) bool { return isHeaded(c) || l.Named && !l.countsRows(c) }},
		{l.texts, func(c int) bool { return isFirst(c) && naming.MostlyDiffer(l.Column(c, sheet.SampleSize)) }},
		{l.texts, isDistinct},
		{l.numbers, isKey},
		{l.texts, isFirst},
		{l.texts, isHeaded},
		{index, always},
	} {
		for _, column := range rule.columns {
			if column != table.NoColumn && rule.suits(column) && !slices.Contains(values, column) && l.varies(column) {
				return column
			}
		}
	}
	return table.NoColumn
}

// varies reports whether the sample shows that a column is not constant. One row cannot show it.
func (l *List) varies(column int) bool {
	return l.Size() == 1 || slices.ContainsFunc(l.Sample(), func(row int) bool { return l.At(row, column) != l.At(l.First, column) })
}

// Dataset has what is known before any row is read.
func (c Choice) Dataset() *input.Dataset {
	return &input.Dataset{Unused: c.Unused, Notes: c.Notes, Source: c.Source(input.ItemRows)}
}

// readRows makes a point of each row's values.
func (c Choice) readRows(noun string, allowsGaps bool) (*input.Dataset, error) {
	if err := input.CheckPointsSize(c.Size(), len(c.Values), input.Float64Bytes); err != nil {
		return nil, err
	}
	least := 0
	if allowsGaps {
		least = slices.Max(c.Values) + 1 // a short row has lost cells, not values
	}
	labels, values := make([]string, c.Size()), make([]float64, 0, c.Size()*len(c.Values))
	var cells []string
	for row := c.First; row < c.End; row++ {
		cells = c.Cells(row, cells)
		if err := c.CheckWidth(row, cells, least, c.Width); err != nil {
			return nil, err
		}
		labels[row-c.First] = table.At(cells, c.Label)
		for _, column := range c.Values {
			value, kind := c.Value(table.At(cells, column))
			if kind == table.Missing && allowsGaps {
				value = math.NaN()
			} else if kind != table.Number || !textio.IsFinite(value) {
				return nil, badValue(&c.Sheet, row, column, noun, kind)
			}
			values = append(values, value)
		}
	}
	d := c.Dataset()
	d.Labels = input.NumberBlanks(labels)
	d.Points = slices.AppendSeq(make([][]float64, 0, c.Size()), slices.Chunk(values, len(c.Values)))
	d.Locate = func(i, axis int) textio.Place { return c.Place(c.First+i, c.Values[axis]) }
	return d, nil
}

func badValue(s *sheet.Sheet, row, column int, noun string, kind table.Kind) error {
	what := "the " + noun + " " + s.Heading(column)
	switch kind {
	case table.Text:
		return s.NotNumber(row, column, what)
	case table.Missing:
		return s.Place(row, column).Errorf("%s is missing: fill it in, or remove the row", what)
	default:
		return s.Place(row, column).Errorf("%s is %s, which is out of range: correct it, or remove the row", what, textio.Quote(s.Cell(row, column)))
	}
}
