package records

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/npy"
)

var errLongRow = fmt.Errorf("a row is longer than the limit of %d MiB", longestRecord>>20)

// arrayFormat takes the slices along the first axis for records. Arrays that were
// appended to one file are like shards.
type arrayFormat struct {
	// row describes one record. Its type has no size until the first array is seen.
	row npy.Header
}

func (a *arrayFormat) count(shard *io.SectionReader) (count int, err error) {
	err = a.eachArray(shard, func(rows int, _ io.Reader) error {
		count += rows
		return nil
	})
	return count, err
}

func (a *arrayFormat) read(shard *io.SectionReader) source {
	return func(visit func([]byte) error) error {
		return a.eachArray(shard, func(rows int, values io.Reader) error {
			record, buffered := make([]byte, a.row.Bytes()), bufio.NewReader(values)
			for range rows {
				if _, err := io.ReadFull(buffered, record); err != nil {
					return err
				}
				if err := visit(record); err != nil {
					return err
				}
			}
			return nil
		})
	}
}

func (a *arrayFormat) eachArray(shard *io.SectionReader, visit func(rows int, values io.Reader) error) error {
	return npy.EachHeader(shard, func(header npy.Header, offset int64) error {
		if header.Len() == 0 {
			return nil
		}
		if err := a.admit(header); err != nil {
			return err
		}
		return visit(header.Shape[0], io.NewSectionReader(shard, offset, header.Bytes()))
	})
}

func (a *arrayFormat) admit(header npy.Header) error {
	if len(header.Shape) == 0 || header.Fortran {
		return errors.New("the array does not lie row after row: save numpy.ascontiguousarray(array)")
	}
	row := npy.Header{Type: header.Type, Shape: header.Shape[1:]}
	if a.row.Type.Size == 0 {
		a.row = row
	}
	switch {
	case row.Bytes() > longestRecord:
		return errLongRow
	case row.Type != a.row.Type || !slices.Equal(row.Shape, a.row.Shape):
		return fmt.Errorf("its rows are %s of the shape %s, but earlier ones are %s of %s", row.Type, row.Tuple(), a.row.Type, a.row.Tuple())
	}
	return nil
}

func (a *arrayFormat) write(w io.Writer, count int, records source) error {
	return writeAfter(w, npy.Header{Type: a.row.Type, Shape: slices.Concat([]int{count}, a.row.Shape)}.Encode(), records)
}
