package load

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/files/npz"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// arrayUse is what an array is read as, which its shape and the options decide.
type arrayUse int

const (
	asFeatures arrayUse = iota
	asSquare
	asCondensed
	asList // of edges or points, like any table
)

func useOf(o input.Options, rows, columns int) arrayUse {
	switch {
	case o.Metric != "":
		return asFeatures
	case o.Columns != nil, o.Format == input.Edges, o.Format == input.Points:
		return asList
	case rows == columns:
		return asSquare
	case columns == 1 && input.ItemsOfPairs(rows) > 0:
		return asCondensed
	}
	return asList
}

// shapeCheck applies the limits to the shape that a file declares, since a few
// bytes can declare gigabytes.
func shapeCheck(o input.Options) npy.ShapeCheck {
	const mostListColumns = 4 // a number and three coordinates
	saysList := o.Columns != nil || o.Format == input.Edges || o.Format == input.Points
	return func(rows, columns, cellBytes int) error {
		switch use := useOf(o, rows, columns); {
		case use == asSquare:
			return input.CheckMatrixSize(rows)
		case use == asCondensed:
			return input.CheckMatrixSize(input.ItemsOfPairs(rows))
		case use == asList && !saysList && (columns > mostListColumns || rows > input.MaxUnlisted):
			return fmt.Errorf("the array has %s and %s, and a matrix must be square: if each row is an item with its features, use -metric euclidean, or if it is an edge, -format edges",
				textio.Plural(rows, "row"), textio.Plural(columns, "column"))
		case columns > input.MaxUnlisted:
			return fmt.Errorf("there are more columns than the limit of %d", input.MaxUnlisted)
		case use == asList && o.Format != input.Points:
			return input.CheckEdgesSize(rows)
		}
		return input.CheckPointsSize(rows, columns, cellBytes)
	}
}

func readNumPy(stream *textio.Stream, options input.Options) (*input.Dataset, error) {
	a, notes, err := npy.ReadTable(stream.Reader, stream.Size(), shapeCheck(options))
	if err != nil {
		return nil, err
	}
	return noting(notes)(readArray(a, options))
}

// noting puts the notes of a syntax before those of the reading.
func noting(notes []string) func(*input.Dataset, error) (*input.Dataset, error) {
	return func(d *input.Dataset, err error) (*input.Dataset, error) {
		if err == nil {
			d.Notes = slices.Concat(notes, d.Notes)
		}
		return d, err
	}
}

func readArchive(stream *textio.Stream, options input.Options) (*input.Dataset, error) {
	file, err := stream.Whole()
	if err != nil {
		return nil, err
	}
	archive, err := npz.Open(file)
	if err != nil {
		return nil, err
	}
	if archive.IsSparse() {
		s, err := archive.Sparse(checkSparseShape)
		if err != nil {
			return nil, err
		}
		return readSparse(s, options)
	}
	// -columns may name an array, and after it some of that array's columns.
	name := ""
	if len(options.Columns) > 0 && archive.Has(options.Columns[0]) {
		name, options.Columns = options.Columns[0], append([]string(nil), options.Columns[1:]...)
	} else if len(options.Columns) > 0 && strings.Trim(options.Columns[0], "-0123456789") != "" {
		return nil, fmt.Errorf("-columns: there is no array %s: the archive has %s", textio.Quote(options.Columns[0]), archive.Names())
	}
	t, err := archive.Dense(name, shapeCheck(options))
	if err != nil {
		return nil, err
	}
	d, err := noting(t.Notes)(readArray(t.Dense, options))
	if err == nil && t.Labels != nil && d.Edges == nil && !options.Transpose && d.Len() == t.Rows {
		d.Relabel(t.Labels)
	}
	return d, err
}

// readArray takes features, a square and a condensed matrix as they lie in memory.
func readArray(a *array.Dense, options input.Options) (*input.Dataset, error) {
	switch useOf(options, a.Rows, a.Columns) {
	case asFeatures:
		return arrayFeatures(a, options)
	case asSquare:
		d := &input.Dataset{Description: "matrix", Labels: input.NumberBlanks(make([]string, a.Rows)), Matrix: a.Float64(), Directed: options.Directed}
		_, err := d.FillGaps(options)
		return d, err
	case asCondensed:
		return input.FromCondensed(a.Flat(), nil, options)
	default:
		return readTable(&table.Table{Rows: a, DecimalMark: '.', Structured: true}, nil, options)
	}
}

func arrayFeatures(a *array.Dense, options input.Options) (d *input.Dataset, err error) {
	d = &input.Dataset{Vectors: a, Source: input.NumbersSource(a, a.Columns)}
	if options.Columns != nil {
		if d.Source.Columns, err = input.ChosenColumns(options.Columns, nil, a.Columns, 0); err != nil {
			return nil, err
		}
	}
	if options.Columns != nil || options.Groups != nil {
		if d.Source.Columns = input.WithoutColumns(d.Source.Columns, options.GroupColumns(nil, a.Columns, 0)); len(d.Source.Columns) == 0 {
			return nil, errors.New("-groups leaves no column for the features")
		}
		if d.Vectors, err = a.Select(d.Source.Columns); err != nil {
			return nil, err
		}
	}
	for _, column := range d.Source.Columns {
		d.Columns = append(d.Columns, strconv.Itoa(column+1))
	}
	return d, d.Measure(options)
}
