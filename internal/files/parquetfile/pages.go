package parquetfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/parquet-go/parquet-go/format"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Presence says whether an entry of a page has a value.
type Presence = byte

// An entry is a value or a null, or else stands for a whole list that has no elements.
const (
	Present Presence = iota
	Null
	EmptyList
	NullList
)

// Page is a stretch of a column's entries. It is valid until the next is read.
type Page struct {
	Entries int
	// Repetitions has, in a column of lists, a 0 for each entry that starts a row,
	// and otherwise the depth of the list that the entry continues.
	Repetitions []byte
	// Definitions counts, for each entry, the optional and repeated nodes that are there
	// on the way to its value. It is nil if the column has no such node.
	Definitions []byte
	// Presence is nil if every entry has a value.
	Presence []Presence
	Values
	column *Column
}

// ListsAround counts the lists that stand around an entry in a column of lists. They are
// fewer than the column has if the entry is a null list, or an empty list of lists.
func (p *Page) ListsAround(entry int) int { return p.column.listsAt(p.Definitions[entry]) }

// Levels returns an entry's levels of repetition and of definition.
func (p *Page) Levels(entry int) (repetition, definition byte) {
	if p.Repetitions != nil {
		repetition = p.Repetitions[entry]
	}
	if p.Definitions != nil {
		definition = p.Definitions[entry]
	}
	return repetition, definition
}

// EachPage visits a column's pages while visit asks for more.
func (t *Table) EachPage(column int, visit func(Page) (more bool, err error)) error {
	pages := t.Pages(column)
	defer pages.Close()
	for {
		page, err := pages.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if more, err := visit(page); err != nil || !more {
			return err
		}
	}
}

// Pages reads one column through all the row groups of all the parts. If it ends
// with no error, it has given exactly the table's rows.
type Pages struct {
	table       *Table
	column      int
	part, group int // the next row group
	chunk       chunk
	release     func()
	*buffers
}

// buffers are reused from page to page, and from column to column. A table of many
// columns would otherwise leave as much garbage as it has values.
type buffers struct {
	header, packed []byte
	unpacker       unpacker
	decoder        decoder
}

// chunk is what is left of the column in one row group.
type chunk struct {
	part         part
	content      *io.SectionReader
	codec        format.CompressionCodec
	at, end      int64
	values, rows int64
	hasBegun     bool
}

// Pages returns a reader, which must be closed once. Several may be used side by side.
func (t *Table) Pages(column int) *Pages {
	spare, isThere := t.spare.Get().(*buffers)
	if !isThere {
		spare = &buffers{}
	}
	return &Pages{table: t, column: column, release: func() {}, buffers: spare}
}

// Close closes the file that is being read.
func (p *Pages) Close() {
	p.release()
	p.table.spare.Put(p.buffers)
}

// Next returns io.EOF after the last page.
func (p *Pages) Next() (page Page, err error) {
	for page.Entries == 0 && err == nil {
		if p.chunk.values > 0 {
			page, err = p.readPage()
		} else {
			err = p.nextChunk()
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = p.chunk.part.fault(fmt.Errorf("the column %s: %w", textio.Quote(p.table.Columns[p.column].Name), err))
	}
	return page, err
}

func (p *Pages) nextChunk() error {
	if p.chunk.rows != 0 {
		return damaged("a row group has fewer rows than it declares")
	}
	parts := p.table.parts
	for p.part < len(parts) && p.group == len(parts[p.part].groups) {
		p.part, p.group = p.part+1, 0
	}
	if p.part == len(parts) {
		return io.EOF
	}
	c := &p.chunk
	if p.group == 0 {
		p.release()
		c.part, p.release = parts[p.part], func() {}
		content, release, err := c.part.open()
		if err != nil {
			return err
		}
		c.content, p.release = content, release
	}
	group := &c.part.groups[p.group]
	p.group++
	if group.Columns[p.column].FilePath != "" {
		return errors.New("this is a summary of other files: give their folder")
	}
	declared := &group.Columns[p.column].MetaData
	c.codec, c.at, c.values, c.rows, c.hasBegun = declared.Codec, declared.DataPageOffset, declared.NumValues, group.NumRows, false
	if at := declared.DictionaryPageOffset; at > 0 && (at < c.at || c.at == 0) {
		c.at = at
	}
	c.end = c.at + declared.TotalCompressedSize
	if c.values < 0 || c.values > 0 && (c.at < 0 || c.end < c.at || c.end > c.part.size) {
		return damaged("its pages lie outside the file")
	}
	p.decoder.reset(c.part.columns[p.column])
	return nil
}

// readPage returns no entries for a dictionary or an index.
func (p *Pages) readPage() (page Page, err error) {
	defer RecoverAsDamage(&err)
	header, err := p.readHeader()
	if err != nil {
		return page, err
	}
	entries := max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues)
	if err := p.checkSizes(header, int64(entries)); err != nil {
		return page, err
	}
	p.packed = resize(p.packed, int(header.CompressedPageSize))
	if _, err := p.chunk.content.ReadAt(p.packed, p.chunk.at); err != nil && len(p.packed) > 0 {
		return page, damaged("%v", textio.WithoutPath(err))
	}
	p.chunk.at += int64(len(p.packed))
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(p.packed) {
		return page, damaged("a page fails its checksum")
	}
	if page, err = p.decode(header); err != nil {
		return page, err
	}
	return page, p.chunk.count(page)
}

func (p *Pages) readHeader() (*format.PageHeader, error) {
	// A header is short, unless its statistics hold long strings.
	const usual, longest = 1 << 10, 16 << 20
	for window, left := int64(usual), p.chunk.end-p.chunk.at; ; window *= 4 {
		p.header = resize(p.header, int(min(window, left)))
		header, length := &format.PageHeader{}, 0
		_, err := p.chunk.content.ReadAt(p.header, p.chunk.at)
		if err == nil {
			length, err = decodeThrift(p.header, header)
		}
		if err == nil {
			p.chunk.at += int64(length)
			return header, nil
		}
		if window >= min(left, longest) {
			return nil, damaged("a page's header: %v", err)
		}
	}
}

func (p *Pages) checkSizes(header *format.PageHeader, entries int64) error {
	packed, unpacked := int64(header.CompressedPageSize), int64(header.UncompressedPageSize)
	if packed < 0 || packed > p.chunk.end-p.chunk.at || unpacked < 0 || entries > p.chunk.values {
		return damaged("a page is larger than its column")
	}
	// An entry has two levels, a presence and an index into the dictionary, besides its value.
	const bytesPerEntry, bytesPerString = 7, 16
	size := int64(cmp.Or(p.decoder.column.Size, bytesPerString))
	if err := p.table.CheckGrowth(max(unpacked, entries*size)); err != nil {
		return err
	}
	return memory.Check(packed + 2*unpacked + entries*(bytesPerEntry+size))
}

func (p *Pages) decode(header *format.PageHeader) (page Page, err error) {
	size := int(header.UncompressedPageSize)
	if header.Type == format.DataPageV2 {
		// The levels stand before the values, and are not packed.
		h := header.DataPageHeaderV2.V
		repetitions, rest := split(p.packed, int(h.RepetitionLevelsByteLength))
		definitions, values := split(rest, int(h.DefinitionLevelsByteLength))
		if isPacked := h.IsCompressed.V || !h.IsCompressed.Valid; isPacked {
			if values, err = p.unpacker.unpack(p.chunk.codec, values, size-len(repetitions)-len(definitions)); err != nil {
				return page, err
			}
		}
		return p.decoder.page(int(h.NumValues), repetitions, definitions, h.Encoding, values)
	}
	content, err := p.unpacker.unpack(p.chunk.codec, p.packed, size)
	switch {
	case err != nil:
	case header.Type == format.DictionaryPage:
		err = p.decoder.readDictionary(int(header.DictionaryPageHeader.V.NumValues), content)
	case header.Type == format.DataPage:
		return p.decoder.pageV1(header.DataPageHeader.V, content)
	}
	return page, err
}

// count takes a page's entries and rows off those that are left.
func (c *chunk) count(page Page) error {
	rows := page.Entries
	if page.Repetitions != nil {
		rows = bytes.Count(page.Repetitions, []byte{0})
	}
	startsWithinRow := !c.hasBegun && len(page.Repetitions) > 0 && page.Repetitions[0] != 0
	c.values, c.rows, c.hasBegun = c.values-int64(page.Entries), c.rows-int64(rows), c.hasBegun || page.Entries > 0
	if c.rows < 0 || startsWithinRow {
		return damaged("a row group has other rows than it declares")
	}
	return nil
}

// resize returns a buffer of the length, with any content.
func resize[T any](buffer []T, length int) []T {
	if length > cap(buffer) {
		return make([]T, length, length+length/8) // as the next page may be a little longer
	}
	return buffer[:length]
}

// split panics if there are too few bytes, even where there is room for more.
func split(content []byte, length int) (first, rest []byte) {
	content = slices.Clip(content)
	return content[:length:length], content[length:]
}
