package sheet

import (
	"errors"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/printed"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// MaxPreamble is how many rows may stand above the data, or below it.
const MaxPreamble = 50

// Trim finds the body of a table, and its header if that is unlike data.
func Trim(t *table.Table, options input.Options) (Sheet, error) {
	s := Sheet{Table: t, Options: options, End: t.Len(), Notes: t.Notes, lines: map[int]*Line{}}
	if s.End == 0 {
		return s, errors.New("there is no data: the file has only comments and empty rows")
	}
	s.diagonalMark = s.findDiagonalMark()
	if err := s.checkSample(); err != nil {
		return s, err
	}
	switch data := s.findDataRow(); {
	case s.Headed:
		s.TakeHeader()
	case s.Structured: // which has no titles, but may start with a row of words
		if top := s.Line(0); options.Names == "" && data.numbers > 0 && data.misfits(top) > 0 && top.Count(table.Number) == 0 {
			s.TakeHeader()
		}
	case data.numbers == 0:
		s.skipLoneCells()
	default:
		s.skipPreamble(data)
		s.skipRemarks(data)
		s.skipTotals()
	}
	if s.Size() == 0 || s.Size() == 1 && s.Header == nil && naming.NamesColumns(s.Row(s.First)) && s.Line(s.First).Count(table.Number) == 0 {
		return s, s.Place(0, -1).Errorf("there is a header, but no rows below it")
	}
	if s.Margin > 0 && s.Outline() != UpperIndented {
		s.Note(textio.Place{}, "the table starts in column %d, as those before it are empty", s.Margin+1)
	}
	return s, nil
}

// checkSample refuses rows that are too long, or were printed with their middle left out.
func (s *Sheet) checkSample() error {
	for _, row := range s.Sample() {
		l := s.Line(row)
		if l.Padded > table.MaxColumns {
			return s.Place(row, -1).Errorf("the row has more cells than the limit of %d: write one row on each line", table.MaxColumns)
		}
		if s.Spaced && s.Options.Format != input.Edges && slices.Contains(l.cells[min(1, len(l.cells)):], "...") {
			return printed.ErrAbridged
		}
	}
	return nil
}

// findDiagonalMark looks for a word that steps through the last three rows.
func (s *Sheet) findDiagonalMark() string {
	row := func(fromEnd int) []string { return table.TrimEnd(s.Cells(s.End-1-fromEnd, nil)) }
	last := len(row(0)) - 1
	mark := table.At(row(0), last)
	if s.End < 3 || s.Kind(mark) != table.Text {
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

func (s *Sheet) findDataRow() dataRow {
	rows := slices.DeleteFunc(s.Sample(), func(row int) bool { return s.Line(row).Count(table.Number) == 0 })
	if len(rows) == 0 {
		return dataRow{}
	}
	// Titles come first, and could outnumber the rows of a small table.
	rows = rows[min(len(rows)/2, max(0, len(rows)-3)):]
	data := dataRow{kinds: s.KindsIn(rows)}
	var counts []int
	for _, row := range rows {
		counts = append(counts, data.among(s.Line(row), table.Number))
	}
	data.numbers = median(counts)
	return data
}

// among counts a row's cells of one kind, outside the columns of text.
func (data dataRow) among(l *Line, kind table.Kind) (count int) {
	for column, k := range l.kinds {
		if k == kind && (column >= len(data.kinds) || data.kinds[column] != table.Text) {
			count++
		}
	}
	return count
}

// misfits counts the words where data has none, and a blank where it has its name.
func (data dataRow) misfits(l *Line) int {
	count := data.among(l, table.Text)
	if data.kinds[0] == table.Text && len(l.cells) > 0 && l.cells[0] == "" {
		return count + len(l.cells)
	}
	return count
}

// skipPreamble finds the first row that is surely data, goes up while the rows
// may be data too, and looks for a header among the rest.
func (s *Sheet) skipPreamble(data dataRow) {
	for s.First < min(s.End-1, MaxPreamble) {
		if l := s.Line(s.First); data.misfits(l) == 0 && data.among(l, table.Number) >= data.numbers && !s.isCountLine(s.First) {
			break
		}
		s.First++
	}
	for s.First > 0 && s.continuesBody(s.First-1, data) {
		s.First--
	}
	header := s.findHeader()
	for row := range s.First {
		switch {
		case row == header, s.isCountLine(row):
		case header >= 0 && row > header && s.Line(row).Count(table.Number) > 0:
			s.First = row // data with a blank name
			return
		default:
			s.Note(s.Place(row, -1), "%s is taken for a title or a subheading, and skipped", textio.Quote(strings.TrimSpace(strings.Join(s.Row(row), " "))))
		}
	}
}

// continuesBody judges the row above the body. It leans towards data, since a
// row wrongly kept gets an error that names it, and one wrongly dropped changes
// the problem.
func (s *Sheet) continuesBody(row int, data dataRow) bool {
	l, below := s.Line(row), s.Line(row+1)
	width, misfits := len(l.cells), data.misfits(l)
	isAligned := width == len(below.cells) || width+1 == len(below.cells)
	switch {
	case s.isCountLine(row), strings.HasSuffix(table.At(l.cells, 0), ":"), s.FollowsGap(row+1) && !isAligned:
		return false
	case data.among(l, table.Number) > 0:
		numbersColumns := width > 2 && naming.IsCounting(l.cells[1:])
		return misfits == 0 || misfits == 1 && isAligned && !numbersColumns && !s.FollowsGap(row+1)
	case s.Options.Metric != "" && misfits == 1 && isAligned && s.repeatsKey(row):
		return true
	case width == 1 && l.kinds[0] == table.Text:
		// A name with no weights is in the header, or is the tip of a triangle with no diagonal.
		isTip := len(below.cells) == 2 && row+2 < s.End && s.WidthOf(row+2) == 3 && below.cells[1] != s.At(row+2, 2)
		return s.isNamedAbove(row) || isTip && !s.FollowsGap(row+1)
	}
	return misfits == 0 && (l.Count(table.Text) == 0 || !s.FollowsGap(row+1))
}

// repeatsKey reports whether a row below a header starts as a row of the body does, as in long form.
func (s *Sheet) repeatsKey(row int) bool {
	key := s.At(row, 0)
	return row > 0 && key != "" && s.WidthOf(row-1) == s.WidthOf(row) && slices.Contains(s.Column(0, SampleSize), key)
}

// isNamedAbove reports whether the row's first cell is in one of the top rows.
func (s *Sheet) isNamedAbove(row int) bool {
	for above := range min(row, MaxPreamble) {
		if s.WidthOf(above) > 1 && slices.Contains(s.Row(above), s.At(row, 0)) {
			return true
		}
	}
	return false
}

// isCountLine recognises a row that counts those below, such as "nodes edges".
func (s *Sheet) isCountLine(row int) bool {
	counts := naming.WholeNumbers(s.Row(row))
	if len(counts) == 0 || len(counts) > 2 || row+2 >= s.End || !slices.Contains(counts, s.End-row-1) {
		return false
	}
	next := s.Line(row + 1)
	isTriangle := next.Count(table.Text) == 0 && len(next.cells) == len(counts)+1 && s.WidthOf(row+2) == len(counts)+2
	return !isTriangle && (len(next.cells) > len(counts) || next.Count(table.Text) > 0 || len(counts) == 1 && s.WidthOf(row+2) > 1)
}

// findHeader takes the likeliest of the rows above the body that are about as
// wide as it, and returns that row or -1.
func (s *Sheet) findHeader() int {
	if names := s.Options.Names; names != "" && !names.OnColumns() {
		return -1
	}
	typical, widest := s.Widths()
	best, bestScore := -1, 0
	for row := range s.First {
		width := s.WidthOf(row)
		if width < max(min(2, widest), typical-1) || s.isCountLine(row) {
			continue
		}
		score := s.headerScore(row, typical)
		// The empty line below a header may be the first row of a triangle.
		standsApart := s.FollowsGap(row+1) && s.WidthOf(row+1) > 1
		if isProse := s.Spaced && (width > widest+1 || standsApart); isProse && score < telling {
			continue
		}
		s.Heads = append(s.Heads, row)
		if score >= bestScore {
			best, bestScore, s.Header = row, score, s.Row(row)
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

func (s *Sheet) headerScore(row, width int) (score int) {
	cells := s.Row(row)
	if naming.NamesColumns(cells) || s.ColumnNamedBy(cells) >= 0 {
		score += telling
	}
	if last := cells[len(cells)-1]; naming.AreDistinct(cells[1:]) && !strings.HasPrefix(last, "(") {
		score += distinct
	}
	if s.Line(row).Count(table.Number) == 0 && len(cells) >= width {
		score += hint
	}
	if s.Options.Metric != "" && cells[0] != "" && score > 0 {
		score += hint // units have nothing above the labels
	}
	return score
}

// skipLoneCells drops the titles of a table that has no numbers.
func (s *Sheet) skipLoneCells() {
	for s.First < min(s.End-1, MaxPreamble) && s.WidthOf(s.First) == 1 && s.WidthOf(s.End-1) > 1 {
		s.Note(s.Place(s.First, -1), "%s is taken for a title, and skipped", textio.Quote(s.At(s.First, 0)))
		s.First++
	}
}

// skipRemarks drops the prose that an empty line sets apart from the data.
func (s *Sheet) skipRemarks(data dataRow) {
	for row := s.End - 1; row > max(s.First, s.End-MaxPreamble); row-- {
		l := s.Line(row)
		isRemark := len(l.cells) == 1 && l.kinds[0] == table.Text || s.Spaced && data.misfits(l) > 1
		if !isRemark || s.isNamedAbove(row) {
			return
		}
		if s.FollowsGap(row) {
			s.Note(s.Place(row, -1), "this is taken for a remark below the data, and skipped")
			s.End = row
		}
	}
}

// maxNameColumns is the most levels of row names.
const maxNameColumns = 3

// ColumnNamedBy returns the column whose cells are mostly among the headings, or noColumn.
func (s *Sheet) ColumnNamedBy(headings []string) int {
	_, widest := s.Widths()
	isAmong := func(column int, headings []string) bool {
		names := s.Column(column, SampleSize)
		shared := naming.CountShared(names, headings)
		// One match is no evidence if it may be the diagonal of a triangle with no row names.
		mayBeDiagonal := s.Kind(names[0]) == table.Missing || s.Kind(names[0]) == table.Number && s.WidthOf(s.First) == 1
		isEnough := shared > 1 || shared == 1 && !mayBeDiagonal
		lacksOneName := s.Outline() != Rectangle && isEnough && shared == len(names)-1
		repeatsNames := shared > 1 && shared == naming.CountShared(names, names) && len(headings) == s.Size()
		return 2*shared > len(names) || lacksOneName || repeatsNames
	}
	// The innermost of several levels of names stands just before a square of weights.
	inner := len(headings) - s.Size() - 1
	hasLevels := inner > 0 && inner < maxNameColumns && (headings[0] == "" || s.Kind(headings[inner]) == table.Text)
	switch {
	case hasLevels && isAmong(inner, headings[inner+1:]):
		return inner
	case isAmong(0, headings):
		return 0
	case s.Size() > 2 && s.Kind(s.At(s.First, widest-1)) == table.Text && isAmong(widest-1, headings):
		return widest - 1
	}
	return table.NoColumn
}
