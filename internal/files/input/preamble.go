package input

import (
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// followsGap reports whether an empty line or a comment stands above the row.
func (f *frame) followsGap(row int) bool {
	return row > 0 && f.Place(row, -1).Line > f.Place(row-1, -1).Line+1
}

// skipPreamble finds the first row that is surely data, then looks above it
// for a header, or else for shorter rows that are data too.
func (f *frame) skipPreamble(typical census) {
	solid := 0
	for ; solid < min(f.end-1, maxPreamble); solid++ {
		if c := f.censusOf(solid); c.numbers >= typical.numbers && c.texts <= typical.texts {
			break
		}
	}
	best, bestScore := -1, 0
	for row := range solid {
		if score := f.headerScore(row, typical); score > 0 && score >= bestScore {
			best, bestScore = row, score
		}
	}
	if best >= 0 {
		f.takeHeader(best)
		for f.first < solid && f.isSubheading(f.first) {
			f.first++
		}
	} else {
		for f.first = solid; f.first > 0 && f.belongsToBody(f.first-1, typical); {
			f.first--
		}
	}
	for row := range f.first {
		if row != best && f.censusOf(row).numbers > 0 && !f.isCountLine(row) {
			f.note(f.Place(row, -1), "this is taken for a title and skipped")
		}
	}
}

// headerScore is 0 for a row that cannot be the header, and otherwise the
// higher the more it looks like one.
func (f *frame) headerScore(row int, typical census) int {
	cells, c := f.row(row), f.censusOf(row)
	if c.width < 2 || c.texts == 0 || c.texts <= typical.texts && c.width-c.texts-c.numbers > 0 && cells[0] != "" {
		return 0 // a title, or data with missing cells
	}
	below := f.column(f.rowsFrom(row+1, 12), 0)
	shared := countShared(below, cells)
	isWideEnough, widest := c.width >= typical.width-1, f.widestBelow(row)
	switch {
	case namesColumns(cells) && isWideEnough:
		return 4
	case typical.texts < 2 && shared >= 2 && 2*shared > min(len(below), c.width) && (c.texts > typical.texts || cells[0] == "") &&
		(c.numbers == 0 || c.texts > 1 || shared >= min(len(below), c.numbers) && f.cell(row+1, 1) != cells[0]):
		return 3
	case typical.texts == 2 && c.texts == 2 && c.width < typical.width:
		return 0 // an edge without its weight
	case !isWideEnough, f.Spaced && f.isProse(row):
		return 0
	case c.numbers > 0 && (c.texts < typical.texts+2 || c.width < widest-1):
		return 0 // data with a faulty cell, rather than names of which some are numbers
	case areDistinct(cells[1:]) && !isUnit(cells[len(cells)-1]):
		return 2
	}
	return 1
}

// widestBelow measures the rows where a triangle or a square is widest.
func (f *frame) widestBelow(row int) int {
	return max(len(f.row(row+1)), len(f.row(f.end-1)))
}

// isProse tells a sentence from a header, where spaces separate the cells.
func (f *frame) isProse(row int) bool {
	isAboveTip := len(f.row(row+1)) == 1
	words := f.row(row)
	return f.followsGap(row+1) && !isAboveTip || len(words) > f.widestBelow(row)+1 ||
		slices.ContainsFunc(words, func(word string) bool {
			return slices.Contains([]string{"of", "between", "for", "by", "with", "matrix", "table"}, word)
		})
}

func isUnit(cell string) bool {
	return strings.HasPrefix(cell, "(") || strings.HasPrefix(cell, "[") && !strings.HasPrefix(cell, "[,")
}

// isSubheading recognises a row of units below the header, and the row on
// which pandas names the index.
func (f *frame) isSubheading(row int) bool {
	cells := f.row(row)
	if len(cells) == 0 || f.censusOf(row).numbers > 0 {
		return false
	}
	if len(cells) == 1 {
		return countShared(cells, f.header) == 0 && countShared(f.row(row + 1)[:min(1, len(f.row(row+1)))], f.header) == 1 && f.censusOf(row+1).numbers > 1
	}
	if f.Kind(cells[0]) != table.Text && len(f.header) > 0 {
		// In a matrix with no row names, a row of NA is data.
		return f.censusOf(row).texts > 1 || f.Kind(f.cell(row+1, 0)) == table.Text || namesColumns(f.header)
	}
	return isUnit(cells[0]) && isUnit(cells[len(cells)-1])
}

// belongsToBody leans towards data, since a row wrongly kept gets an error
// that names it, and one wrongly dropped changes the problem.
func (f *frame) belongsToBody(row int, typical census) bool {
	c, below := f.censusOf(row), f.censusOf(row+1)
	switch {
	case f.isCountLine(row), strings.HasSuffix(f.cell(row, 0), ":"):
		return false
	case f.followsGap(row+1) && c.width != below.width && c.width+1 != below.width:
		return false
	case c.texts == 0:
		return true
	case c.width == 1:
		return false
	case c.texts > typical.texts:
		return c.numbers > 0 && c.width == below.width && (!f.Spaced || c.texts == typical.texts+1)
	}
	return c.numbers > 0 || c.texts == typical.texts && !f.followsGap(row+1)
}

// isCountLine recognises a first line that counts the rows, as in PHYLIP
// matrices and in "nodes edges" above an edge list.
func (f *frame) isCountLine(row int) bool {
	counts := wholeNumbers(f.row(row))
	if len(counts) == 0 || len(counts) > 2 || row+2 >= f.end || !slices.Contains(counts, f.end-row-1) {
		return false
	}
	next, after := f.censusOf(row+1), f.censusOf(row+2)
	isTriangle := next.texts == 0 && next.width == len(counts)+1 && after.width == next.width+1
	return !isTriangle && (next.width > len(counts) || next.texts > 0)
}

// skipFooter drops remarks that an empty line sets apart from the data.
func (f *frame) skipFooter(typical census) {
	for row := f.end - 1; row > max(f.first, f.end-maxPreamble); row-- {
		c := f.censusOf(row)
		isRemark := c.texts > 0 && c.numbers == 0 && c.width == 1 || f.Spaced && c.texts > typical.texts+1
		if !isRemark || countShared(f.row(row)[:1], f.header) > 0 {
			return
		}
		if f.followsGap(row) {
			f.note(f.Place(row, -1), "this is taken for a remark below the data and skipped")
			f.end = row
		}
	}
}

// skipTotals drops a last row that is named like one of totals.
func (f *frame) skipTotals(name string) {
	if f.size() > 1 && isTotal(name) {
		f.end--
		f.note(f.Place(f.end, -1), "the row %s is taken for totals and skipped", textio.Quote(name))
	}
}
