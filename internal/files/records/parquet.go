package records

import (
	"encoding/binary"
	"errors"
	"io"

	"github.com/parquet-go/parquet-go"

	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
	"github.com/maxtsp/maxtsp/internal/files/parquetwriter"
)

// parquetFormat copies the leaves of each row with their levels of repetition and
// definition, so it need not know what the columns mean or how they nest.
//
// A record has the entries of each column in turn. An entry is its two levels, and
// then 0 if it has no value, or else the value's length plus 1 and its bytes.
type parquetFormat struct {
	first   *parquet.File // for its schema and metadata
	columns []parquetfile.Column
}

// count also tries every page, so that damage is found before the solve.
func (p *parquetFormat) count(shard *io.SectionReader) (int, error) {
	table, err := parquetfile.Open(shard, "")
	if err != nil {
		return 0, err
	}
	for column := range table.Columns {
		if err := table.EachPage(column, func(parquetfile.Page) (bool, error) { return true, nil }); err != nil {
			return 0, err
		}
	}
	p.columns = table.Columns
	return table.Rows, p.admitSchema(shard)
}

// admitSchema has the library read the footer, for its writer. It must have been checked.
func (p *parquetFormat) admitSchema(shard *io.SectionReader) (err error) {
	defer parquetfile.RecoverAsDamage(&err)
	file, err := parquet.OpenFile(shard, shard.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return err
	}
	if p.first == nil {
		p.first = file
	}
	if !parquet.EqualNodes(p.first.Schema(), file.Schema()) {
		return errors.New("its columns are not those of the first shard")
	}
	return nil
}

func (p *parquetFormat) read(shard *io.SectionReader) source {
	return func(visit func([]byte) error) error {
		table, err := parquetfile.Open(shard, "")
		if err != nil {
			return err
		}
		leaves := make([]leaf, len(table.Columns))
		for i, column := range table.Columns {
			leaves[i] = leaf{Type: column.Type, pages: table.Pages(i)}
			defer leaves[i].pages.Close()
		}
		var record []byte
		for range table.Rows {
			record = record[:0]
			for i := range leaves {
				if record, err = leaves[i].appendRow(record); err != nil {
					return err
				}
			}
			if err := visit(record); err != nil {
				return err
			}
		}
		return nil
	}
}

// leaf is a place in a column.
type leaf struct {
	parquetfile.Type
	pages        *parquetfile.Pages
	page         parquetfile.Page
	entry, value int
}

// appendRow appends the entries of the next row, which may go on in later pages.
func (l *leaf) appendRow(record []byte) ([]byte, error) {
	for isFirst := true; ; isFirst = false {
		if l.entry == l.page.Entries {
			page, err := l.pages.Next()
			if errors.Is(err, io.EOF) && !isFirst {
				return record, nil
			} else if err != nil {
				return nil, err
			}
			l.page, l.entry, l.value = page, 0, 0
		}
		repetition, definition := l.page.Levels(l.entry)
		if repetition == 0 && !isFirst {
			return record, nil
		}
		record = append(record, repetition, definition)
		if l.page.Presence == nil || l.page.Presence[l.entry] == parquetfile.Present {
			content := l.Bytes(l.page.Values, l.value)
			record = append(binary.AppendUvarint(record, uint64(len(content))+1), content...)
			l.value++
		} else {
			record = append(record, 0)
		}
		if l.entry++; len(record) > longestRecord {
			return nil, errLongRow
		}
	}
}

// unpack appends a record's entries to a row, which then refers to the record.
func (p *parquetFormat) unpack(row parquet.Row, record []byte) parquet.Row {
	for column := -1; len(record) > 0; {
		repetition, definition := int(record[0]), int(record[1])
		if repetition == 0 {
			column++
		}
		mark, size := binary.Uvarint(record[2:])
		value := parquet.NullValue()
		if record = record[2+size:]; mark > 0 {
			value, record = parquet.Kind(p.columns[column].Physical).Value(record[:mark-1]), record[mark-1:]
		}
		row = append(row, value.Level(repetition, definition, column))
	}
	return row
}

func (p *parquetFormat) write(w io.Writer, _ int, records source) (err error) {
	defer parquetfile.RecoverAsDamage(&err)
	out := parquetwriter.Like(w, p.first)
	var row parquet.Row
	err = records(func(record []byte) error {
		row = p.unpack(row[:0], record)
		return out.Write(row)
	})
	if err != nil {
		return err
	}
	return out.Close()
}
