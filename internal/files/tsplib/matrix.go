package tsplib

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// layout says which cells of each row an EDGE_WEIGHT_SECTION lists.
type layout struct {
	lower, diagonal, upper bool
}

// layoutNamed reads an EDGE_WEIGHT_FORMAT. In a symmetric matrix, a triangle by
// columns is the other triangle by rows.
func layoutNamed(format string) (layout, bool) {
	switch format {
	case "FULL_MATRIX":
		return layout{lower: true, diagonal: true, upper: true}, true
	case "UPPER_ROW", "LOWER_COL":
		return layout{upper: true}, true
	case "LOWER_ROW", "UPPER_COL":
		return layout{lower: true}, true
	case "UPPER_DIAG_ROW", "LOWER_DIAG_COL":
		return layout{diagonal: true, upper: true}, true
	case "LOWER_DIAG_ROW", "UPPER_DIAG_COL":
		return layout{lower: true, diagonal: true}, true
	}
	return layout{}, false
}

// span returns the listed columns of a row, as a half-open range.
func (l layout) span(row, size int) (from, to int) {
	from, to = row+1, row
	if l.diagonal {
		from, to = row, row+1
	}
	if l.lower {
		from = 0
	}
	if l.upper {
		to = size
	}
	return from, to
}

// count is the number of listed cells. It is a float64 so that no declared
// size can overflow it.
func (l layout) count(size int) float64 {
	n := float64(size)
	switch {
	case l.lower && l.upper:
		return n * n
	case l.diagonal:
		return n * (n + 1) / 2
	default:
		return n * (n - 1) / 2
	}
}

// sizeFor inverts count, rounding up.
func (l layout) sizeFor(count int) int {
	size := max(1, int(math.Sqrt(float64(count))))
	for l.count(size) < float64(count) {
		size++
	}
	return size
}

func (p *Problem) readMatrix(doc *document) error {
	weights := doc.sections[sectionWeights]
	if weights == nil {
		return textio.Errorf(doc.keys[keyWeightType].line, "EDGE_WEIGHT_TYPE EXPLICIT needs an EDGE_WEIGHT_SECTION, and there is none")
	}
	format, declared := doc.keys[keyWeightFormat]
	if !declared {
		return textio.Errorf(weights.line, "there is no EDGE_WEIGHT_FORMAT: add a line such as \"EDGE_WEIGHT_FORMAT: FULL_MATRIX\"")
	}
	var known bool
	if p.layout, known = layoutNamed(format.word()); !known {
		return textio.Errorf(format.line, "EDGE_WEIGHT_FORMAT %s is not a matrix layout: use FULL_MATRIX, or UPPER or LOWER with _ROW, _COL, _DIAG_ROW or _DIAG_COL", textio.Quote(format.value))
	}
	if p.Size = doc.dimension; p.Size == 0 {
		p.Size = p.layout.sizeFor(len(weights.numbers))
	}
	if want := p.layout.count(p.Size); want != float64(len(weights.numbers)) {
		return textio.Errorf(weights.line, "DIMENSION %d as %s needs %.0f weights, but the EDGE_WEIGHT_SECTION has %d: correct the header, or see whether the file was cut short",
			p.Size, format.word(), want, len(weights.numbers))
	}
	if isTriangle := p.layout.lower != p.layout.upper; isTriangle {
		if err := memory.Check(8 * int64(p.Size) * int64(p.Size)); err != nil {
			return err
		}
	}
	p.Matrix = p.layout.expand(weights.numbers, p.Size)
	p.lines = weights.lines
	return nil
}

func (l layout) expand(listed []float64, size int) [][]float64 {
	if l.lower && l.upper {
		return slices.Collect(slices.Chunk(listed, size))
	}
	matrix := slices.Collect(slices.Chunk(make([]float64, size*size), size))
	for i, row := range matrix {
		from, to := l.span(i, size)
		listed = listed[copy(row[from:to], listed):]
	}
	input.Mirror(matrix, l.upper)
	return matrix
}

// Line returns the line of the file that holds Matrix[i][j], for i ≠ j, or 0
// if the problem has no matrix.
func (p *Problem) Line(i, j int) int {
	if p.Matrix == nil {
		return 0
	}
	if from, to := p.layout.span(i, p.Size); j < from || j >= to {
		i, j = j, i
	}
	index := 0
	for row := range i {
		from, to := p.layout.span(row, p.Size)
		index += to - from
	}
	from, _ := p.layout.span(i, p.Size)
	return p.lines.lineOf(index + j - from)
}
