package weight

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Grid is the weights as integers from 0 to Span:
//
//	max(round(w / step) − base, 0)
//
// The step is a power of two or of ten that leaves every weight exact, if the
// span allows, and otherwise the finest power of two that it does. The integers are small enough that a float64 holds them,
// and their differences with prices, exactly.
//
// Forbidden edges and huge stand-ins for "never" are raised to 0, and the base
// is then so far below the other weights that no tour gains by using one.
type Grid struct {
	Weights *Weights
	// Size counts the dummy too.
	Size int
	// Dummy is the last vertex, whose edges all weigh 0 and which closes a path
	// into a tour, or −1 if there is none.
	Dummy int32
	Span  int64
	// Least is a lower bound on the edges that were not raised, Dummy's aside.
	Least int64
	// Exact is false if weights were rounded, each by at most half a step.
	Exact bool

	stepBit  int
	tens     float64 // the step is 2^stepBit / tens
	scaling  kernel.Scaling
	rounding kernel.Rounding
	// kernelPoints is Weights.Points if rounding gives its grid.
	kernelPoints *Points
	// packed, if not nil, is all of the grid but the dummy, row by row.
	packed   []int32
	ordinary extent
	raised   extent
}

// Purpose is what a grid is to be used for.
type Purpose struct {
	Dummy bool
	// Terms is the most weights that are ever added up.
	Terms int64
	// Floor, if below 0, is a weight below which no edge is of any use. The grid
	// may then weigh such edges as if they were on it, and seeks no stand-ins.
	Floor float64
}

// NewGrid puts w on a grid, which is just coarser if stop cuts it short. The
// error is an *Error if sums would overflow, or ErrStopped if they might.
func NewGrid(w *Weights, purpose Purpose, stop func() bool) (*Grid, error) {
	g := &Grid{Weights: w, Size: w.Size, Dummy: -1, tens: 1, ordinary: w.extent, raised: emptyExtent()}
	if purpose.Dummy {
		g.Dummy = int32(w.Size)
		g.Size++
	}
	if g.ordinary.empty() {
		g.ordinary.add(0)
	}
	clipped := purpose.Floor < 0 && purpose.Floor > g.ordinary.low
	if clipped {
		g.ordinary.low, g.ordinary.lowBit = purpose.Floor, -1075 // never exact
	}
	g.raised.forbidden = w.extent.forbidden
	// Duals may reach a few times Size·Span.
	limit := math.Ldexp(1, min(46, 59-bits.Len(uint(g.Size)), 62-bits.Len64(uint64(purpose.Terms))))
	g.fit(limit)
	finished := true
	if !g.Exact && -g.ordinary.low > standInMargin*math.Abs(g.ordinary.high) && purpose.Floor == 0 {
		finished = g.findStandIns(stop)
		g.fit(limit)
	}
	if largest := g.ordinary.magnitude(); largest > math.MaxFloat64/float64(max(purpose.Terms, 1)) {
		if !finished {
			return nil, ErrStopped
		}
		return nil, w.overflow(largest, purpose.Terms)
	}
	if !g.Exact && w.Points == nil && !clipped {
		g.tryDecimals(limit, stop)
	}
	if p := w.Points; p != nil && (p.metric == Plain || g.Exact) {
		g.kernelPoints, g.rounding = p, p.metric.rounding()
		g.rounding.Scale = math.Ldexp(g.rounding.Scale, -g.stepBit)
	}
	return g, nil
}

func (w *Weights) overflow(largest float64, terms int64) error {
	var err *Error
	w.visit(func() bool { return err != nil }, func(u, v int32, weight float64, _ int64) {
		if err == nil && math.Abs(weight) == largest {
			err = fault(w.Item(u), w.Item(v), ErrTooLarge, fmt.Sprintf("a sum of %d weights like %v overflows; scale them down", terms, weight))
		}
	})
	if err == nil {
		return fault(0, -1, ErrTooLarge, "the weights changed while they were read")
	}
	return err
}

// fit chooses the finest step that is needed and keeps the span within limit.
func (g *Grid) fit(limit float64) {
	e := g.ordinary
	_, widthBit := math.Frexp(e.high/2 - e.low/2)
	_, limitBit := math.Frexp(limit)
	g.stepBit = e.lowBit
	if e.lowBit == noBit && e.magnitude() == 0 {
		g.stepBit = 0
	} else if e.high/2 > e.low/2 {
		g.stepBit = max(g.stepBit, widthBit-limitBit)
	}
	for ; ; g.stepBit++ {
		g.scaling = kernel.Scaling{First: math.Ldexp(1, -g.stepBit/2), Second: math.Ldexp(1, g.stepBit/2-g.stepBit)}
		low := math.RoundToEven(math.Ldexp(e.low, -g.stepBit))
		high := math.RoundToEven(math.Ldexp(e.high, -g.stepBit))
		// From this base, one more edge outweighs any choice among the others.
		base := low - float64(float64(g.Size)*(high-low)) - 2
		if !g.Raises() {
			// Weights above 0 stay unshifted, as the paper has them, unless
			// that base serves the same.
			base = max(base, min(low, 0))
		}
		if high-base <= limit {
			g.scaling.Base, g.Span, g.Least = base, int64(high-base), int64(low-base)
			g.Exact = g.stepBit <= e.lowBit
			return
		}
	}
}

// At returns the weight between two different vertices.
func (g *Grid) At(u, v int32) int64 {
	switch {
	case u == g.Dummy || v == g.Dummy:
		return 0
	case g.packed != nil:
		return int64(g.packed[int(u)*g.Weights.Size+int(v)])
	case g.kernelPoints != nil:
		return int64(g.rounding.Apply(Distance(g.kernelPoints.At(u), g.kernelPoints.At(v))))
	}
	return int64(g.Scale(g.Weights.At(u, v)))
}

// Scale puts one of the weights on the grid.
func (g *Grid) Scale(w float64) float64 {
	// Only a function that changes its answers can exceed the span.
	if x := g.scaling.Apply(w); x < float64(g.Span) {
		return x
	}
	return float64(g.Span)
}

// Fill sets dst[i] to the weight between u and from+i, less that vertex's
// price. The range excludes the dummy, and the entry for u itself is arbitrary.
func (g *Grid) Fill(dst []float64, u int32, from int, price []float64) {
	price = price[from:][:len(dst)]
	switch p := g.kernelPoints; {
	case u != g.Dummy && g.packed != nil:
		kernel.PackedRow(dst, g.packed[int(u)*g.Weights.Size+from:], price)
	case u != g.Dummy && g.Weights.rows != nil:
		kernel.MatrixRow(dst, g.Weights.rows[u][from:], price, &g.scaling)
	case u != g.Dummy && p != nil:
		kernel.PointRow(dst, p.byAxis[from:], g.Weights.Size, p.At(u), price, &g.rounding)
	default:
		for i, p := range price {
			dst[i] = -p
			if v := int32(from + i); v != u && p <= math.MaxFloat64 {
				dst[i] += float64(g.At(u, v))
			}
		}
	}
}

// Noise is a difference in weight that is not worth chasing, since it is near
// the grid's own rounding. Rounding turns exact ties into a hard random problem
// in the last few bits.
func (g *Grid) Noise() int64 {
	if g.Exact {
		return 0
	}
	return min(16, (g.Span-g.Least)>>36)
}

// Geometry returns the points, if a weight is at most scale·distance + excess.
func (g *Grid) Geometry() (points *Points, scale, excess float64) {
	excess = 0.5
	if g.rounding.Unit < 0 {
		excess = 1
	}
	return g.kernelPoints, math.Abs(g.rounding.Scale), excess + float64(g.Span)*0x1p-46
}

// Grain is the number of rows that one worker should scan at a time:
// some microseconds of work.
func (g *Grid) Grain() int {
	switch w := g.Weights; {
	case w.Costly():
		return 1
	case w.Sparse != nil:
		return 256
	}
	return min(max(4096/g.Size, 1), 64)
}
