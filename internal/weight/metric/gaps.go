package metric

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Outside these diameters, the squares of differences overflow or vanish.
const (
	leastPlainDiameter = 0x1p-400
	mostPlainDiameter  = 0x1p500
)

// Extreme reports whether distances among points of the given diameter must do without squares.
func Extreme(diameter float64) bool {
	return diameter > mostPlainDiameter || 0 < diameter && diameter < leastPlainDiameter
}

// underflowBlur exceeds what a Euclidean distance loses when its squares vanish:
// the root of maxColumns·2⁻¹⁰⁷⁴.
const underflowBlur = 0x1p-500

// The Cost of a column in a plain loop is 1. A vector loop takes this many in that time.
const vectorColumns = 4

func unchanged() kernel.Affine { return kernel.Affine{Scale: 1} }

func (c *cells[T]) euclidean() measure {
	var diameter float64
	for k := range c.columns {
		diameter = math.Hypot(diameter, c.span(k))
	}
	if !c.present.complete() {
		// A pair may share only the widest column.
		_, span := c.widest()
		diameter = span * math.Sqrt(float64(c.columns))
	}
	m := measure{limits: Limits{High: diameter * (1 + SumError), Integral: diameter == 0}}
	if Extreme(diameter) {
		m.distance, m.cost = c.extremeEuclidean, callCost*(1+c.columns)
		return m
	}
	m.distance, m.cost = c.completeEuclidean, callCost+c.columns
	if !c.present.complete() {
		m.distance, m.cost = c.partialEuclidean, 2*callCost+c.columns/vectorColumns
	}
	m.space = &Embedding{
		Dims: c.columns, blur: underflowBlur, linear: 1,
		point: func(dst []float64, i int32) { mapRow(dst, c.rows[i], unchanged()) },
	}
	m.newSketch = func(t *Table, team parallel.Team) sketch { return newIntegerSketch(t, c.centre(), team) }
	return m
}

// completeEuclidean adds the squares in the order of the columns, as the scans
// of points do, and so gives the same bits.
func (c *cells[T]) completeEuclidean(i, j int32) float64 {
	a := c.rows[i]
	b := c.rows[j][:len(a)]
	var sum float64
	for k, x := range a {
		gap := kernel.Value(x) - kernel.Value(b[k])
		sum += float64(gap * gap)
	}
	return math.Sqrt(sum)
}

func (c *cells[T]) partialEuclidean(i, j int32) float64 {
	sum := kernel.SquaredGap(c.rows[i], c.rows[j], unchanged(), unchanged())
	return math.Sqrt(c.present.scaleUp(sum, c.present.common(i, j)))
}

// extremeEuclidean forms no squares.
func (c *cells[T]) extremeEuclidean(i, j int32) float64 {
	var distance float64
	for k, x := range c.rows[i] {
		if gap := kernel.Value(x) - kernel.Value(c.rows[j][k]); !math.IsNaN(gap) {
			distance = math.Hypot(distance, gap)
		}
	}
	return distance * math.Sqrt(c.present.scaleUp(1, c.present.common(i, j)))
}

func (c *cells[T]) manhattan(team parallel.Team) measure {
	_, span := c.widest()
	limits := Limits{High: span * float64(c.columns)}
	if c.present.complete() {
		limits = Limits{Integral: !c.fractional}
		for k := range c.columns {
			limits.High += c.span(k)
		}
	}
	limits.High *= 1 + SumError
	if !c.fractional && span <= mostLevels {
		m := c.manhattanOnPlanes(max(1, int(span)), team)
		m.limits = limits
		return m
	}
	distance := func(i, j int32) float64 {
		return c.present.scaleUp(kernel.AbsoluteGap(c.rows[i], c.rows[j]), c.present.common(i, j))
	}
	return measure{
		distance: distance, cost: 2*callCost + c.columns/vectorColumns, limits: limits,
		newSketch: c.newManhattanSketch,
	}
}
