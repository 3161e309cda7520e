package textio

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// head returns the first bytes without consuming them.
func head(source *bufio.Reader) []byte {
	start, _ := source.Peek(256) // stickyReader repeats the error to the next read
	return start
}

// stickyReader repeats its first error, which bufio.Reader.Peek would swallow.
type stickyReader struct {
	reader io.Reader
	err    error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.reader.Read(p)
	}
	return n, s.err
}

func peekable(r io.Reader) *bufio.Reader {
	return bufio.NewReader(&stickyReader{reader: r})
}

// decode converts the wide encodings to UTF-8, and names the binary formats
// that people mistake for text.
func decode(source *bufio.Reader) (io.Reader, error) {
	start := head(source)
	for _, binary := range []struct{ magic, name, advice string }{
		{"PK\x03\x04", "a spreadsheet workbook or a zip archive", "save the sheet as CSV, or unzip the archive"},
		{"\xd0\xcf\x11\xe0", "an Excel workbook of the old kind, or one with a password", "save the sheet as CSV"},
		{"\x93NUMPY", "a binary NumPy array", "write it with numpy.savetxt"},
		{"PAR1\x15", "a Parquet file", "save it as CSV"},
		{"BZh91AY", "bzip2 data", "unpack it first"},
		{"\xfd7zXZ", "xz data", "unpack it first"},
		{"\x28\xb5\x2f\xfd", "zstd data", "unpack it first"},
		{"\x1f\x8b", "gzip data within gzip data", "unpack it first"},
	} {
		if bytes.HasPrefix(start, []byte(binary.magic)) {
			return nil, fmt.Errorf("this is %s, not text: %s", binary.name, binary.advice)
		}
	}
	if wide := wideEncoding(start); wide != nil {
		return wide.NewDecoder().Reader(source), nil
	}
	return source, nil
}

// wideEncoding goes by the byte-order mark, or else by the zero halves that
// digits and separators have in UTF-16. It returns nil for 8-bit text.
func wideEncoding(start []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(start, []byte("\xff\xfe")), bytes.HasPrefix(start, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(start) / 16; {
	case zeros[1] > max(enough, 4*zeros[0]):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > max(enough, 4*zeros[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
