package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/list"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
	"github.com/maxtsp/maxtsp/internal/files/parquettable"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// headRows is how many rows of a Parquet table show what its columns hold.
const headRows = 256

func readParquetStream(stream *textio.Stream, options input.Options) (*input.Dataset, error) {
	content, err := stream.Whole()
	if err != nil {
		return nil, err
	}
	file, err := parquetfile.Open(content, stream.Path())
	if err != nil {
		return nil, err
	}
	return readParquet(file, options)
}

func readFolder(folder string, options input.Options) (*input.Dataset, error) {
	paths, keys, err := parquetfile.Parts(folder)
	if err != nil {
		return nil, err
	}
	file, err := parquetfile.OpenParts(paths)
	if err != nil {
		return nil, err
	}
	var notes []string
	if keys != nil {
		notes = []string{textio.ListColumns(textio.QuoteAll(keys)) + " only in the names of folders, and not read"}
	}
	return noting(notes)(readParquet(file, options))
}

func readParquet(file *parquetfile.Table, options input.Options) (*input.Dataset, error) {
	t, err := parquettable.New(file)
	if err != nil {
		return nil, err
	}
	read := readParquetCells
	if options.Metric != "" {
		read = readParquetFeatures
	}
	d, err := read(t, options)
	if err != nil {
		return nil, err
	}
	return d, prepareSource(d.Source, t, options)
}

// prepareSource sees to the columns that the weights did not need, but the groups or the sorted table will.
func prepareSource(src *input.Source, t *parquettable.Table, options input.Options) error {
	if !hasRowsOfFile(src) {
		return nil
	}
	read := func(columns []int) error {
		cells, err := t.Cells(columns, t.Len())
		if err == nil {
			src.Table = t.Table(cells)
		}
		return err
	}
	src.ReadRest = func() error { return read(allColumns(t)) }
	return read(options.GroupColumns(t.Header, len(t.Header), 0))
}

// hasRowsOfFile is false for a table that was reshaped, as one in long form is.
func hasRowsOfFile(src *input.Source) bool {
	if src == nil {
		return false
	}
	_, isOfFile := src.Rows.(*parquettable.Cells)
	return isOfFile
}

func allColumns(t *parquettable.Table) []int { return table.Counting(0, len(t.Header)) }

// readParquetCells reads the table as if it were text.
func readParquetCells(t *parquettable.Table, options input.Options) (*input.Dataset, error) {
	columns := allColumns(t)
	if vector := slices.IndexFunc(columns, t.IsVector); vector >= 0 && options.Metric == "" && options.Columns == nil && !naming.NamesColumns(t.Header) {
		return nil, fmt.Errorf("the column %s holds vectors: say how to compare them, as with -metric cosine, or for edges use -columns FROM,TO,WEIGHT", textio.Quote(t.Header[vector]))
	}
	if options.Metric == "" && options.Format != input.Points && options.Columns != nil && !naming.NamesAxes(options.Columns) {
		var err error
		if columns, err = input.ChosenColumns(options.Columns, t.Header, len(t.Header), 0); err != nil {
			return nil, err
		}
	}
	cells, err := t.Cells(columns, t.Len())
	if err != nil {
		return nil, err
	}
	cells.IsExact = true
	return readTable(t.Table(cells), nil, options)
}

// readParquetFeatures chooses the columns by the first rows, and then reads only those.
func readParquetFeatures(t *parquettable.Table, options input.Options) (*input.Dataset, error) {
	head, err := t.Cells(allColumns(t), headRows)
	if err != nil {
		return nil, err
	}
	choice, isFinal, err := chooseFeatures(t.Table(head), options)
	if err != nil {
		return nil, err
	}
	// A column of vectors whose first rows are all null has been taken for one more of numbers.
	if vector := slices.IndexFunc(choice.Values, t.IsVector); vector >= 0 && options.Columns == nil {
		choice.Values = choice.Values[vector:][:1]
	}
	hasLookalikes := options.Columns == nil && options.Metric != input.Hamming && dropLookalikes(t, &choice)
	if err := refuseSparseVectors(t, head, choice.Values); err != nil {
		return nil, err
	}
	if !isFinal || slices.ContainsFunc(choice.Values, func(column int) bool { return !t.IsNumbers(column) }) {
		// Cells do not know their types, so with lookalikes only a table in long form is taken from them.
		if d, err := readParquetCells(t, options); err != nil || !hasLookalikes || !hasRowsOfFile(d.Source) {
			return d, err
		}
	}
	return readChosenNumbers(t, choice)
}

// dropLookalikes leaves out the columns that only look like features, such as postcodes
// that were saved as strings, unless there are no others.
func dropLookalikes(t *parquettable.Table, choice *list.Choice) (hasDropped bool) {
	var quantities []int
	var others []string
	for _, column := range choice.Values {
		if t.IsQuantity(column) {
			quantities = append(quantities, column)
		} else {
			others = append(others, choice.Heading(column))
		}
	}
	if hasDropped = quantities != nil && others != nil; hasDropped {
		choice.Values, choice.Unused = quantities, append(choice.Unused, others...)
		choice.Note(textio.Place{}, "%s saved as text, dates or an index, and not used: -columns chooses the features", textio.ListColumns(others))
	}
	return hasDropped
}

// refuseSparseVectors knows Spark's vectors, whose values mean nothing without their indices if they have any.
func refuseSparseVectors(t *parquettable.Table, head *parquettable.Cells, columns []int) error {
	for _, column := range columns {
		vector, isValues := strings.CutSuffix(t.Header[column], ".values")
		indices := slices.Index(t.Header, vector+".indices")
		for row := 1; isValues && indices >= 0 && row < head.Len(); row++ {
			if head.Cell(row, indices) != "" {
				return fmt.Errorf("the column %s holds sparse vectors: save them in full, as with Spark's vector_to_array, or with scipy.sparse.save_npz", textio.Quote(vector))
			}
		}
	}
	return nil
}

func readChosenNumbers(t *parquettable.Table, choice list.Choice) (*input.Dataset, error) {
	vectors, widths, err := t.Numbers(choice.Values)
	if err != nil {
		return nil, err
	}
	d := choice.Dataset()
	d.Vectors, d.Source.End = vectors, choice.First+t.Len()
	for i, column := range choice.Values {
		d.Columns = append(d.Columns, input.ElementNames(t.Header[column], widths[i])...)
	}
	if choice.Label != table.NoColumn {
		cells, err := t.Cells([]int{choice.Label}, t.Len())
		if err != nil {
			return nil, err
		}
		d.Labels = make([]string, t.Len())
		for item := range d.Labels {
			d.Labels[item] = strings.TrimSpace(cells.Cell(1+item, choice.Label))
		}
		input.NumberBlanks(d.Labels)
	}
	choice.NoteDoubtfulFeatures(d)
	return d, choice.Measure(d)
}
