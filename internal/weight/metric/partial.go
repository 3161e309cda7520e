package metric

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// This file extends the integer sketch to rows that lack values. A missing value
// is rounded to 0, so the inner product of two rows is already that of their
// common columns. Their sums and squares on those columns follow, exactly, by
// taking off what each row has where the other has a hole. Leaving out columns
// only shortens the error of a rounded point, and so does taking off the mean,
// so the margins still hold.

// mostMissingShare is the share of holes at which taking them off costs about as
// much as measuring a pair.
const mostMissingShare = 0.25

// If x′ is within e of x, their unit vectors are within 2e/|x′|. A pair is
// bounded only if each rounded unit vector keeps half of its length on the
// common columns, so margins grow at most fourfold. That also covers the
// rounding of the exact distance, whose variances have lost at most three bits.
const (
	leastKeptSquare = 0.25
	marginGrowth    = 4
)

// hole is a missing value of one of a panel's points.
type hole struct{ column, axis int32 }

// sums are those of a rounded point's integers, and of their squares.
type sums struct{ values, squares int64 }

func sumsOf(q []int16) (s sums) {
	for _, x := range q {
		s.values += int64(x)
		s.squares += int64(x) * int64(x)
	}
	return s
}

func (s *sums) takeOff(x int16) {
	s.values -= int64(x)
	s.squares -= int64(x) * int64(x)
}

// restricted is a rounded point on the columns that it shares with another.
type restricted struct {
	sums
	step, margin float64
}

// boundPartial bounds one row of a tile against the wanted columns. It returns
// those that it could not bound.
func (s *integerSketch) boundPartial(t *tile, r int, products *[TileWidth]int32, wanted uint64) (unbounded uint64) {
	i, columns, costs := t.rows[r], &s.panels[t.panel], t.row(r)
	var ofRow, ofColumn [TileWidth]sums
	s.restrictRow(&ofRow, i, columns)
	s.restrictColumns(&ofColumn, columns, i)
	for ; wanted != 0; wanted &= wanted - 1 {
		c := bits.TrailingZeros64(wanted)
		a := restricted{ofRow[c], s.points[i].Step, s.points[i].Margin}
		b := restricted{ofColumn[c], columns.Step[c], columns.Margin[c]}
		product, common := float64(products[c]), s.table.present.common(i, t.item(c))
		if s.table.kind == NaNEuclidean {
			costs[c] = t.sign * s.partialGap(a, b, product, common, t.sign)
		} else {
			costs[c] = t.sign * s.partialAngle(a, b, product, common, t.sign)
		}
		if math.IsNaN(costs[c]) {
			unbounded |= 1 << c
		}
	}
	return unbounded
}

// restrictRow sets dst[c] to the sums of row i where column c has values.
func (s *integerSketch) restrictRow(dst *[TileWidth]sums, i int32, columns *sketchPanel) {
	home, at := s.home(i)
	for c := range dst {
		dst[c] = home.totals[at]
	}
	q := s.row(i)
	for _, h := range columns.holes {
		dst[h.column].takeOff(q[h.axis])
	}
}

// restrictColumns sets dst[c] to the sums of column c where row i has values.
func (s *integerSketch) restrictColumns(dst *[TileWidth]sums, columns *sketchPanel, i int32) {
	*dst = columns.totals
	present := s.table.present
	for w, word := range present.pattern(i) {
		for lacks := ^word & firstBits(int32(present.columns-w*kernel.Word)); lacks != 0; lacks &= lacks - 1 {
			axis := w*kernel.Word + bits.TrailingZeros64(lacks)
			for c := range dst {
				dst[c].takeOff(columns.Coordinate(c, axis))
			}
		}
	}
}

// partialGap returns a limit on a Euclidean distance: from below for the sign 1,
// and from above for −1. It returns NaN if it has none.
func (s *integerSketch) partialGap(a, b restricted, product float64, common int, sign float64) float64 {
	if common == 0 {
		return math.NaN()
	}
	squares := float64(float64(a.squares)*a.step*a.step) + float64(float64(b.squares)*b.step*b.step)
	gap := math.Sqrt(positivePart(squares - float64(2*product*a.step*b.step)))
	gap = positivePart(gap - float64(sign*(a.margin+b.margin)))
	return gap * math.Sqrt(s.table.present.scaleUp(1, common))
}

// partialAngle is partialGap for cosine and correlation.
func (s *integerSketch) partialAngle(a, b restricted, product float64, common int, sign float64) float64 {
	xx, yy, xy := float64(a.squares), float64(b.squares), product
	if s.table.kind == Correlation {
		x, y, share := float64(a.values), float64(b.values), 1/float64(max(1, common))
		xx -= float64(x * x * share)
		yy -= float64(y * y * share)
		xy -= float64(x * y * share)
	}
	if xx*a.step*a.step < leastKeptSquare || yy*b.step*b.step < leastKeptSquare {
		return math.NaN()
	}
	gap := math.Sqrt(positivePart(2 - 2*xy/math.Sqrt(xx*yy)))
	gap = positivePart(gap - float64(sign*marginGrowth*(a.margin+b.margin)))
	return gap * gap / 2
}

// positivePart is max(0, x), without the time that max spends on NaN and −0.
func positivePart(x float64) float64 {
	if x < 0 {
		return 0
	}
	return x
}
