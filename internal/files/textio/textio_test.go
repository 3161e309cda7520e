package textio

import (
	"bytes"
	"compress/gzip"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gzipped(t testing.TB, content string) string {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	_, err := io.WriteString(packer, content)
	require.NoError(t, err)
	require.NoError(t, packer.Close())
	return out.String()
}

func TestEverySavingGivesTheSameText(t *testing.T) {
	const clean = "Zoë,€,1\nBo,Cy,2\n"
	encode := func(e encoding.Encoding) string {
		encoded, err := e.NewEncoder().String(clean)
		require.NoError(t, err)
		return encoded
	}
	for name, saved := range map[string]string{
		"UTF-8 with a mark":    "\ufeff" + clean,
		"UTF-16LE":             encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":             encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE, no mark":    encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE, no mark":    encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":               encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"legacy: Windows-1252": encode(charmap.Windows1252),
		"legacy: one byte":     strings.Replace(clean, "ë", "\xeb", 1),
		"Windows":              strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a",
		"Python on Windows":    strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"old Mac":              strings.ReplaceAll(clean, "\n", "\r"),
	} {
		for _, content := range []string{saved, gzipped(t, saved)} {
			for _, r := range []io.Reader{strings.NewReader(content), iotest.OneByteReader(strings.NewReader(content))} {
				text, err := defaultLimits().read(r)
				require.NoError(t, err, name)
				assert.Equal(t, Text{Body: clean, Legacy: strings.HasPrefix(name, "legacy")}, text, name)
			}
		}
	}
}

// endless repeats a byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func repeating(text string) io.Reader {
	return strings.NewReader(strings.Repeat(text, 8<<20/len(text)))
}

func TestCellsCountAgainstMemoryAsTheyArrive(t *testing.T) {
	tight := defaultLimits()
	tight.fits = func(bytes int64) error {
		if bytes > 20<<20 {
			return io.ErrShortBuffer
		}
		return nil
	}
	_, err := tight.read(repeating("0,0,0,0,0,0,0,0\n"))
	assert.ErrorIs(t, err, io.ErrShortBuffer)
}

func TestWhatIsNotTextOrHasNoEndIsRefused(t *testing.T) {
	small := limits{bytes: 4 << 20, rows: 1 << 20, fits: defaultLimits().fits, lineBytes: 1 << 20, freeBytes: 1 << 20, expansion: 200, freeRows: 1 << 18}
	packed := gzipped(t, strings.Repeat("1,2,3\n", 1000))
	for want, r := range map[string]io.Reader{
		"line 1: the line is longer":  endless('1'),
		"more rows than the limit":    endless('\n'),
		"more text than the limit":    repeating(strings.Repeat("1", 99) + "\n"),
		"there are more rows":         repeating("[0],"),
		"unpacks to more rows":        strings.NewReader(gzipped(t, strings.Repeat("[]", 1<<19))),
		"line 1: there is a NUL":      endless(0),
		"more rows than it has bytes": strings.NewReader(gzipped(t, strings.Repeat("0\n", 1<<19))),
		"times its size":              strings.NewReader(gzipped(t, strings.Repeat("0,0,0,0\n", 1<<18))),
		"damaged or cut short":        strings.NewReader(packed[:len(packed)/2]),
		"gzip data within gzip":       strings.NewReader(gzipped(t, packed)),
		"save the sheet as CSV":       strings.NewReader("PK\x03\x04"),
		"numpy.savetxt":               strings.NewReader("\x93NUMPY"),
		"closed pipe":                 iotest.ErrReader(io.ErrClosedPipe),
	} {
		_, err := small.read(r)
		assert.ErrorContains(t, err, want)
	}
}

func TestReadFileDoesNotRepeatThePath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "data")
	_, err := ReadFile(path)
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.NotContains(t, err.Error(), path)

	content := strings.Repeat("1,2,3\n", 50_000)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	text, err := ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, content, text.Body)
}

func TestLocalNumbers(t *testing.T) {
	for _, c := range []struct {
		text string
		mark byte
		want float64
	}{
		{"1,234,567.5", '.', 1234567.5}, {"1.234.567,5", ',', 1234567.5}, {"1 234,5", ',', 1234.5}, {"1’234.5", '.', 1234.5},
		{"−0,5", ',', -0.5}, {",5", ',', 0.5}, {"1,5E3", ',', 1500}, {"+2", '.', 2}, {"12,5 %", ',', 0.125}, {"１２", '.', 12},
		{"-∞", '.', math.Inf(-1)},
	} {
		got, ok := ParseLocal(c.text, c.mark)
		assert.True(t, ok, c.text)
		assert.Equal(t, c.want, got, c.text)
	}
	for _, text := range []string{"", "-", "1,5", "0,123", "1,23,456", "1234,567", "0x10", "1_000", "1e999", "10²", "1 2", "2024-01-05", "%"} {
		_, ok := ParseLocal(text, '.')
		assert.False(t, ok, text)
	}
}

func checkAgainstStrconv(t *testing.T, s string) {
	got, length := ShortNumber(s, '.')
	if length == 0 {
		return
	}
	if want, err := strconv.ParseFloat(s[:length], 64); err != nil || math.Float64bits(want) != math.Float64bits(got) {
		require.Failf(t, "wrong number", "%q gives %v, not %v (%v)", s[:length], got, want, err)
	}
}

func TestShortNumberRoundsAsStrconvDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		x := rng.NormFloat64() * math.Pow10(rng.IntN(30)-12)
		checkAgainstStrconv(t, strconv.FormatFloat(x, 'g', -1, 64))
		checkAgainstStrconv(t, strconv.FormatFloat(x, 'e', rng.IntN(20), 64))
		checkAgainstStrconv(t, strconv.FormatFloat(x, 'f', rng.IntN(30), 64))
		// Halfway between two floats, and just beside that.
		half := strconv.FormatUint(1<<52+rng.Uint64N(1<<52), 10)
		checkAgainstStrconv(t, half+[]string{".5", ".500", ".501", ".499"}[rng.IntN(4)])
	}
	for _, usual := range []string{"0.12345678901234567", "-5.488135039273247529e-01", "1e+05", "18", "0.000000000000000000e+00"} {
		_, length := ShortNumber(usual, '.')
		assert.Len(t, usual, length)
	}
}

func TestUsersTextIsMadeSafeToShow(t *testing.T) {
	assert.Equal(t, `a\x1b[31m\n\u202eé<b>`, Printable("a\x1b[31m\n\u202eé<b>"))
	assert.Equal(t, "éé…", Shorten("éééé", 3))
	assert.Equal(t, "ééé", Shorten("ééé", 3))
	assert.EqualError(t, Place{Line: 2, Column: 3}.Errorf("bad %s", Quote("\t")), `line 2, column 3: bad "\t"`)
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"0.1", "-5.488135039273247529e-01", "9007199254740993", "18446744073709551616", "1,234.5%", "1e+22", "0.00000000000000000000001"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		checkAgainstStrconv(t, s)
		local, isLocal := ParseLocal(s, '.')
		if plain, isPlain := ParseNumber(s); isPlain {
			require.True(t, isLocal)
			require.Equal(t, math.Float64bits(plain), math.Float64bits(local))
		}
		ParseLocal(s, ',')
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"a,b\r\n", "\xff\xfea\x00", "\xef\xbb\xbf\xe9", gzipped(f, "1 2\n")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if text, err := defaultLimits().read(bytes.NewReader(content)); err == nil {
			require.True(t, utf8.ValidString(text.Body))
			require.False(t, strings.ContainsAny(text.Body, "\r\x00"))
		}
	})
}

func (l limits) read(r io.Reader) (Text, error) {
	stream, err := l.open(r)
	if err != nil {
		return Text{}, err
	}
	return stream.Text()
}
