package array

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Market is a Matrix Market file, as the cells that it lists.
type Market struct {
	Rows, Columns int
	Entries       []Entry
	// Sparse says that the file gives coordinates, and leaves out its zeros.
	Sparse bool
	// Mirror is what an entry is multiplied by for its mirror image: 1 in a
	// symmetric file, −1 in a skew-symmetric one, and otherwise 0.
	Mirror float64
}

// IsMarket reports whether the text starts with Matrix Market's banner.
func IsMarket(text string) bool {
	const banner = "%%MatrixMarket"
	text = strings.TrimLeft(text, " \n")
	return len(text) > len(banner) && strings.EqualFold(text[:len(banner)], banner)
}

// marketReader goes through the banner, the sizes and the entries in turn.
type marketReader struct {
	Market
	hasBanner, isPattern bool
	expected             int64 // entries
	next                 Entry // in a dense file, which goes down each column
}

// ParseMarket reads real, integer and pattern matrices, dense or sparse.
func ParseMarket(text string) (*Market, error) {
	var (
		r      marketReader
		number int
		words  []string
	)
	for line := range strings.Lines(text) {
		number++
		words = slices.AppendSeq(words[:0], strings.FieldsSeq(line))
		var err error
		switch {
		case len(words) == 0, r.hasBanner && words[0][0] == '%':
		case !r.hasBanner:
			err = r.readBanner(strings.Fields(strings.ToLower(line)))
		case r.Rows == 0:
			err = r.readSizes(words, len(text))
		default:
			err = r.readEntry(words, number)
		}
		if err != nil {
			return nil, textio.Errorf(number, "%w", err)
		}
	}
	if r.Rows == 0 || int64(len(r.Entries)) != r.expected {
		return nil, fmt.Errorf("%d entries are declared, but %d follow: correct the sizes, or see whether the file was cut short", r.expected, len(r.Entries))
	}
	return &r.Market, nil
}

func (r *marketReader) readBanner(words []string) error {
	faulty := errors.New(`expected a banner such as "%%MatrixMarket matrix coordinate real symmetric", with real, integer or pattern values`)
	if len(words) != 5 || words[1] != "matrix" || words[3] == "complex" {
		return faulty
	}
	mirror, isKnown := map[string]float64{"general": 0, "symmetric": 1, "skew-symmetric": -1}[words[4]]
	r.hasBanner, r.Sparse, r.isPattern, r.Mirror = true, words[2] == "coordinate", words[3] == "pattern", mirror
	if !isKnown || !r.Sparse && (words[2] != "array" || r.isPattern) {
		return faulty
	}
	return nil
}

func (r *marketReader) readSizes(words []string, textLength int) error {
	faulty := fmt.Errorf("expected the numbers of rows and columns, from 1 to %d, and in a sparse file that of entries", textio.MaxRows)
	var sizes []int64
	for _, word := range words {
		size, err := strconv.ParseInt(word, 10, 64)
		if err != nil || size < 0 {
			return faulty
		}
		sizes = append(sizes, size)
	}
	if len(sizes) != 2 && !r.Sparse || len(sizes) != 3 && r.Sparse || slices.Min(sizes[:2]) < 1 || slices.Max(sizes[:2]) > textio.MaxRows {
		return faulty
	}
	rows, columns := sizes[0], sizes[1]
	switch {
	case r.Mirror != 0 && rows != columns:
		return errors.New("a symmetric matrix must be square")
	case r.Sparse:
		r.expected = sizes[2]
	case r.Mirror == 0:
		r.expected = rows * columns
	default:
		r.expected = rows * (rows + int64(r.Mirror)) / 2
	}
	r.Rows, r.Columns, r.next.Row = int(rows), int(columns), r.topOf(0)
	// An entry takes two bytes of text at least, which caps what false sizes can reserve.
	const bytesPerEntry = 24
	room := min(r.expected, int64(textLength/2))
	if err := memory.Check(bytesPerEntry * room); err != nil {
		return err
	}
	r.Entries = make([]Entry, 0, room)
	return nil
}

// topOf is the first row that a dense file lists in a column.
func (r *marketReader) topOf(column int32) int32 {
	switch r.Mirror {
	case 1:
		return column
	case -1:
		return column + 1
	}
	return 0
}

func (r *marketReader) readEntry(words []string, line int) error {
	entry := r.next
	if r.Sparse {
		row, isRow := index(words, 0, r.Rows)
		column, isColumn := index(words, 1, r.Columns)
		if !isRow || !isColumn {
			return fmt.Errorf("expected a row from 1 to %d and a column from 1 to %d", r.Rows, r.Columns)
		}
		entry, words = Entry{Row: row, Column: column}, words[2:]
	} else if int(entry.Row)+1 < r.Rows {
		r.next.Row++
	} else {
		r.next = Entry{Row: r.topOf(entry.Column + 1), Column: entry.Column + 1}
	}
	entry.Line, entry.Value = int32(line), 1
	if !r.isPattern {
		value, isNumber := textio.ParseNumber(strings.Join(words, " "))
		if !isNumber {
			return fmt.Errorf("expected one number for the value, but found %s", textio.Quote(strings.Join(words, " ")))
		}
		entry.Value = value
	}
	r.Entries = append(r.Entries, entry)
	return nil
}

func index(words []string, at, size int) (fromZero int32, isValid bool) {
	if at >= len(words) {
		return 0, false
	}
	number, err := strconv.Atoi(words[at])
	return int32(number - 1), err == nil && number >= 1 && number <= size
}

// Listed returns the entries without their mirror images. Those of a symmetric
// file all go below the diagonal, so that two for one pair are seen to repeat.
func (m *Market) Listed() (*Sparse, error) {
	return Compress(m.Rows, m.Columns, func(yield func(Entry) bool) {
		for _, entry := range m.Entries {
			if m.Mirror != 0 && entry.Row < entry.Column {
				entry = entry.mirrored(m.Mirror)
			}
			if !yield(entry) {
				return
			}
		}
	})
}

// Whole returns the entries and their mirror images.
func (m *Market) Whole() (*Sparse, error) { return Compress(m.Rows, m.Columns, m.cells) }

func (m *Market) cells(yield func(Entry) bool) {
	for _, entry := range m.Entries {
		if !yield(entry) || m.Mirror != 0 && entry.Row != entry.Column && !yield(entry.mirrored(m.Mirror)) {
			return
		}
	}
}

// Line returns the last line that has an entry for the pair, or 0.
func (m *Market) Line(i, j int) int {
	for _, entry := range slices.Backward(m.Entries) {
		if row, column := int(entry.Row), int(entry.Column); row == i && column == j || row == j && column == i {
			return int(entry.Line)
		}
	}
	return 0
}
