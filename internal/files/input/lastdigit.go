package input

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// mendLastDigits accepts a matrix whose mirror cells were rounded differently
// when it was printed. If any differ by more, it changes nothing.
func (d *Dataset) mendLastDigits() {
	// The solver itself allows for float32, and a unit is computed with some error.
	const float32Rounding, slack = 2e-7, 1.001
	m := d.Matrix
	var (
		printed     *precision
		differing   int
		isMendable  = true
		row, column int
	)
	EachPair(len(m), func(i, j int) {
		if !isMendable || IsWithin(m[i][j], m[j][i], float32Rounding) {
			return
		}
		if printed == nil {
			printed, row, column = findPrecision(m, i), j, i
		}
		differing++
		isMendable = math.Abs(m[i][j]-m[j][i]) <= slack*printed.unitOf(max(math.Abs(m[i][j]), math.Abs(m[j][i])))
	})
	if differing == 0 || !isMendable {
		return
	}
	d.Note("%s", d.Fault(row, column, "differs from its mirror image in the last digit, so the one above the diagonal is used, for "+textio.Plural(differing, "pair")+" in all"))
	Mirror(m, true)
}

// precision is the most digits that a matrix was printed with.
type precision struct {
	decimals, significant int
	largest               float64
}

// findPrecision goes by the first rows and one other.
func findPrecision(m [][]float64, other int) *precision {
	const sampledRows = 3
	p := &precision{}
	for _, row := range append(slices.Clip(m[:min(len(m), sampledRows)]), m[other]) {
		for _, weight := range row {
			if !textio.IsFinite(weight) {
				continue
			}
			whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(weight), 'f', -1, 64), ".")
			p.decimals = max(p.decimals, len(fraction))
			p.significant = max(p.significant, len(strings.TrimLeft(whole+fraction, "0")))
			p.largest = max(p.largest, math.Abs(weight))
		}
	}
	return p
}

// unitOf is the value of a weight's last digit, whether decimals or significant
// digits were fixed. It is 0 where the digits are so few that a difference of
// one means something, as among zeros and ones.
func (p *precision) unitOf(size float64) float64 {
	const coarsest = 0.01 // of the largest weight
	unit := max(math.Pow10(-p.decimals), math.Pow(10, math.Floor(math.Log10(size))+1-float64(p.significant)))
	if !(unit <= coarsest*p.largest) {
		return 0
	}
	return unit
}
