package metric

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// manhattanSketch bounds Manhattan distances by sums in float32.
//
// Each row is moved by a common centre, divided by a common unit and rounded.
// Its margin is the sum of the errors, measured, and by the triangle inequality
// a distance moves by at most two margins. A sum of d differences in float32
// errs by less than (d + 1)·2⁻²³ of itself, since d is at most maxColumns.
type manhattanSketch struct {
	table  *Table
	unit   float64 // a power of two
	slack  float64 // the relative error of a sum
	panels []manhattanPanel
}

type manhattanPanel struct {
	values  [][TileWidth]float32 // by axis
	margins [TileWidth]float64
}

// headroom is the binary exponent of the largest sum, in units. It is near the
// top of float32, so that small values keep their digits beside an outlier.
const headroom = 120

// centringError is twice the relative error of a subtraction in float64.
const centringError = 0x1p-52

// newManhattanSketch returns nil if the unit would vanish.
func (c *cells[T]) newManhattanSketch(t *Table, team parallel.Team) sketch {
	_, span := c.widest()
	if span < leastPlainDiameter || span > mostPlainDiameter {
		return nil
	}
	_, exponent := math.Frexp(span * float64(c.columns))
	s := &manhattanSketch{
		table: t, unit: math.Ldexp(1, exponent-headroom), slack: float64(c.columns+2) * 0x1p-23,
		panels: make([]manhattanPanel, wordsFor(t.size)),
	}
	centre := c.centre()
	forRows(len(s.panels), TileWidth*c.columns, team, func(from, to int) {
		for panel := from; panel < to; panel++ {
			rows := c.rows[panel*TileWidth : min(t.size, (panel+1)*TileWidth)]
			fillManhattan(&s.panels[panel], rows, centre, s.unit)
		}
	})
	return s
}

func fillManhattan[T kernel.Cell](p *manhattanPanel, rows [][]T, centre []float64, unit float64) {
	p.values = make([][TileWidth]float32, len(centre))
	for column, row := range rows {
		var margin float64
		for axis, cell := range row {
			x := kernel.Value(cell) - centre[axis]
			rounded := float32(x / unit)
			p.values[axis][column] = rounded
			if isPresent(x) {
				margin += math.Abs(x-float64(float64(rounded)*unit)) + float64(centringError*math.Abs(x))
			}
		}
		p.margins[column] = margin * (1 + 2*SumError)
	}
}

func (s *manhattanSketch) bound(t tile) {
	columns, present := &s.panels[t.panel], s.table.present
	scale := s.unit * (1 - float64(t.sign*s.slack))
	var sums [TileWidth]float32
	for r, i := range t.rows {
		home, at := &s.panels[i/TileWidth], int(i%TileWidth)
		kernel.AbsoluteGaps(&sums, home.values, at, columns.values)
		costs := t.row(r)[:t.width]
		for c := range costs {
			common := present.common(i, t.item(c))
			if common == 0 {
				costs[c] = t.sign * s.table.undefined
				continue
			}
			sum := float64(float64(sums[c])*scale) - float64(t.sign*(home.margins[at]+columns.margins[c]))
			costs[c] = t.sign * present.scaleUp(positivePart(sum), common)
		}
	}
}
