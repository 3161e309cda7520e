package weight

import (
	"math"
	"slices"
	"sync"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// MaxBlockDims is the most axes for which a longest tour's points are put in blocks. A
// block's box has 2^dims corners, which beyond that cost more than they save.
const MaxBlockDims = 3

// maxEuclidean is the source of Euclidean distances, for a longest tour.
type maxEuclidean struct {
	Points
	metric Metric
	// blockSize, if not 0, says that each run of so many points lies close
	// together, so that scans can pass over it as a whole.
	blockSize int
	byAxis    []float64 // the coordinates again, as the kernel reads them
	// centre returns a point whose summed distance to the points is nearly least.
	centre func() []float64
}

func newMaxEuclidean(points [][]float64, metric Metric) (source *maxEuclidean, items []Vertex) {
	n, dims := len(points), len(points[0])
	point := func(item Vertex) []float64 { return points[item] }
	size := blockSize(n, dims)
	if size == 0 {
		return layOutMaxEuclidean(newPoints(n, dims, point), metric, 0), nil
	}
	items = Identity(n)
	sortIntoBlocks(items, 0, size, point, never)
	return layOutMaxEuclidean(newPoints(n, dims, func(v Vertex) []float64 { return points[items[v]] }), metric, size), items
}

func layOutMaxEuclidean(points Points, metric Metric, blockSize int) *maxEuclidean {
	p := &maxEuclidean{Points: points, metric: metric, blockSize: blockSize, byAxis: points.transposed()}
	p.centre = sync.OnceValue(p.findCentre)
	return p
}

// blockSize balances the corners of all blocks against the points of the few
// blocks that a scan opens, which by measurement gives about 2.3·∛n in the plane
// and twice that in space. It is a power of two, or 0 for no blocks.
func blockSize(n, dims int) int {
	if dims > MaxBlockDims || n < 128<<max(dims, 2) {
		return 0
	}
	return 1 << int(math.Round(math.Log2(float64(n))/3+1.2+float64(max(dims, 2)-2)))
}

func (p *maxEuclidean) At(u, v Vertex) float64 {
	return p.metric.apply(distance(p.Point(u), p.Point(v)))
}

// Scaled rounds only once, as the kernel does. That will not do for rounded
// distances which the scale has to round again.
func (p *maxEuclidean) Scaled(scale Scale) Rows {
	if p.metric != Plain && !scale.Exact {
		return &pairByPair{p, scale}
	}
	rounding := p.metric.rounding()
	rounding.Scale *= scale.First * scale.Second
	return &MaxEuclideanRows{p, rounding, scale.Span}
}

// likelyPairs links each point of a plane to the two that lie opposite it, as
// seen from the centre. A long tour in the plane is nearly such a star.
func (p *maxEuclidean) likelyPairs(yield func(u, v Vertex) bool) {
	if p.Dims != 2 {
		return
	}
	// The angle, moved into the range 0 to 8, is in the high half of a key, and
	// the vertex is in the low half.
	n, centre := p.Len(), p.centre()
	keys := make([]uint64, n)
	for v := range keys {
		at := p.Point(Vertex(v))
		angle := math.Atan2(at[1]-centre[1], at[0]-centre[0]) + 4
		keys[v] = uint64(angle*(1<<28))<<32 | uint64(v)
	}
	slices.Sort(keys)
	for i, key := range keys {
		opposite := keys[(i+(n-1)/2)%n]
		if !yield(Vertex(uint32(key)), Vertex(uint32(opposite))) {
			return
		}
	}
}

// findCentre is Weiszfeld's iteration, started from the mean. Any centre gives
// true bounds, so many points get fewer rounds.
func (p *maxEuclidean) findCentre() []float64 {
	const mostRounds, mostCoordinates = 30, 1 << 21 // by then it hardly moves, or has taken some milliseconds
	centre, pull := slices.Clone(p.Point(0)), make([]float64, p.Dims)
	for round := range min(mostRounds, 2+mostCoordinates/len(p.coordinates)) {
		var total float64
		clear(pull)
		for v := range Vertex(p.Len()) {
			share := 1.0
			if round > 0 {
				share = 1 / distance(centre, p.Point(v))
			}
			if math.IsInf(share, 0) {
				continue
			}
			total += share
			for axis, x := range p.Point(v) {
				pull[axis] += float64(share * (x - centre[axis]))
			}
		}
		for axis := 0; axis < p.Dims && total > 0; axis++ {
			centre[axis] += pull[axis] / total
		}
	}
	return centre
}

// MaxEuclideanRows are Rows that rise with the distance between points: an integer is at
// most Slope times the distance, plus Excess.
type MaxEuclideanRows struct {
	*maxEuclidean
	rounding kernel.Rounding
	span     float64
}

// At implements Rows.
func (r *MaxEuclideanRows) At(u, v Vertex) float64 {
	return r.rounding.Apply(distance(r.Point(u), r.Point(v)))
}

// Fill implements Rows.
func (r *MaxEuclideanRows) Fill(dst []float64, u Vertex, from int, price []float64) {
	kernel.PointRow(dst, r.byAxis[from:], len(r.byAxis)/r.Dims, r.Point(u), price, &r.rounding)
}

// Slope returns the number of steps in a unit of distance.
func (r *MaxEuclideanRows) Slope() float64 { return math.Abs(r.rounding.Scale) }

// Excess covers the rounding to an integer, and that of the distance itself.
func (r *MaxEuclideanRows) Excess() float64 {
	const relativeError = 0x1p-46
	if r.metric == Ceiling {
		return 1 + r.span*relativeError
	}
	return 0.5 + r.span*relativeError
}

// BlockSize returns how many consecutive points lie close together, or 0.
func (r *MaxEuclideanRows) BlockSize() int { return r.blockSize }

// Radius returns the distance of v from the centre, in steps.
func (r *MaxEuclideanRows) Radius(v Vertex) float64 {
	return r.Slope() * distance(r.centre(), r.Point(v))
}

// Regrouped returns a longest tour's points with the vertices renumbered, so that each large
// group has blocks of its own, which a scan between groups can pass over. former
// is the old number of each vertex, and nil if there is nothing to gain.
func (w *Weights) Regrouped(groups []Group) (regrouped *Weights, former []Vertex) {
	const mostClasses = 32 // each spreads over all the points, so many would leave no block compact
	p, isEuclidean := w.source.(*maxEuclidean)
	if !isEuclidean || p.blockSize == 0 {
		return w, nil
	}
	sizes := GroupSizes(groups)
	classes := make([][]Vertex, 1+len(sizes)) // all small groups, and then each large one
	for v, group := range groups[:w.Size] {
		class := 0
		if sizes[group] >= max(2*p.blockSize, w.Size/mostClasses) {
			class = 1 + int(group)
		}
		classes[class] = append(classes[class], Vertex(v))
	}
	if len(classes[0]) == w.Size {
		return w, nil
	}
	for _, class := range classes {
		if len(class) > 0 {
			sortIntoBlocks(class, len(former), p.blockSize, p.Point, never)
			former = append(former, class...)
		}
	}
	points := newPoints(w.Size, p.Dims, func(v Vertex) []float64 { return p.Point(former[v]) })
	return &Weights{Size: w.Size, Extent: w.Extent, source: layOutMaxEuclidean(points, p.metric, p.blockSize), traits: w.traits}, former
}
