package records

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

const (
	byteOrderMark = "\ufeff"
	// longestRecord ends the search for a line break, in a file that has none, before memory does.
	longestRecord = 256 << 20
)

// textFormat never decodes a line, so any encoding serves that has ASCII's line feed.
// A record includes its line end.
type textFormat struct {
	kind    Kind
	hasMark bool
	// first is the first record, and startsAlike says that every shard has the same one.
	first       []byte
	startsAlike bool
	hasHeader   bool
	// hasLoosePart says that some line of JSON is not in brackets or braces of its own.
	hasLoosePart bool
}

func (t *textFormat) count(shard *io.SectionReader) (count int, err error) {
	err = t.read(shard)(func(record []byte) error {
		if t.first == nil {
			t.first, t.startsAlike = slices.Clone(record), true
		} else if count == 0 && !bytes.Equal(record, t.first) {
			t.startsAlike = false
		}
		t.hasLoosePart = t.hasLoosePart || t.kind == JSONLines && !isEnclosed(bytes.TrimSpace(record))
		count++
		return nil
	})
	return count, err
}

func isEnclosed(line []byte) bool {
	return bytes.HasPrefix(line, []byte("{")) && bytes.HasSuffix(line, []byte("}")) || bytes.HasPrefix(line, []byte("[")) && bytes.HasSuffix(line, []byte("]"))
}

func (t *textFormat) read(shard *io.SectionReader) source {
	return func(visit func([]byte) error) error {
		text, err := t.open(shard)
		if err != nil {
			return err
		}
		lines := bufio.NewScanner(text)
		lines.Buffer(make([]byte, bufio.MaxScanTokenSize), longestRecord)
		lines.Split(t.split)
		for isFirst := true; lines.Scan(); isFirst = false {
			record := lines.Bytes()
			if isFirst && t.hasHeader || t.kind != Lines && len(bytes.Trim(record, " \r\n")) == 0 {
				continue
			}
			if err := visit(t.ended(record)); err != nil {
				return err
			}
		}
		if errors.Is(lines.Err(), bufio.ErrTooLong) {
			return fmt.Errorf("a line is longer than the limit of %d MiB", longestRecord>>20)
		}
		return lines.Err()
	}
}

// open unpacks gzip, and sets a byte-order mark aside, as it belongs to no record.
func (t *textFormat) open(shard io.Reader) (io.Reader, error) {
	text, err := textio.Open(shard)
	if err != nil {
		return nil, err
	}
	if bytes.IndexByte(text.Head(), 0) >= 0 {
		return nil, errors.New("it has NUL bytes, as binary data and UTF-16 do: save it as lines of UTF-8, or as Parquet or .npy with no gzip")
	}
	if text.StartsWith(byteOrderMark) {
		t.hasMark = true
		_, _ = text.Discard(len(byteOrderMark))
	}
	return text, nil
}

// split implements bufio.SplitFunc.
func (t *textFormat) split(data []byte, atEOF bool) (advance int, record []byte, err error) {
	length := bytes.IndexByte(data, '\n') + 1
	if (t.kind == CSV || t.kind == TSV) && bytes.IndexByte(data[:length], '"') >= 0 {
		length = t.rowLength(data)
	}
	if length == 0 && atEOF {
		length = len(data)
	}
	if length == 0 {
		return 0, nil, nil
	}
	return length, data[:length], nil
}

// rowLength finds the first line feed outside quotes, or returns 0. A quote opens only
// at the start of a cell, or right after one that closed, as the two stand for one.
func (t *textFormat) rowLength(data []byte) int {
	isQuoted, mayOpen := false, true
	for at, c := range data {
		switch {
		case isQuoted:
			isQuoted, mayOpen = c != '"', true
		case c == '\n':
			return at + 1
		default:
			isQuoted, mayOpen = c == '"' && mayOpen, c == '\t' || t.kind == CSV && (c == ',' || c == ';')
		}
	}
	return 0
}

// ended gives a last line that has no end that of the first, since it may not stay last.
func (t *textFormat) ended(record []byte) []byte {
	switch {
	case record[len(record)-1] == '\n':
		return record
	case bytes.HasSuffix(t.first, []byte("\r\n")):
		return append(slices.Clip(record), "\r\n"...)
	}
	return append(slices.Clip(record), '\n')
}

func (t *textFormat) write(w io.Writer, _ int, records source) error {
	var top []byte
	if t.hasMark {
		top = append(top, byteOrderMark...)
	}
	if t.hasHeader {
		top = append(top, t.first...)
	}
	return writeAfter(w, top, records)
}

func writeAfter(w io.Writer, top []byte, records source) error {
	write := func(record []byte) error {
		_, err := w.Write(record)
		return err
	}
	if err := write(top); err != nil {
		return err
	}
	return records(write)
}
