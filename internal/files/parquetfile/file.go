// Package parquetfile reads the columns of Parquet files, a page at a time.
//
// parquet-go supplies the format's structures and its rarer encodings. The walk
// through the pages is done here, because the library allocates whatever a file
// declares: one flipped bit can ask for more memory than there is, and Go cannot
// recover from that. So each count is held against the bytes that it must fit in
// before it is used, and a panic becomes an error. The library also misreads some
// pages that are packed with LZ4, and at a damaged one grows its buffer without end.
package parquetfile

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/parquet-go/parquet-go/format"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/shards"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// One of these starts and ends a file.
const (
	plainMagic     = "PAR1"
	encryptedMagic = "PARE"
)

// Recognize reports whether a file starts as Parquet does, and not as a table
// whose first name is PAR1 or PARENT: binary data follows the magic.
func Recognize(start []byte) bool {
	isBinary := func(c byte) bool { return c < ' ' && c != '\t' && c != '\n' && c != '\r' }
	return (bytes.HasPrefix(start, []byte(plainMagic)) || bytes.HasPrefix(start, []byte(encryptedMagic))) && slices.ContainsFunc(start, isBinary)
}

// Table is one file, or several that have the same columns.
type Table struct {
	Columns []Column
	Rows    int
	// Bytes is the size of the files.
	Bytes int64
	// Index has the names of the columns that pandas saved as a frame's index.
	Index []string
	// Periods has the names of those that it saved as counts of months, days or the like.
	Periods []string
	parts   []part
	spare   sync.Pool // of *buffers
}

// part is one file. It is open only while it is being read, as there may be thousands.
type part struct {
	name    string // for messages, if there are several
	path    string
	content *io.SectionReader // if there is no path
	size    int64
	columns []Column
	groups  []format.RowGroup
}

// Open reads the footer of one file. If it has a path, that is where its pages are
// read, so the table outlasts the content.
func Open(content *io.SectionReader, path string) (*Table, error) {
	t := &Table{}
	return t, t.add(part{path: path, content: content, size: content.Size()}, content)
}

// OpenParts reads the footers of files whose rows make one table.
func OpenParts(paths []string) (*Table, error) {
	t := &Table{}
	for _, path := range paths {
		p := part{name: filepath.Base(path), path: path}
		content, release, err := p.open()
		if err == nil {
			p.size = content.Size()
			err = t.add(p, content)
			release()
		}
		if err != nil {
			return nil, p.fault(err)
		}
	}
	return t, nil
}

func (p part) open() (content *io.SectionReader, release func(), err error) {
	if p.path == "" {
		return p.content, func() {}, nil
	}
	return shards.Open(p.path)
}

// fault names the part, if there are several.
func (p part) fault(err error) error {
	if p.name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", p.name, err)
}

func damaged(format string, args ...any) error {
	return fmt.Errorf("the Parquet file is damaged or cut short (%s)", fmt.Sprintf(format, args...))
}

// RecoverAsDamage turns a panic, ours or the library's, into an error. It must be deferred.
func RecoverAsDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged("%v", cause)
	}
}

func (t *Table) add(p part, content *io.SectionReader) error {
	footer, err := readFooter(content)
	if err != nil {
		return err
	}
	if p.columns, err = leavesOf(footer.Schema); err != nil {
		return err
	}
	if t.parts == nil {
		t.Columns = p.columns
		t.Index, t.Periods = pandasRoles(footer.KeyValueMetadata)
	}
	if !slices.EqualFunc(t.Columns, p.columns, Column.isLike) {
		return fmt.Errorf("its columns differ from those of %s, in their names, order or types: give a folder whose files are parts of one table", t.parts[0].name)
	}
	p.groups = footer.RowGroups
	t.parts, t.Bytes = append(t.parts, p), t.Bytes+p.size
	for _, group := range p.groups {
		switch {
		case group.NumRows < 0 || len(group.Columns) != len(p.columns):
			return damaged("a row group does not fit the schema")
		case group.NumRows > int64(textio.MaxRows-t.Rows):
			return fmt.Errorf("there are more rows than the limit of %d", textio.MaxRows)
		}
		t.Rows += int(group.NumRows)
	}
	return t.CheckGrowth(0)
}

// CheckGrowth refuses to make so many bytes of files that are out of all proportion smaller.
func (t *Table) CheckGrowth(unpacked int64) error {
	if err := textio.CheckGrowth(t.Bytes, unpacked, int64(t.Rows)); err != nil {
		return fmt.Errorf("%w: if it is genuine, save it with compression=None and use_dictionary=False", err)
	}
	return nil
}

// Declared returns how many values a column has, nulls included, and the size
// of its pages once they are unpacked.
func (t *Table) Declared(column int) (values, bytes int64) {
	const most = 1 << 40 // more than passes any check, and few enough to multiply by a size
	for _, p := range t.parts {
		for i := range p.groups {
			chunk := &p.groups[i].Columns[column].MetaData
			values = min(most, values+min(most, max(0, chunk.NumValues)))
			bytes = min(most, bytes+min(most, max(0, chunk.TotalUncompressedSize)))
		}
	}
	return values, bytes
}

// readFooter reads the metadata, which is followed by its length and the magic.
func readFooter(content *io.SectionReader) (*format.FileMetaData, error) {
	var tail [8]byte
	end := content.Size() - int64(len(tail))
	if _, err := content.ReadAt(tail[:], end); err != nil {
		return nil, damaged("it has no footer")
	}
	length, magic := int64(binary.LittleEndian.Uint32(tail[:])), string(tail[4:])
	switch {
	case magic == encryptedMagic:
		return nil, errEncrypted
	case magic != plainMagic || length > end:
		return nil, damaged("it has no footer")
	}
	if err := memory.Check(length); err != nil {
		return nil, err
	}
	encoded, footer := make([]byte, length), &format.FileMetaData{}
	if _, err := content.ReadAt(encoded, end-length); err != nil {
		return nil, textio.WithoutPath(err)
	}
	if _, err := decodeThrift(encoded, footer); err != nil {
		return nil, damaged("its footer: %v", err)
	}
	if footer.EncryptionAlgorithm.Value != nil {
		return nil, errEncrypted
	}
	return footer, nil
}

var errEncrypted = errors.New("the Parquet file is encrypted: save it without encryption")

func pandasRoles(metadata []format.KeyValue) (index, periods []string) {
	for _, entry := range metadata {
		var frame struct {
			Index   []json.RawMessage `json:"index_columns"`
			Columns []struct {
				Name string `json:"field_name"`
				Type string `json:"numpy_type"`
			} `json:"columns"`
		}
		if entry.Key != "pandas" || json.Unmarshal([]byte(entry.Value), &frame) != nil {
			continue
		}
		for _, level := range frame.Index {
			// A range of numbers is an object, and has no column.
			if name := ""; json.Unmarshal(level, &name) == nil {
				index = append(index, name)
			}
		}
		for _, column := range frame.Columns {
			if strings.HasPrefix(column.Type, "period[") {
				periods = append(periods, column.Name)
			}
		}
	}
	return index, periods
}
