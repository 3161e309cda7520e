package metric

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// A sketch bounds distances by inner products of 16-bit integers.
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
// measured error and the exact distance, are within a few sumError of the same
// lengths. So with the margin |p − p′| + lengthShare·|p| + blur for each point,
// the gap behind a distance is within two margins of the computed |a′ − b′|.
//
// The margin is about √d/100,000 of a point's distance from the centre.
type sketch struct {
	space       *Embedding
	axes        int     // Dims, made even
	coordinates []int16 // q, by row
	panels      []kernel.Panel
	// absent has a bit for each column of a panel that has no point.
	absent []uint64
}

const (
	// roundedLength is |q| before rounding, which then adds at most √d/2 ≤ 2¹⁰.
	// So each coordinate fits an int16, and each product an int32.
	roundedLength = math.MaxInt16 - 1
	// lengthShare is four times the largest rounding error above.
	lengthShare = 0x1p-23
	// leastLength keeps the square of a step from vanishing.
	leastLength = 0x1p-450
	// centreSample is how many rows give the centre. A rough one serves as well.
	centreSample = 127
)

// newSketch returns nil if the metric has no sketch, or if it would hold less
// than half of the rows, and so save less than a quarter of the distances.
func newSketch(t *Table, team parallel.Team) *sketch {
	if t.space == nil || t.space.curve != nil {
		return nil
	}
	panels := wordsFor(t.size)
	s := &sketch{space: t.space, axes: t.space.Dims + t.space.Dims%2, absent: make([]uint64, panels)}
	var held []int32
	for i := range int32(t.size) {
		if t.present.missing(i) > 0 || t.void(i) {
			s.absent[i/TileWidth] |= 1 << (i % TileWidth)
		} else {
			held = append(held, i)
		}
	}
	if len(held) <= t.size/2 {
		return nil
	}
	s.coordinates, s.panels = make([]int16, t.size*s.axes), make([]kernel.Panel, panels)
	centre := s.median(held)
	forRows(panels, TileWidth*s.axes, team, func(from, to int) {
		for panel := from; panel < to; panel++ {
			s.fill(panel, t.size, centre)
		}
	})
	return s
}

// median returns the median on each axis of a sample of the rows. Unlike the
// mean, it stays among the points when some lie far out.
func (s *sketch) median(rows []int32) []float64 {
	points := make([][]float64, min(len(rows), centreSample))
	for k := range points {
		points[k] = make([]float64, s.space.Dims)
		s.space.point(points[k], rows[int64(k)*int64(len(rows))/int64(len(points))])
	}
	centre, values := make([]float64, s.space.Dims), make([]float64, len(points))
	for axis := range centre {
		for k, point := range points {
			values[k] = point[axis]
		}
		slices.Sort(values)
		centre[axis] = values[len(values)/2]
	}
	return centre
}

// fill rounds the points of one panel.
func (s *sketch) fill(panel, size int, centre []float64) {
	s.panels[panel].Coordinates = make([]int16, TileWidth*s.axes)
	point := make([]float64, s.space.Dims)
	for column := range min(TileWidth, size-panel*TileWidth) {
		i := int32(panel*TileWidth + column)
		if !s.holds(i) {
			continue
		}
		s.space.point(point, i)
		for axis, x := range centre {
			point[axis] -= x
		}
		s.panels[panel].Set(column, round(s.row(i), point, s.space.blur), s.row(i))
	}
}

// round sets q for a centred point, and returns its step, square and margin.
func round(q []int16, point []float64, blur float64) kernel.Rounded {
	length := max(leastLength, math.Sqrt(kernel.CommonMoments(point, point, unchanged(), unchanged()).XX))
	step, inverse := length/roundedLength, roundedLength/length
	var squares, squaredError float64
	for axis, x := range point {
		steps := math.RoundToEven(x * inverse)
		miss := x - float64(steps*step)
		q[axis] = int16(steps)
		squares += float64(steps * steps)
		squaredError += float64(miss * miss)
	}
	return kernel.Rounded{
		Step:   step,
		Square: squares * step * step,
		Margin: math.Sqrt(squaredError) + float64(lengthShare*length) + blur,
	}
}

func (s *sketch) holds(i int32) bool { return s.absent[i/TileWidth]>>(i%TileWidth)&1 == 0 }

func (s *sketch) row(i int32) []int16 { return s.coordinates[int(i)*s.axes:][:s.axes] }

// bounds sets a row of dst for each of at most kernel.Band rows. What it sets
// for a pair with an absent point means nothing.
func (s *sketch) bounds(dst []float64, rows []int32, panel int32, sign float64) {
	var band [kernel.Band][]int16
	for r := range band {
		band[r] = s.row(rows[min(r, len(rows)-1)])
	}
	var products [kernel.Band][TileWidth]int32
	kernel.Products(&products, &band, &s.panels[panel])
	form := kernel.BoundForm{Sign: sign, Linear: s.space.linear, Quadratic: s.space.quadratic}
	for r, i := range rows {
		point := s.panels[i/TileWidth].At(int(i % TileWidth))
		kernel.GapBounds(tileRow(dst, r), &products[r], &point, &s.panels[panel], &form)
	}
}
