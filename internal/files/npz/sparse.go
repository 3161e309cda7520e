package npz

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// IsSparse reports whether the archive is a matrix that scipy.sparse.save_npz wrote.
func (a *Archive) IsSparse() bool { return a.Has("format") && a.Has("shape") && a.Has("data") }

var errInconsistent = errors.New("the arrays of the sparse matrix do not fit its shape or each other: save it again with scipy.sparse.save_npz")

// Sparse reads a matrix in any of the formats that SciPy saves. Entries may repeat,
// and come in any order within a row. check may refuse the declared shape.
func (a *Archive) Sparse(check func(rows, columns, entries int) error) (*array.Sparse, error) {
	format, err := a.texts("format", 1)
	if err != nil {
		return nil, err
	}
	shape, _, err := numbers[int](a, "shape")
	if err != nil {
		return nil, err
	}
	if len(shape) != 2 || slices.Min(shape) < 1 || slices.Max(shape) > textio.MaxRows {
		return nil, fmt.Errorf("a sparse matrix must have two axes, each of a length from 1 to %d", textio.MaxRows)
	}
	m := matrix{archive: a, rows: shape[0], columns: shape[1]}
	if m.values, m.valuesShape, err = numbers[float64](a, "data"); err != nil {
		return nil, err
	}
	if err := check(m.rows, m.columns, len(m.values)); err != nil {
		return nil, err
	}
	switch format[0] {
	case "csr":
		return m.compressed(m.rows, m.columns, len(m.values))
	case "csc":
		byColumns, err := m.compressed(m.columns, m.rows, len(m.values))
		if err != nil {
			return nil, err
		}
		return byColumns.Transposed()
	case "coo":
		return m.coordinates()
	case "bsr":
		return m.blocks()
	case "dia":
		return m.diagonals()
	}
	return nil, fmt.Errorf("the sparse format %s is not known: save matrix.tocsr()", textio.Quote(format[0]))
}

// matrix is the part that all the formats have.
type matrix struct {
	archive       *Archive
	rows, columns int
	values        []float64
	valuesShape   []int
}

// indices reads count of them, each below a bound.
func (m matrix) indices(name string, count, bound int) ([]int32, error) {
	indices, _, err := numbers[int32](m.archive, name)
	if err == nil && (len(indices) != count || !areBelow(indices, bound)) {
		err = errInconsistent
	}
	return indices, err
}

func areBelow(indices []int32, bound int) bool {
	return !slices.ContainsFunc(indices, func(i int32) bool { return i < 0 || int(i) >= bound })
}

// compressed reads the rows of CSR, or the like in CSC and BSR.
func (m matrix) compressed(rows, columns, entries int) (*array.Sparse, error) {
	starts, _, err := numbers[int](m.archive, "indptr")
	if err != nil {
		return nil, err
	}
	if len(starts) != rows+1 || starts[0] != 0 || starts[rows] > entries || !slices.IsSorted(starts) {
		return nil, errInconsistent
	}
	indices, err := m.indices("indices", entries, columns)
	return &array.Sparse{Rows: rows, Columns: columns, Starts: starts, Indices: indices, Values: m.values}, err
}

// rowsAndColumns reads the indices of COO. SciPy also loads them from the one array
// "coords", and means to save them so in future.
func (m matrix) rowsAndColumns() (rows, columns []int32, err error) {
	count := len(m.values)
	if !m.archive.Has("coords") {
		rows, rowErr := m.indices("row", count, m.rows)
		columns, columnErr := m.indices("col", count, m.columns)
		return rows, columns, cmp.Or(rowErr, columnErr)
	}
	both, _, err := numbers[int32](m.archive, "coords")
	if err != nil || len(both) != 2*count || !areBelow(both[:count], m.rows) || !areBelow(both[count:], m.columns) {
		return nil, nil, cmp.Or(err, errInconsistent)
	}
	return both[:count], both[count:], nil
}

func (m matrix) coordinates() (*array.Sparse, error) {
	rows, columns, err := m.rowsAndColumns()
	if err != nil {
		return nil, err
	}
	return array.Compress(m.rows, m.columns, func(yield func(array.Entry) bool) {
		for i, value := range m.values {
			if !yield(array.Entry{Row: rows[i], Column: columns[i], Value: value}) {
				return
			}
		}
	})
}

// blocks reads BSR, which is CSR with a dense block for each value. The zeros
// that fill a block up are no entries.
func (m matrix) blocks() (*array.Sparse, error) {
	if len(m.valuesShape) != 3 || slices.Min(m.valuesShape[1:]) < 1 {
		return nil, errInconsistent
	}
	height, width := m.valuesShape[1], m.valuesShape[2]
	blocks, err := m.compressed(m.rows/height, m.columns/width, m.valuesShape[0])
	if err != nil {
		return nil, err
	}
	return array.Compress(m.rows, m.columns, func(yield func(array.Entry) bool) {
		values := m.values
		for block := range blocks.Entries {
			for i, value := range values[:height*width] {
				row, column := int(block.Row)*height+i/width, int(block.Column)*width+i%width
				if value != 0 && !yield(array.Entry{Row: int32(row), Column: int32(column), Value: value}) {
					return
				}
			}
			values = values[height*width:]
		}
	})
}

// diagonals reads DIA, in which value j of a diagonal stands in column j. Its zeros
// are no entries, as in SciPy.
func (m matrix) diagonals() (*array.Sparse, error) {
	offsets, _, err := numbers[int32](m.archive, "offsets")
	if err != nil {
		return nil, err
	}
	if len(m.valuesShape) != 2 || m.valuesShape[0] != len(offsets) {
		return nil, errInconsistent
	}
	length := m.valuesShape[1]
	return array.Compress(m.rows, m.columns, func(yield func(array.Entry) bool) {
		for i, value := range m.values {
			column := i % length
			row := int64(column) - int64(offsets[i/length])
			if value != 0 && column < m.columns && row >= 0 && row < int64(m.rows) && !yield(array.Entry{Row: int32(row), Column: int32(column), Value: value}) {
				return
			}
		}
	})
}
