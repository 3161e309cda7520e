package input

import (
	"errors"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/printed"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// maxPreamble is how many rows may stand above the data, or below it.
const maxPreamble = 50

// trim finds the body of a table, and its header if that is unlike data.
func trim(t *table.Table, options Options) (sheet, error) {
	s := sheet{Table: t, options: options, end: t.Len(), notes: t.Notes, lines: map[int]*line{}}
	if s.end == 0 {
		return s, errors.New("there is no data: the file has only comments and empty rows")
	}
	s.diagonalMark = s.findDiagonalMark()
	if err := s.checkSample(); err != nil {
		return s, err
	}
	switch data := s.findDataRow(); {
	case s.Headed:
		s.takeHeader()
	case s.Structured: // which has no titles, but may start with a row of words
		if top := s.line(0); options.Names == "" && data.numbers > 0 && data.misfits(top) > 0 && top.count(table.Number) == 0 {
			s.takeHeader()
		}
	case data.numbers == 0:
		s.skipLoneCells()
	default:
		s.skipPreamble(data)
		s.skipRemarks(data)
		s.skipTotals()
	}
	if s.size() == 0 || s.size() == 1 && s.header == nil && namesColumns(s.row(s.first)) && s.line(s.first).count(table.Number) == 0 {
		return s, s.Place(0, -1).Errorf("there is a header, but no rows below it")
	}
	if s.Margin > 0 && s.outline() != upperIndented {
		s.note(textio.Place{}, "the table starts in column %d, as those before it are empty", s.Margin+1)
	}
	return s, nil
}

// checkSample refuses rows that are too long, or were printed with their middle left out.
func (s *sheet) checkSample() error {
	for _, row := range s.sample() {
		l := s.line(row)
		if l.padded > table.MaxColumns {
			return s.Place(row, -1).Errorf("the row has more cells than the limit of %d: write one row on each line", table.MaxColumns)
		}
		if s.Spaced && s.options.Format != Edges && slices.Contains(l.cells[min(1, len(l.cells)):], "...") {
			return printed.ErrAbridged
		}
	}
	return nil
}

// findDiagonalMark looks for a word that steps through the last three rows.
func (s *sheet) findDiagonalMark() string {
	row := func(fromEnd int) []string { return table.TrimEnd(s.Cells(s.end-1-fromEnd, nil)) }
	last := len(row(0)) - 1
	mark := table.At(row(0), last)
	if s.end < 3 || s.Kind(mark) != table.Text {
		return ""
	}
	for step := 1; step <= 2; step++ {
		cells := row(step)
		startsLongerRow := len(cells) == last+1+step && cells[last] == mark
		if !startsLongerRow && table.At(cells, last-step) != mark {
			return ""
		}
	}
	return mark
}

// dataRow is what a typical row of the body looks like.
type dataRow struct {
	kinds   []table.Kind
	numbers int // how many it has, outside the columns of text
}

func (s *sheet) findDataRow() dataRow {
	rows := slices.DeleteFunc(s.sample(), func(row int) bool { return s.line(row).count(table.Number) == 0 })
	if len(rows) == 0 {
		return dataRow{}
	}
	// Titles come first, and could outnumber the rows of a small table.
	rows = rows[min(len(rows)/2, max(0, len(rows)-3)):]
	data := dataRow{kinds: s.kindsIn(rows)}
	var counts []int
	for _, row := range rows {
		counts = append(counts, data.among(s.line(row), table.Number))
	}
	data.numbers = median(counts)
	return data
}

// among counts a row's cells of one kind, outside the columns of text.
func (data dataRow) among(l *line, kind table.Kind) (count int) {
	for column, k := range l.kinds {
		if k == kind && (column >= len(data.kinds) || data.kinds[column] != table.Text) {
			count++
		}
	}
	return count
}

// misfits counts the words where data has none, and a blank where it has its name.
func (data dataRow) misfits(l *line) int {
	count := data.among(l, table.Text)
	if data.kinds[0] == table.Text && len(l.cells) > 0 && l.cells[0] == "" {
		return count + len(l.cells)
	}
	return count
}

// skipPreamble finds the first row that is surely data, goes up while the rows
// may be data too, and looks for a header among the rest.
func (s *sheet) skipPreamble(data dataRow) {
	for s.first < min(s.end-1, maxPreamble) {
		if l := s.line(s.first); data.misfits(l) == 0 && data.among(l, table.Number) >= data.numbers && !s.isCountLine(s.first) {
			break
		}
		s.first++
	}
	for s.first > 0 && s.continuesBody(s.first-1, data) {
		s.first--
	}
	header := s.findHeader()
	for row := range s.first {
		switch {
		case row == header, s.isCountLine(row):
		case header >= 0 && row > header && s.line(row).count(table.Number) > 0:
			s.first = row // data with a blank name
			return
		default:
			s.note(s.Place(row, -1), "%s is taken for a title or a subheading, and skipped", textio.Quote(strings.TrimSpace(strings.Join(s.row(row), " "))))
		}
	}
}

// continuesBody judges the row above the body. It leans towards data, since a
// row wrongly kept gets an error that names it, and one wrongly dropped changes
// the problem.
func (s *sheet) continuesBody(row int, data dataRow) bool {
	l, below := s.line(row), s.line(row+1)
	width, misfits := len(l.cells), data.misfits(l)
	isAligned := width == len(below.cells) || width+1 == len(below.cells)
	switch {
	case s.isCountLine(row), strings.HasSuffix(l.cells[0], ":"), s.followsGap(row+1) && !isAligned:
		return false
	case data.among(l, table.Number) > 0:
		numbersColumns := width > 2 && isCounting(l.cells[1:])
		return misfits == 0 || misfits == 1 && isAligned && !numbersColumns && !s.followsGap(row+1)
	case width == 1 && l.kinds[0] == table.Text:
		// A name with no weights is in the header, or is the tip of a triangle with no diagonal.
		isTip := len(below.cells) == 2 && row+2 < s.end && s.widthOf(row+2) == 3 && below.cells[1] != s.cell(row+2, 2)
		return s.isNamedAbove(row) || isTip && !s.followsGap(row+1)
	}
	return misfits == 0 && (l.count(table.Text) == 0 || !s.followsGap(row+1))
}

// followsGap reports whether an empty line or a comment stands above the row.
func (s *sheet) followsGap(row int) bool {
	return row > 0 && s.Place(row, -1).Line > s.Place(row-1, -1).Line+1
}

// isNamedAbove reports whether the row's first cell is in one of the top rows.
func (s *sheet) isNamedAbove(row int) bool {
	for above := range min(row, maxPreamble) {
		if s.widthOf(above) > 1 && slices.Contains(s.row(above), s.cell(row, 0)) {
			return true
		}
	}
	return false
}

// isCountLine recognises a row that counts those below, such as "nodes edges".
func (s *sheet) isCountLine(row int) bool {
	counts := wholeNumbers(s.row(row))
	if len(counts) == 0 || len(counts) > 2 || row+2 >= s.end || !slices.Contains(counts, s.end-row-1) {
		return false
	}
	next := s.line(row + 1)
	isTriangle := next.count(table.Text) == 0 && len(next.cells) == len(counts)+1 && s.widthOf(row+2) == len(counts)+2
	return !isTriangle && (len(next.cells) > len(counts) || next.count(table.Text) > 0 || len(counts) == 1 && s.widthOf(row+2) > 1)
}

// findHeader takes the likeliest of the rows above the body that are about as
// wide as it, and returns that row or -1.
func (s *sheet) findHeader() int {
	if names := s.options.Names; names != "" && !names.onColumns() {
		return -1
	}
	typical, widest := s.widths()
	best, bestScore := -1, 0
	for row := range s.first {
		width := s.widthOf(row)
		if width < max(min(2, widest), typical-1) || s.isCountLine(row) {
			continue
		}
		score := s.headerScore(row, typical)
		// The empty line below a header may be the first row of a triangle.
		standsApart := s.followsGap(row+1) && s.widthOf(row+1) > 1
		if isProse := s.Spaced && (width > widest+1 || standsApart); isProse && score < telling {
			continue
		}
		s.heads = append(s.heads, row)
		if score >= bestScore {
			best, bestScore, s.header = row, score, s.row(row)
		}
	}
	return best
}

// A header scores for each of these.
const (
	telling  = 4 // it names the rows, or has known headings
	distinct = 2 // unlike most units, or an upper level of headings
	hint     = 1
)

func (s *sheet) headerScore(row, width int) (score int) {
	cells := s.row(row)
	if namesColumns(cells) || s.columnNamedBy(cells) >= 0 {
		score += telling
	}
	if last := cells[len(cells)-1]; areDistinct(cells[1:]) && !strings.HasPrefix(last, "(") {
		score += distinct
	}
	if s.line(row).count(table.Number) == 0 && len(cells) >= width {
		score += hint
	}
	if s.options.Metric != "" && cells[0] != "" && score > 0 {
		score += hint // units have nothing above the labels
	}
	return score
}

// skipLoneCells drops the titles of a table that has no numbers.
func (s *sheet) skipLoneCells() {
	for s.first < min(s.end-1, maxPreamble) && s.widthOf(s.first) == 1 && s.widthOf(s.end-1) > 1 {
		s.note(s.Place(s.first, -1), "%s is taken for a title, and skipped", textio.Quote(s.cell(s.first, 0)))
		s.first++
	}
}

// skipRemarks drops the prose that an empty line sets apart from the data.
func (s *sheet) skipRemarks(data dataRow) {
	for row := s.end - 1; row > max(s.first, s.end-maxPreamble); row-- {
		l := s.line(row)
		isRemark := len(l.cells) == 1 && l.kinds[0] == table.Text || s.Spaced && data.misfits(l) > 1
		if !isRemark || s.isNamedAbove(row) {
			return
		}
		if s.followsGap(row) {
			s.note(s.Place(row, -1), "this is taken for a remark below the data, and skipped")
			s.end = row
		}
	}
}
