package input

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// skipTotals drops a last row that is named like one of totals, if its numbers
// are the sums or the means of their columns.
func (s *sheet) skipTotals() {
	last := s.line(s.end - 1)
	if s.size() < 3 || last.count(table.Text) != 1 || last.count(table.Number) == 0 || !isTotal(last.cells[0]) {
		return
	}
	// The body's first row may be a header of numbers.
	if !s.sumsUp(s.first) && !s.sumsUp(s.first+1) {
		s.note(s.Place(s.end-1, -1), "%s is read as an item, since it has neither the sums nor the means of the columns: remove it if it is none", textio.Quote(last.cells[0]))
		return
	}
	s.end--
	s.note(s.Place(s.end, -1), "the row %s holds totals, and is skipped", textio.Quote(last.cells[0]))
}

// sumsUp compares the last row with the rows from the given one on.
func (s *sheet) sumsUp(first int) bool {
	const rounding = 0.01
	totals := s.row(s.end - 1)
	sums, counts := make([]float64, len(totals)), make([]float64, len(totals))
	var cells []string
	for row := first; row < s.end-1; row++ {
		cells = s.Cells(row, cells)
		for column, cell := range cells[:min(len(cells), len(totals))] {
			if value, kind := s.Value(cell); kind == table.Number {
				sums[column] += value
				counts[column]++
			}
		}
	}
	for column, cell := range totals {
		total, kind := s.Value(cell)
		isNear := func(x float64) bool { return math.Abs(x-total) <= rounding*math.Abs(total) }
		if kind == table.Number && (counts[column] == 0 || !isNear(sums[column]) && !isNear(sums[column]/counts[column])) {
			return false
		}
	}
	return s.end-1-first > 1
}
