package textio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/maxtsp/maxtsp/internal/files/memory"
)

// limits bound what is read. They are checked as the bytes arrive, so that an
// endless stream is refused early.
type limits struct {
	bytes     int64
	rows      int // lines, or in JSON arrays and objects
	lineBytes int
	// fits returns an error if so many bytes cannot be had, for the text and what is made of it.
	fits func(bytes int64) error
	// Packed data may grow to freeBytes whatever its size, since a matrix of
	// equal weights packs as tightly as a bomb. Beyond that, expansion applies.
	freeBytes int64
	expansion int64
	// Likewise beyond freeRows, it may have a row for each packed byte. Short
	// rows cost far more memory than their text, and real ones differ.
	freeRows int64
}

// MaxRows bounds the rows of any file.
const MaxRows = 100_000_000

// MaxDepth bounds the nesting of JSON and of Parquet, and so the recursion of their
// readers. A table needs three levels.
const MaxDepth = 32

func defaultLimits() limits {
	return limits{
		bytes:     min(4<<30, math.MaxInt/4),
		rows:      MaxRows,
		fits:      memory.Budget(),
		lineBytes: 64 << 20,
		freeBytes: 100 << 20,
		expansion: 200,
		freeRows:  4_000_000,
	}
}

// meter measures a stream against the limits.
type meter struct {
	limits         limits
	size           int64 // of the file, or 0 if that is unknown
	bytes          int64
	feeds, returns int
	brackets       int   // that close an array or an object
	separators     int64 // between cells
	lineBytes      int
}

func (m *meter) add(chunk []byte) error {
	if at := bytes.IndexByte(chunk, 0); at >= 0 {
		line := m.feeds + bytes.Count(chunk[:at], []byte("\n")) + 1
		return Errorf(line, "there is a NUL byte, as in binary data: remove it, or save the file as CSV")
	}
	m.bytes += int64(len(chunk))
	m.feeds += bytes.Count(chunk, []byte("\n"))
	m.returns += bytes.Count(chunk, []byte("\r"))
	m.brackets += mostOf(chunk, "]}")
	m.separators += int64(mostOf(chunk, ",;\t"))
	m.lineBytes += len(chunk)
	// JSON comes on one line, so the end of an array or object counts as a break.
	for _, end := range []byte("\n\r]}") {
		if bytes.IndexByte(chunk, end) >= 0 {
			m.lineBytes = min(m.lineBytes, len(chunk)-bytes.LastIndexByte(chunk, end)-1)
		}
	}
	lines := max(m.feeds, m.returns)
	rows := max(lines, m.brackets)
	switch {
	case m.lineBytes > m.limits.lineBytes:
		return Errorf(lines+1, "the line is longer than the limit of %d MiB: break it into rows", m.limits.lineBytes>>20)
	case rows > m.limits.rows:
		return fmt.Errorf("there are more rows than the limit of %d", m.limits.rows)
	case m.bytes > m.limits.bytes:
		return fmt.Errorf("there is more text than the limit of %d MiB: give points or an edge list instead", m.limits.bytes>>20)
	}
	return m.limits.fits(m.memoryNeeded(rows))
}

// memoryNeeded is about the least that the text and its numbers will take.
func (m *meter) memoryNeeded(rows int) int64 {
	const bytesPerCell, bytesPerRow = 8, 32
	// Spaces are not counted, since they also align, but no number needs more text than this.
	const longestCell = 26
	cells := max(m.separators, m.bytes/longestCell)
	text := m.bytes
	if m.bytes > m.size {
		text *= 2 // it arrives in chunks, which are then joined
	}
	return text + bytesPerCell*cells + bytesPerRow*int64(rows)
}

// mostOf counts the commonest of some bytes.
func mostOf(chunk []byte, marks string) int {
	most := 0
	for _, mark := range []byte(marks) {
		most = max(most, bytes.Count(chunk, []byte{mark}))
	}
	return most
}

type countingReader struct {
	reader io.Reader
	count  int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.reader.Read(p)
	c.count += int64(n)
	return n, err
}

// CheckGrowth refuses packed data whose bytes or rows are out of all proportion to its size.
func CheckGrowth(packed, unpacked, rows int64) error {
	return defaultLimits().checkGrowth(packed, unpacked, rows)
}

func (l limits) checkGrowth(packed, unpacked, rows int64) error {
	switch {
	case unpacked > max(l.freeBytes, l.expansion*packed):
		return fmt.Errorf("the data unpacks to more than the limit of %d times its size", l.expansion)
	case rows > max(l.freeRows, packed):
		return errors.New("the data unpacks to more rows than it has bytes")
	}
	return nil
}

// bombGuard stops a gzip stream that grows out of all proportion.
type bombGuard struct {
	unpacked io.Reader
	packed   *countingReader
	limits   limits
	count    int64
	rows     int64
}

func (b *bombGuard) Read(p []byte) (int, error) {
	n, err := b.unpacked.Read(p)
	b.count += int64(n)
	b.rows += int64(mostOf(p[:n], "\n\r]}"))
	if refusal := b.limits.checkGrowth(b.packed.count, b.count, b.rows); refusal != nil {
		return 0, fmt.Errorf("%w: if it is genuine, unpack it first", refusal)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, damagedGzip(err)
	}
	return n, err
}

func damagedGzip(cause error) error {
	return fmt.Errorf("the gzip data is damaged or cut short (%s)", cause.Error())
}
