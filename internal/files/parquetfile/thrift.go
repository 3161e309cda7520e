package parquetfile

import (
	"cmp"
	"errors"
	"io"
	"unsafe"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// decodeThrift reads a structure from the start of the bytes, and returns its length.
func decodeThrift[T format.FileMetaData | format.PageHeader](encoded []byte, into *T) (length int, err error) {
	defer RecoverAsDamage(&err)
	r := &boundedReader{thriftReader: new(thrift.CompactProtocol).NewReaderFromBytes(encoded), room: len(encoded), fits: memory.Budget()}
	err = thrift.NewDecoder(r).Decode(into)
	return r.BytesRead(), err
}

// thriftReader has another name than the method Reader, so that it can be embedded.
type thriftReader = thrift.Reader

// boundedReader refuses lists that are longer than their bytes allow, and deep nesting.
type boundedReader struct {
	thriftReader
	room     int // in bytes, of which each element of a list takes at least one
	elements int
	fits     func(bytes int64) error
	// open has, for each level of nesting, how many structures have yet to end.
	open []int32
}

var errNesting = errors.New("structures are nested as in no Parquet file")

func (r *boundedReader) ReadField() (thrift.Field, error) {
	field, err := r.thriftReader.ReadField()
	switch last := len(r.open) - 1; {
	case field.Type == thrift.STRUCT:
		return field, cmp.Or(err, r.enter(1))
	case field.Type == thrift.STOP && last >= 0:
		if r.open[last]--; r.open[last] == 0 {
			r.open = r.open[:last]
		}
	}
	return field, err
}

func (r *boundedReader) enter(structures int32) error {
	if r.open = append(r.open, structures); len(r.open) > textio.MaxDepth {
		return errNesting
	}
	return nil
}

func (r *boundedReader) ReadList() (thrift.List, error) {
	header, err := r.thriftReader.ReadList()
	switch {
	case err != nil || header.Size == 0:
		return header, err
	case int(header.Size) > r.room-r.elements:
		return header, io.ErrUnexpectedEOF
	case header.Type == thrift.LIST:
		return header, errNesting
	}
	r.elements += int(header.Size)
	if header.Type != thrift.STRUCT {
		return header, nil
	}
	return header, cmp.Or(r.fits(int64(header.Size)*int64(unsafe.Sizeof(format.ColumnChunk{}))), r.enter(header.Size))
}

func (*boundedReader) ReadSet() (thrift.Set, error) { return thrift.Set{}, errNesting }
func (*boundedReader) ReadMap() (thrift.Map, error) { return thrift.Map{}, errNesting }
