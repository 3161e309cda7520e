// Package textio turns a file, however it was saved, into UTF-8 text, and
// holds what the parsers of that text share: numbers, errors that name a
// place, and the safe display of users' words.
package textio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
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

// ReadFile returns the text of the named file. Its errors do not repeat the name.
func ReadFile(path string) (text Text, err error) {
	err = UseFile(path, func(stream *Stream) error {
		text, err = stream.Text()
		return err
	})
	return text, err
}

// UseFile hands the named file to use, and then closes it. Its errors do not repeat the name.
func UseFile(path string, use func(*Stream) error) error {
	file, err := os.Open(path)
	if err != nil {
		return WithoutPath(err)
	}
	defer file.Close() //nolint:errcheck // nothing was written
	stream, err := Open(file)
	if err == nil {
		err = use(stream)
	}
	return WithoutPath(err)
}

// WithoutPath strips the operation and the path from an error of package os,
// for callers that name the file themselves.
func WithoutPath(err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// Stream is the bytes of a file, unpacked if it was gzipped.
type Stream struct {
	*bufio.Reader
	size   int64 // of the file, or 0 if that is unknown
	limits limits
	plain  *io.SectionReader // the same bytes, if they can be read in any order
	path   string
}

// Open unpacks gzip, so that a caller can look at the first bytes and tell
// text from a binary format.
func Open(r io.Reader) (*Stream, error) {
	return defaultLimits().open(r)
}

func (l limits) open(r io.Reader) (*Stream, error) {
	packed := &countingReader{reader: r}
	s := &Stream{size: sizeOf(r), Reader: peekable(packed), limits: l}
	if file, isSeekable := r.(seekable); isSeekable && s.size > 0 {
		// Standard input may be a file of which some has been read.
		if at, err := file.Seek(0, io.SeekCurrent); err == nil && at == 0 {
			s.plain = io.NewSectionReader(file, 0, s.size)
		}
	}
	if file, isFile := r.(*os.File); isFile && file != os.Stdin {
		s.path = file.Name()
	}
	if s.StartsWith("\x1f\x8b") {
		unpacked, err := gzip.NewReader(s.Reader)
		if err != nil {
			return nil, damagedGzip(err)
		}
		s.Reader, s.plain = peekable(&bombGuard{unpacked: unpacked, packed: packed, limits: l}), nil
	}
	return s, nil
}

type seekable interface {
	io.ReaderAt
	io.Seeker
}

// Size is the number of bytes in the stream, or 0 if that is unknown.
func (s *Stream) Size() int64 {
	if s.plain == nil {
		return 0
	}
	return s.size
}

// Path names a file that can be opened again for the same bytes, or is empty.
func (s *Stream) Path() string {
	if s.plain == nil {
		return ""
	}
	return s.path
}

// Whole serves a format that has its directory at the end. A file stays where it
// is, and a pipe is read into memory.
func (s *Stream) Whole() (*io.SectionReader, error) {
	if s.plain != nil {
		return s.plain, nil
	}
	total := int64(0)
	content, err := collect(s.Reader, 0, func(chunk []byte) error {
		if total += int64(len(chunk)); total > s.limits.bytes {
			return fmt.Errorf("the stream is longer than the limit of %d MiB: give it as a plain file", s.limits.bytes>>20)
		}
		// The chunks are joined at the end, and something is then made of them.
		return s.limits.fits(3 * total)
	})
	return io.NewSectionReader(strings.NewReader(content), 0, total), err
}

// Head returns the first of the bytes to come, without taking them.
func (s *Stream) Head() []byte { return head(s.Reader) }

// StartsWith reports whether the bytes to come begin with the magic ones.
func (s *Stream) StartsWith(magic string) bool {
	return bytes.HasPrefix(head(s.Reader), []byte(magic))
}

// Text decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and unifies the line ends.
func (s *Stream) Text() (Text, error) {
	decoded, err := decode(s.Reader)
	if err != nil {
		return Text{}, err
	}
	room := s.size
	if room > s.limits.bytes || s.limits.fits(room) != nil {
		room = 0 // the meter refuses it in time
	}
	body, err := collect(decoded, int(room), (&meter{limits: s.limits, size: s.size}).add)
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
// growing buffer and holds no more than has arrived. admit may refuse each chunk.
func collect(r io.Reader, size int, admit func(chunk []byte) error) (string, error) {
	var (
		block  strings.Builder
		chunks = []string{""}
		buffer = make([]byte, 32<<10)
	)
	for {
		n, err := r.Read(buffer)
		if refusal := admit(buffer[:n]); refusal != nil {
			return "", refusal
		}
		if block.Cap() == 0 {
			block.Grow(size)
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
