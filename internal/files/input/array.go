package input

import (
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// readArray takes features, a square and a condensed matrix as they lie in
// memory. Other arrays have few columns, and go the way of any table.
func readArray(a *array.Dense, options Options) (*Dataset, error) {
	t := &table.Table{Rows: a, DecimalMark: '.', Structured: true}
	mayBeMatrix := options.Columns == nil && options.Format != Edges && options.Format != Points
	switch {
	case options.Metric != "":
		return arrayFeatures(a, t, options)
	case mayBeMatrix && a.Rows == a.Columns:
		if err := checkMatrixSize(a.Rows); err != nil {
			return nil, err
		}
		d := &Dataset{Description: "matrix", Labels: numberBlanks(make([]string, a.Rows)), Matrix: a.Float64()}
		_, err := d.fillGaps(options)
		return d, err
	case mayBeMatrix && a.Columns == 1 && itemsOfPairs(a.Rows) > 0:
		return fromCondensed(a.Flat(), nil, options)
	}
	return readTable(t, nil, options)
}

func arrayFeatures(a *array.Dense, t *table.Table, options Options) (*Dataset, error) {
	columns, err := counting(0, a.Columns), error(nil)
	if options.Columns != nil {
		columns, err = chosenColumns(options.Columns, nil, a.Columns, 0)
	}
	if err != nil {
		return nil, err
	}
	// The array can serve as it is, unless its values change.
	isShared, copied := options.Columns == nil && !options.Standardize && !options.Transpose && options.Metric != GreatCircle, len(columns)
	if isShared {
		copied = 0
	}
	if err := checkPointsSize(a.Rows, copied); err != nil {
		return nil, err
	}
	d := &Dataset{Labels: numberBlanks(make([]string, a.Rows))}
	d.source = &source{Table: t, holds: itemRows, end: a.Rows, columns: columns}
	for _, column := range columns {
		d.Columns = append(d.Columns, strconv.Itoa(column+1))
	}
	switch {
	case !isShared:
		d.Points = a.Select(columns)
	case a.Values32 != nil:
		d.Points32 = slices.Collect(slices.Chunk(a.Values32, a.Columns))
	default:
		d.Points = a.Float64()
	}
	return d, d.measure(options)
}

// readMarket reads a sparse square as an edge list that keeps its isolated items.
func readMarket(body string, options Options) (*Dataset, error) {
	m, err := array.ParseMarket(body)
	if err != nil {
		return nil, err
	}
	if !m.Sparse || m.Rows != m.Columns || options.Metric != "" {
		values, err := m.Dense()
		if err != nil {
			return nil, err
		}
		return readArray(values, options)
	}
	if err := checkPointsSize(min(m.Rows, maxPoints), 0); err != nil {
		return nil, err
	}
	d := &Dataset{Description: "sparse matrix", Labels: numberBlanks(make([]string, m.Rows)), Edges: make([]Edge, len(m.Entries))}
	for i, entry := range m.Entries {
		d.Edges[i] = Edge{int(entry.Row), int(entry.Column), entry.Value}
	}
	listed := d.Edges
	d.locate = func(i, j int) textio.Place {
		if len(listed) == 0 {
			return textio.Place{}
		}
		return textio.Place{Line: int(m.Entries[findEdge(listed, i, j)].Line)}
	}
	if m.Mirror < 0 || m.Mirror > 0 && options.Directed {
		d.addReverseEdges(m.Mirror)
	}
	return d, nil
}
