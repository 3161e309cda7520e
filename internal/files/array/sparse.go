package array

import (
	"cmp"
	"iter"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Sparse is a table that lists only some cells, in SciPy's CSR form: row i has
// those from Starts[i] up to Starts[i+1]. Any other cell is 0. It also implements
// table.Rows, with no places.
type Sparse struct {
	Rows, Columns int
	Starts        []int
	Indices       []int32 // the column of each value
	Values        []float64
}

// Entry is a cell, counted from 0, and the line that gives it, if any.
type Entry struct {
	Row, Column, Line int32
	Value             float64
}

// Compress sorts entries into rows, and keeps their order within each. It goes
// through them twice.
func Compress(rows, columns int, entries iter.Seq[Entry]) (*Sparse, error) {
	const bytesPerRow, bytesPerEntry = 16, 12
	if err := memory.Check(bytesPerRow * int64(rows)); err != nil {
		return nil, err
	}
	s := &Sparse{Rows: rows, Columns: columns, Starts: make([]int, rows+1)}
	for entry := range entries {
		s.Starts[entry.Row+1]++
	}
	for row := range rows {
		s.Starts[row+1] += s.Starts[row]
	}
	count := s.Starts[rows]
	if err := memory.Check(bytesPerEntry * int64(count)); err != nil {
		return nil, err
	}
	s.Indices, s.Values = make([]int32, count), make([]float64, count)
	next := slices.Clone(s.Starts)
	for entry := range entries {
		s.Indices[next[entry.Row]], s.Values[next[entry.Row]] = entry.Column, entry.Value
		next[entry.Row]++
	}
	return s, nil
}

// Entries yields the listed cells, row by row.
func (s *Sparse) Entries(yield func(Entry) bool) {
	for row := range s.Rows {
		for at := s.Starts[row]; at < s.Starts[row+1]; at++ {
			if !yield(Entry{Row: int32(row), Column: s.Indices[at], Value: s.Values[at]}) {
				return
			}
		}
	}
}

// AddRepeats makes the columns rise in each row, and adds up the entries for one
// cell, as SciPy does. It returns how many fewer entries that leaves.
func (s *Sparse) AddRepeats() (repeats int) {
	var entries []Entry
	kept := 0
	for row := range s.Rows {
		entries = entries[:0]
		for at := s.Starts[row]; at < s.Starts[row+1]; at++ {
			entries = append(entries, Entry{Column: s.Indices[at], Value: s.Values[at]})
		}
		slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Column, b.Column) })
		s.Starts[row] = kept
		for i, entry := range entries {
			if i > 0 && entry.Column == entries[i-1].Column {
				s.Values[kept-1] += entry.Value
				continue
			}
			s.Indices[kept], s.Values[kept] = entry.Column, entry.Value
			kept++
		}
	}
	repeats = s.Starts[s.Rows] - kept
	s.Starts[s.Rows], s.Indices, s.Values = kept, s.Indices[:kept], s.Values[:kept]
	return repeats
}

// At returns one value. It needs AddRepeats to have been called.
func (s *Sparse) At(row, column int) float64 {
	start := s.Starts[row]
	if at, isListed := slices.BinarySearch(s.Indices[start:s.Starts[row+1]], int32(column)); isListed {
		return s.Values[start+at]
	}
	return 0
}

// Transposed returns a copy whose rows are the columns.
func (s *Sparse) Transposed() (*Sparse, error) {
	return Compress(s.Columns, s.Rows, func(yield func(Entry) bool) {
		s.Entries(func(entry Entry) bool { return yield(entry.mirrored(1)) })
	})
}

func (e Entry) mirrored(factor float64) Entry {
	return Entry{Row: e.Column, Column: e.Row, Line: e.Line, Value: factor * e.Value}
}

// Dense fills in the zeros.
func (s *Sparse) Dense() (*Dense, error) {
	count := int64(s.Rows) * int64(s.Columns)
	if err := memory.Check(8 * count); err != nil {
		return nil, err
	}
	values := make(Slice[float64], count)
	for entry := range s.Entries {
		values[int(entry.Row)*s.Columns+int(entry.Column)] += entry.Value
	}
	return &Dense{Rows: s.Rows, Columns: s.Columns, Values: values}, nil
}

// Len is the number of rows.
func (s *Sparse) Len() int { return s.Rows }

// Cells writes out a row, with its zeros.
func (s *Sparse) Cells(row int, buffer []string) []string {
	cells := buffer[:0]
	for column := range s.Columns {
		cells = append(cells, textio.FormatNumber(s.At(row, column)))
	}
	return cells
}

// Place is nowhere, since an array has no lines.
func (s *Sparse) Place(int, int) textio.Place { return textio.Place{} }
