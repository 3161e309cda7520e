package npy

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// maxValues is as many as the largest matrix has, or 100 million rows of 256 bytes.
const maxValues = min(25_600_000_000, math.MaxInt/8)

// ShapeCheck may refuse an array before any of its values are read.
type ShapeCheck func(rows, columns, cellBytes int) error

// ReadTable reads an array that has at most two axes longer than 1. A vector is
// one column. Arrays that were appended to the file add their rows, and a vector
// is then one row. size is that of the file, or 0 if it is unknown.
func ReadTable(r *bufio.Reader, size int64, check ShapeCheck) (d *array.Dense, notes []string, err error) {
	header, err := ReadHeader(r)
	if err != nil {
		return nil, nil, err
	}
	f := tableFile{reader: r, size: size, check: check, header: header}
	switch t := header.Type; {
	case t.Size == 1 && t.Kind == Signed:
		d, err = readArrays[int8](&f)
	case t.Size == 1:
		d, err = readArrays[uint8](&f)
	case t.Size == 2 && t.Kind == Float:
		d, err = readArrays[array.Half](&f)
	case t.Size == 2, t.Size == 4 && t.Kind == Float:
		d, err = readArrays[float32](&f)
	default:
		d, err = readArrays[float64](&f)
	}
	return d, f.notes, err
}

// TableShape returns the rows and columns of an array, without its axes of length 1.
func (h Header) TableShape() (rows, columns int, err error) {
	shape := h.Squeezed()
	if len(shape) != 2 || slices.Min(shape) < 1 {
		return 0, 0, fmt.Errorf("the array has the shape %s: save one that has rows and columns, such as array.reshape(len(array), -1)", h.Tuple())
	}
	if h.Len() > maxValues {
		return 0, 0, fmt.Errorf("the array has more values than the limit of %d", maxValues)
	}
	return shape[0], shape[1], nil
}

// tableFile is a .npy file whose reader stands before the values of an array.
type tableFile struct {
	reader *bufio.Reader
	size   int64
	check  ShapeCheck
	header Header // of that array
	notes  []string
}

func readArrays[T array.Cell](f *tableFile) (*array.Dense, error) {
	rows, columns, err := f.header.TableShape()
	if err != nil {
		return nil, err
	}
	var values array.Slice[T]
	for arrays := 1; ; arrays++ {
		if err := f.check(rows, columns, values.CellBytes()); err != nil {
			return nil, err
		}
		if values, err = appendArray(values, f); err != nil {
			return nil, err
		}
		width := columns
		if arrays == 1 && len(f.header.Shape) == 1 {
			width = rows
		}
		more, err := f.nextArray(width, arrays)
		if err != nil {
			return nil, err
		}
		if more == 0 {
			if arrays > 1 {
				f.notes = append(f.notes, fmt.Sprintf("the file holds %s, one after another, whose rows are joined", textio.Plural(arrays, "array")))
			}
			return &array.Dense{Rows: rows, Columns: columns, Values: values}, nil
		}
		rows, columns = len(values)/width+more, width
	}
}

// nextArray reads the next header, and returns how many rows of the given width
// follow it. That is 0 at the end of the file, and if the second array is of
// another sort than the first, as labels are.
func (f *tableFile) nextArray(width, arraysRead int) (rows int, err error) {
	if _, err := f.reader.Peek(1); errors.Is(err, io.EOF) {
		return 0, nil
	} else if err != nil {
		return 0, err // such as the checksum of gzip data
	}
	header, err := ReadHeader(f.reader)
	columns := 0
	if err == nil {
		rows, columns, err = header.TableShape()
	}
	if len(header.Shape) == 1 && width > 1 {
		rows, columns = 1, rows
	}
	hasSameRank := len(header.Shape) == len(f.header.Shape)
	switch {
	case err == nil && columns == width && header.Type == f.header.Type && (hasSameRank || arraysRead > 1 || f.header.Len() != width*width):
		f.header = header
		return rows, nil
	case arraysRead > 1 || err == nil && columns == width && hasSameRank:
		return 0, fmt.Errorf("array %d of the file is not like those before it, with rows of %d values of the type %s: save them all alike", arraysRead+1, width, f.header.Type)
	}
	f.notes = append(f.notes, "only the first array is read, as what follows it in the file has another shape or type")
	return 0, nil
}

// appendArray reads the values of one array, by rows whatever their order in the file.
func appendArray[T array.Cell](values array.Slice[T], f *tableFile) (array.Slice[T], error) {
	header, start := f.header, len(values)
	if f.size > 0 && header.Bytes() > f.size {
		return nil, header.CutShort()
	}
	if needed := start + header.Len(); needed > cap(values) {
		// Room for the whole file spares appended arrays a copy. Pages that are never touched cost nothing.
		room := max(int64(needed), 2*int64(start), f.size/int64(header.Type.Size))
		if err := memory.Check(room * int64(values.CellBytes())); err != nil {
			return nil, err
		}
		values = append(make(array.Slice[T], 0, room), values...)
	}
	values = values[:start+header.Len()]
	if header.Type.Size == 2 && header.Type.Kind == Float {
		header.Type.Kind = Unsigned // a Half is its bits
	}
	return values, readValues(values[start:], f.reader, header)
}

func readValues[T array.Cell](values []T, r io.Reader, header Header) error {
	rows, columns, _ := header.TableShape()
	return Each(r, header, func(first int, block []float64) error {
		if header.Fortran {
			for i, value := range block {
				values[(first+i)%rows*columns+(first+i)/rows] = T(value)
			}
			return nil
		}
		into := values[first:][:len(block)]
		for i, value := range block {
			into[i] = T(value)
		}
		return nil
	})
}
