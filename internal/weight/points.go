package weight

import (
	"fmt"
	"math"
	"sync"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Metric says how a Euclidean distance becomes a weight.
type Metric int

// The distance itself, rounded half up, and rounded up.
const (
	Plain Metric = iota
	Nearest
	Ceiling
)

func (m Metric) Rounding() kernel.Rounding {
	if m == Ceiling {
		return kernel.Rounding{Scale: -1, Unit: -1}
	}
	return kernel.Rounding{Scale: 1, Offset: 0.5, Unit: 1}
}

func (m Metric) apply(distance float64) float64 {
	if m == Plain {
		return distance
	}
	r := m.Rounding()
	return r.Apply(distance) + 0 // turns −0 into 0
}

// Points are coordinates, stored both by point and by axis.
type Points struct {
	Dims int
	// BlockSize, if not 0, says that each run of so many points lies close
	// together, so that scans can pass over it as a whole.
	BlockSize int
	Metric    Metric
	byPoint   []float64
	ByAxis    []float64
	centre    func() []float64
}

// At returns the coordinates of v.
func (p *Points) At(v Vertex) []float64 { return p.byPoint[int(v)*p.Dims:][:p.Dims] }

// Distance is the Euclidean distance, summed as the kernels sum it.
func Distance(a, b []float64) float64 {
	var sum float64
	for axis, x := range a {
		sum += float64((x - b[axis]) * (x - b[axis]))
	}
	return math.Sqrt(sum)
}

func (p *Points) weight(u, v Vertex) float64 { return p.Metric.apply(Distance(p.At(u), p.At(v))) }

// FromPoints checks coordinates. It may number the vertices in another order.
func FromPoints(points [][]float64, metric Metric, team parallel.Team) (*Weights, error) {
	if err := checkPoints(points, metric); err != nil {
		return nil, err
	}
	n := len(points)
	if n == 0 {
		return &Weights{Extent: EmptyExtent()}, nil
	}
	diameter := safeDistance(box(n, func(i int) []float64 { return points[i] }))
	if diameter > 0x1p500 || 0 < diameter && diameter < 0x1p-400 {
		// Squares would overflow or vanish.
		return FromFunc(n, func(i, j int) float64 { return metric.apply(safeDistance(points[i], points[j])) }, team)
	}
	p := &Points{Dims: len(points[0]), Metric: metric}
	w := &Weights{Size: n, Points: p, Extent: Extent{High: metric.apply(diameter * (1 + 0x1p-30))}}
	if metric == Plain && diameter > 0 {
		w.Extent.LowBit = -1074
	}
	if p.BlockSize = blockSize(n, p.Dims); p.BlockSize > 0 {
		w.items = make([]Vertex, n)
		for i := range w.items {
			w.items[i] = Vertex(i)
		}
		sortIntoBlocks(w.items, 0, p.BlockSize, func(item Vertex) []float64 { return points[item] })
	}
	p.store(n, func(v Vertex) []float64 { return points[w.Item(v)] })
	return w, nil
}

func (p *Points) store(n int, point func(v Vertex) []float64) {
	p.centre = sync.OnceValue(p.findCentre)
	p.byPoint, p.ByAxis = make([]float64, 0, n*p.Dims), make([]float64, n*p.Dims)
	for v := range n {
		for axis, x := range point(Vertex(v)) {
			p.byPoint, p.ByAxis[axis*n+v] = append(p.byPoint, x), x
		}
	}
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

// safeDistance is Distance without the squares, for extreme magnitudes.
func safeDistance(a, b []float64) (distance float64) {
	for axis, x := range a {
		distance = math.Hypot(distance, x-b[axis])
	}
	return distance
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

// Box returns the least and greatest coordinates of the vertices from..to−1.
func (p *Points) Box(from, to int) (low, high []float64) {
	return box(to-from, func(i int) []float64 { return p.At(Vertex(from + i)) })
}

// Centre returns, for reading, a point whose summed distance to the points is
// nearly least. It is found on the first call.
func (p *Points) Centre() []float64 { return p.centre() }

// findCentre is Weiszfeld's iteration, started from the mean.
func (p *Points) findCentre() []float64 {
	n := Vertex(len(p.byPoint) / p.Dims)
	centre, pull := append([]float64(nil), p.At(0)...), make([]float64, p.Dims)
	for round := range min(30, 2+(1<<21)/len(p.byPoint)) {
		var total float64
		clear(pull)
		for v := range n {
			share := 1.0
			if round > 0 {
				if share = 1 / Distance(centre, p.At(v)); math.IsInf(share, 0) {
					continue
				}
			}
			total += share
			for axis, x := range p.At(v) {
				pull[axis] += float64(share * (x - centre[axis]))
			}
		}
		for axis := 0; axis < p.Dims && total > 0; axis++ {
			centre[axis] += pull[axis] / total
		}
	}
	return centre
}
