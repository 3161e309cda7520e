package metric

import (
	"math"
	"math/bits"
	"sync"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// integerSketch bounds distances by inner products of 16-bit integers.
//
// Each point p of an Embedding is moved by a common centre, which changes no
// gap, and rounded to p′ = step·q for a vector q of integers. Each point has a
// step of its own, so an outlier costs the others no precision. The error
// |p − p′| is measured, not estimated. By the triangle inequality,
//
//	| |a − b| − |a′ − b′| |  ≤  |a − a′| + |b − b′|,
//
// and |a′ − b′|² = |a′|² + |b′|² − 2a′·b′, where the integer product is exact.
// Evaluating that in float64 errs by less than 2⁻⁵⁰(|a′| + |b′|)², and so its
// root by less than 2⁻²⁵(|a′| + |b′|). All other roundings, in the centring, the
// measured error and the exact distance, are within a few SumError of the same
// lengths. So with the margin |p − p′| + lengthShare·|p| + blur for each point,
// the gap behind a distance is within two margins of the computed |a′ − b′|.
//
// The margin is about √d/100,000 of a point's distance from the centre.
type integerSketch struct {
	table       *Table
	axes        int     // the Embedding's dimensions, made even
	coordinates []int16 // q, by row, with 0 for a missing value
	points      []kernel.Rounded
	panels      []sketchPanel
	spare       sync.Pool // of *[]int16, for the coordinates of panels
	flawless    bool      // no row is void or lacks a value
}

// sketchPanel is the rounded points of TileWidth rows.
type sketchPanel struct {
	// The panel is a second copy of the points, so it is laid out only when needed.
	kernel.Panel
	laidOut sync.Once
	void    uint64 // a bit for each row that has no distances
	lacking uint64 // a bit for each other row that lacks a value
	holes   []hole // the values that those lack
	totals  [TileWidth]sums
}

// newIntegerSketch returns nil if so much is missing that it would save nothing.
func newIntegerSketch(t *Table, centre []float64, team parallel.Team) sketch {
	if t.present.missingShare() > mostMissingShare {
		return nil
	}
	s := &integerSketch{table: t, axes: t.space.Dims + t.space.Dims%2, points: make([]kernel.Rounded, t.size)}
	s.coordinates, s.panels = make([]int16, t.size*s.axes), make([]sketchPanel, wordsFor(t.size))
	forRows(len(s.panels), TileWidth*s.axes, team, func(from, to int) {
		for panel := from; panel < to; panel++ {
			s.fill(panel, centre)
		}
	})
	s.flawless = true
	for i := range s.panels {
		s.flawless = s.flawless && s.panels[i].void|s.panels[i].lacking == 0
	}
	s.spare.New = func() any {
		coordinates := make([]int16, TileWidth*s.axes)
		return &coordinates
	}
	return s
}

// fill rounds the points of one panel.
func (s *integerSketch) fill(panel int, centre []float64) {
	p, space := &s.panels[panel], s.table.space
	point := make([]float64, space.Dims)
	for column := range min(TileWidth, s.table.size-panel*TileWidth) {
		i := int32(panel*TileWidth + column)
		if s.table.void(i) {
			p.void |= 1 << column
			continue
		}
		space.point(point, i)
		for axis, x := range centre {
			point[axis] -= x
			if math.IsNaN(point[axis]) {
				point[axis] = 0
				p.lacking |= 1 << column
				p.holes = append(p.holes, hole{int32(column), int32(axis)})
			}
		}
		s.points[i] = kernel.Round(s.row(i), point)
		s.points[i].Margin += space.blur
		if !s.table.present.complete() {
			p.totals[column] = sumsOf(s.row(i))
		}
	}
}

// columns returns a panel that is laid out.
func (s *integerSketch) columns(panel int32) *sketchPanel {
	p := &s.panels[panel]
	p.laidOut.Do(func() {
		coordinates, _ := s.spare.Get().(*[]int16)
		p.Coordinates = *coordinates
		for column := range min(TileWidth, s.table.size-int(panel)*TileWidth) {
			i := panel*TileWidth + int32(column)
			p.Set(column, s.points[i], s.row(i))
		}
	})
	return p
}

// release undoes columns.
func (s *integerSketch) release(panel int32) {
	p := &s.panels[panel]
	if coordinates := p.Coordinates; coordinates != nil {
		s.spare.Put(&coordinates)
		p.Coordinates, p.laidOut = nil, sync.Once{}
	}
}

func (s *integerSketch) row(i int32) []int16 { return s.coordinates[int(i)*s.axes:][:s.axes] }

// home returns the panel that has a row's point, and its column there.
func (s *integerSketch) home(i int32) (*sketchPanel, int) {
	return &s.panels[i/TileWidth], int(i % TileWidth)
}

func (s *integerSketch) bound(t tile) {
	var band [kernel.Band][]int16
	var points [kernel.Band]kernel.Rounded
	for r := range band {
		i := t.rows[min(r, len(t.rows)-1)]
		band[r], points[r] = s.row(i), s.points[i]
	}
	columns, space := s.columns(t.panel), s.table.space
	var products [kernel.Band][TileWidth]int32
	kernel.Products(&products, &band, &columns.Panel)
	form := kernel.BoundForm{Sign: t.sign, Linear: space.linear, Quadratic: space.quadratic}
	for r, i := range t.rows {
		kernel.GapBounds(t.row(r), &products[r], &points[r], &columns.Panel, &form)
		if s.flawless {
			continue
		}

		// Those bounds hold only for pairs of complete rows.
		home, at := s.home(i)
		partial, unbounded := columns.lacking, columns.void
		switch {
		case home.void>>at&1 == 1:
			partial, unbounded = 0, firstBits(t.width)
		case home.lacking>>at&1 == 1:
			partial = firstBits(t.width) &^ columns.void
		}
		if partial != 0 {
			unbounded |= s.boundPartial(&t, r, &products[r], partial)
		}
		for ; unbounded != 0; unbounded &= unbounded - 1 {
			c := bits.TrailingZeros64(unbounded)
			t.row(r)[c] = t.sign * s.table.Distance(i, t.item(c))
		}
	}
}
