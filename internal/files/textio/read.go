// Package textio turns a file, however it was saved, into UTF-8 text, and
// holds what the parsers of that text share: numbers, errors that name a
// place, and the safe display of users' words.
package textio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Text is the content of a file.
type Text struct {
	// Body is valid UTF-8 with no byte-order mark, and its lines end in "\n".
	Body string
	// Legacy says that the file was not Unicode and was taken for Windows-1252.
	Legacy bool
}

// limits bound what is read. They are checked as the bytes arrive, so that an
// endless stream is refused early.
type limits struct {
	bytes     int64
	lines     int
	lineBytes int
	// A gzip stream may grow to freeBytes whatever its size, since a matrix of
	// equal weights packs as tightly as a bomb. Beyond that, expansion applies.
	freeBytes int64
	expansion int64
	// Likewise beyond freeLines, it may have a line for each packed byte. Short
	// rows cost far more memory than their text, and real ones differ.
	freeLines int64
}

func defaultLimits() limits {
	return limits{
		bytes:     min(4<<30, math.MaxInt/4),
		lines:     50_000_000,
		lineBytes: 64 << 20,
		freeBytes: 100 << 20,
		expansion: 200,
		freeLines: 4_000_000,
	}
}

// ReadFile is Read on the named file. Its errors do not repeat the name.
func ReadFile(path string) (Text, error) {
	file, err := os.Open(path)
	if err != nil {
		return Text{}, WithoutPath(err)
	}
	defer file.Close() //nolint:errcheck // nothing was written
	text, err := Read(file)
	return text, WithoutPath(err)
}

// WithoutPath strips the operation and the path from an error of package os,
// for callers that name the file themselves.
func WithoutPath(err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// Read unpacks gzip, decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and
// unifies the line ends.
func Read(r io.Reader) (Text, error) {
	return defaultLimits().read(r)
}

func (l limits) read(r io.Reader) (Text, error) {
	size, packed := sizeOf(r), &countingReader{reader: r}
	source := peekable(packed)
	if bytes.HasPrefix(head(source), []byte("\x1f\x8b")) {
		unpacked, err := gzip.NewReader(source)
		if err != nil {
			return Text{}, damagedGzip(err)
		}
		source = peekable(&bombGuard{unpacked: unpacked, packed: packed, limits: l})
	}
	decoded, err := decode(source)
	if err != nil {
		return Text{}, err
	}
	body, err := l.collect(decoded, size)
	if err != nil {
		return Text{}, err
	}
	return tidy(body), nil
}

// sizeOf returns how many bytes are to come, or 0 if that is unknown.
func sizeOf(r io.Reader) int64 {
	switch sized := r.(type) {
	case interface{ Len() int }:
		return int64(sized.Len())
	case fs.File:
		if info, err := sized.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// collect copies a plain file once, into a block of its size. What goes beyond
// that is kept in chunks and joined at the end, which copies less than a
// growing buffer and holds no more than has arrived.
func (l limits) collect(r io.Reader, size int64) (string, error) {
	var (
		block  strings.Builder
		chunks = []string{""}
		meter  = meter{limits: l}
		buffer = make([]byte, 64<<10)
	)
	for {
		n, err := r.Read(buffer)
		if refusal := meter.add(buffer[:n]); refusal != nil {
			return "", refusal
		}
		if block.Cap() == 0 && size <= l.bytes {
			block.Grow(int(size))
		}
		if len(chunks) == 1 && block.Len()+n <= block.Cap() {
			block.Write(buffer[:n])
		} else {
			chunks = append(chunks, string(buffer[:n]))
		}
		if errors.Is(err, io.EOF) {
			chunks[0] = block.String()
			return strings.Join(chunks, ""), nil
		}
		if err != nil {
			return "", err
		}
	}
}

func tidy(body string) Text {
	text := Text{Legacy: !utf8.ValidString(body)}
	body = strings.TrimLeft(body, "\ufeff")
	if text.Legacy {
		body = fromWindows1252(body)
	}
	if strings.Contains(body, "\r") {
		// Python's csv module writes "\r\r\n" to a Windows file opened as text.
		for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
			body = strings.ReplaceAll(body, end, "\n")
		}
	}
	text.Body = strings.TrimSuffix(body, "\x1a") // the DOS end-of-file mark
	return text
}

// fromWindows1252 converts only the bytes that are not UTF-8, since a file
// that was edited on two systems holds both encodings.
func fromWindows1252(body string) string {
	out := make([]byte, 0, len(body)+len(body)/8)
	for at, r := range body {
		if r == utf8.RuneError && !strings.HasPrefix(body[at:], "\ufffd") {
			r = charmap.Windows1252.DecodeByte(body[at])
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out)
}

// meter measures a stream against the limits.
type meter struct {
	limits         limits
	bytes          int64
	feeds, returns int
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
	m.lineBytes += len(chunk)
	// JSON comes on one line, so the end of an array or object counts as a break.
	for _, end := range []byte("\n\r]}") {
		if bytes.IndexByte(chunk, end) >= 0 {
			m.lineBytes = min(m.lineBytes, len(chunk)-bytes.LastIndexByte(chunk, end)-1)
		}
	}
	lines := max(m.feeds, m.returns)
	switch {
	case m.lineBytes > m.limits.lineBytes:
		return Errorf(lines+1, "the line is longer than the limit of %d MiB: break it into rows", m.limits.lineBytes>>20)
	case lines > m.limits.lines:
		return fmt.Errorf("there are more lines than the limit of %d", m.limits.lines)
	case m.bytes > m.limits.bytes:
		return fmt.Errorf("there is more text than the limit of %d MiB: give points or an edge list instead", m.limits.bytes>>20)
	}
	return nil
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

// bombGuard stops a gzip stream that grows out of all proportion.
type bombGuard struct {
	unpacked io.Reader
	packed   *countingReader
	limits   limits
	count    int64
	lines    int64
}

func (b *bombGuard) Read(p []byte) (int, error) {
	n, err := b.unpacked.Read(p)
	b.count += int64(n)
	b.lines += int64(max(bytes.Count(p[:n], []byte("\n")), bytes.Count(p[:n], []byte("\r"))))
	switch {
	case b.count > max(b.limits.freeBytes, b.limits.expansion*b.packed.count):
		return 0, fmt.Errorf("the gzip data unpacks to more than the limit of %d times its size: if it is genuine, unpack it first", b.limits.expansion)
	case b.lines > max(b.limits.freeLines, b.packed.count):
		return 0, errors.New("the gzip data unpacks to more lines than it has bytes: if it is genuine, unpack it first")
	case err != nil && !errors.Is(err, io.EOF):
		return 0, damagedGzip(err)
	}
	return n, err
}

func damagedGzip(cause error) error {
	return fmt.Errorf("the gzip data is damaged or cut short (%s)", cause.Error())
}
