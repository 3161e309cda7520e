package weight

import (
	"fmt"
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
	distances "github.com/maxtsp/maxtsp/internal/weight/metric"
)

// Metric says how a Euclidean distance becomes a weight.
type Metric int

// The distance itself, rounded half up, and rounded up.
const (
	Plain Metric = iota
	Nearest
	Ceiling
)

func (m Metric) rounding() kernel.Rounding {
	if m == Ceiling {
		return kernel.Rounding{Scale: -1, Unit: -1}
	}
	return kernel.Rounding{Scale: 1, Offset: 0.5, Unit: 1}
}

func (m Metric) apply(distance float64) float64 {
	if m == Plain {
		return distance
	}
	r := m.rounding()
	return r.Apply(distance) + 0 // turns −0 into 0
}

// Points are coordinates, one point for each vertex.
type Points struct {
	Dims        int
	coordinates []float64
}

func newPoints(n, dims int, point func(v Vertex) []float64) Points {
	p := Points{dims, make([]float64, 0, n*dims)}
	for v := range Vertex(n) {
		p.coordinates = append(p.coordinates, point(v)...)
	}
	return p
}

// Len returns the number of points.
func (p *Points) Len() int { return len(p.coordinates) / p.Dims }

// Point returns the coordinates of v, for reading.
func (p *Points) Point(v Vertex) []float64 { return p.coordinates[int(v)*p.Dims:][:p.Dims] }

// transposed returns the coordinates axis by axis, as the kernel reads them.
func (p *Points) transposed() []float64 {
	n, byAxis := p.Len(), make([]float64, len(p.coordinates))
	for v := range n {
		for axis, x := range p.Point(Vertex(v)) {
			byAxis[axis*n+v] = x
		}
	}
	return byAxis
}

// Box returns the least and greatest coordinates of the vertices from..to−1.
func (p *Points) Box(from, to int) (low, high []float64) {
	return box(to-from, func(i int) []float64 { return p.Point(Vertex(from + i)) })
}

// box returns the least and greatest coordinates of one or more points.
func box(count int, point func(i int) []float64) (low, high []float64) {
	low, high = append(low, point(0)...), append(high, point(0)...)
	for i := range count {
		for axis, x := range point(i) {
			if x < low[axis] {
				low[axis] = x
			} else if x > high[axis] {
				high[axis] = x
			}
		}
	}
	return low, high
}

// distance is the Euclidean distance, summed as the kernels sum it.
func distance(a, b []float64) float64 {
	var sum float64
	for axis, x := range a {
		sum += float64((x - b[axis]) * (x - b[axis]))
	}
	return math.Sqrt(sum)
}

// safeDistance is distance without the squares, for extreme magnitudes.
func safeDistance(a, b []float64) (distance float64) {
	for axis, x := range a {
		distance = math.Hypot(distance, x-b[axis])
	}
	return distance
}

const (
	// leastBit is the exponent of the least float64 above 0.
	leastBit = -1074
	// From costlyDims axes up, a distance takes far longer than a look at the clock.
	costlyDims = 1024
)

// FromPoints checks coordinates. It may number the vertices in another order.
func FromPoints(points [][]float64, metric Metric, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkPoints(points, metric); err != nil {
		return nil, err
	}
	n := len(points)
	if n == 0 {
		return FromMatrix(nil, true, sense, team)
	}
	if sense == Minimise && metric == Plain && !suitsTree(n, len(points[0])) {
		return euclideanTable(points, team)
	}
	diameter := safeDistance(box(n, func(i int) []float64 { return points[i] }))
	if distances.Extreme(diameter) {
		between := func(i, j int) float64 { return metric.apply(safeDistance(points[i], points[j])) }
		return fromFunc(n, between, n <= MaxTabulatedTable, sense, team)
	}
	w := &Weights{Size: n, sense: sense, traits: traits{computed: true, costly: len(points[0]) >= costlyDims}}
	w.Extent = distanceExtent(0, metric.apply(diameter*(1+distances.SumError)), metric != Plain, sense)
	if sense == Minimise {
		w.source, w.items = newMinEuclidean(points, metric, team.Stop)
		w.traits.local = true
	} else {
		w.source, w.items = newMaxEuclidean(points, metric)
	}
	return w, nil
}

// distanceExtent is the extent of any distances from low to high.
func distanceExtent(low, high float64, whole bool, sense Sense) Extent {
	e := Extent{Low: low, High: high}
	if sense == Minimise {
		e.Low, e.High = sense.Signed(high), sense.Signed(low)
	}
	if !whole && e.Magnitude() > 0 {
		e.LowBit = leastBit
	}
	return e
}

func checkPoints(points [][]float64, metric Metric) error {
	if metric < Plain || metric > Ceiling {
		return Fault(0, -1, ErrShape, fmt.Sprintf("unknown metric %d", metric))
	}
	for i, point := range points {
		if len(point) == 0 {
			return Fault(i, -1, ErrShape, "a point with no coordinates")
		}
		if len(point) != len(points[0]) {
			return Fault(i, -1, ErrShape, fmt.Sprintf("%d coordinates, but the first point has %d", len(point), len(points[0])))
		}
		for axis, x := range point {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return Fault(i, axis, ErrNotFinite, fmt.Sprintf("the coordinate is %v", x))
			}
		}
	}
	return checkSize(len(points))
}
