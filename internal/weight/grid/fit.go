package grid

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Purpose is what a grid is to be used for.
type Purpose struct {
	Dummy bool
	// Terms is the most weights that are ever added up.
	Terms int64
	// Floor, if below 0, is a weight below which no edge is of any use. The grid
	// may then weigh such edges as if they were on it, and seeks no stand-ins.
	Floor float64
}

// New puts w on a grid, which is just coarser if stop cuts it short. The
// error is an *weight.Error if sums would overflow, or ErrStopped if they might.
func New(w *weight.Weights, purpose Purpose, stop func() bool) (*Grid, error) {
	g := &Grid{Weights: w, Size: w.Size, Dummy: -1, tens: 1, ordinary: w.Extent, raised: weight.EmptyExtent()}
	if purpose.Dummy {
		g.Dummy = weight.Vertex(w.Size)
		g.Size++
	}
	if g.ordinary.Empty() {
		g.ordinary.Add(0)
	}
	clipped := purpose.Floor < 0 && purpose.Floor > g.ordinary.Low
	if clipped {
		g.ordinary.Low, g.ordinary.LowBit = purpose.Floor, -1075 // never exact
	}
	g.raised.Forbidden = w.Extent.Forbidden
	// Duals may reach a few times Size·Span.
	limit := math.Ldexp(1, min(46, 59-bits.Len(uint(g.Size)), 62-bits.Len64(uint64(purpose.Terms))))
	g.fit(limit)
	finished := true
	if !g.Exact && !w.Computed() && -g.ordinary.Low > standInMargin*math.Abs(g.ordinary.High) && purpose.Floor == 0 {
		finished = g.findStandIns(stop)
		g.fit(limit)
	}
	if largest := g.ordinary.Magnitude(); largest > math.MaxFloat64/float64(max(purpose.Terms, 1)) {
		if !finished {
			return nil, weight.ErrStopped
		}
		return nil, overflow(w, largest, purpose.Terms)
	}
	if !g.Exact && !w.Computed() && !clipped {
		g.tryDecimals(limit, stop)
	}
	g.attach()
	return g, nil
}

func overflow(w *weight.Weights, largest float64, terms int64) error {
	var err *weight.Error
	w.Visit(func() bool { return err != nil }, func(u, v weight.Vertex, value float64, _ int64) {
		if err == nil && math.Abs(value) == largest {
			err = weight.Fault(w.Item(u), w.Item(v), weight.ErrTooLarge, fmt.Sprintf("a sum of %d weights like %v overflows; scale them down", terms, w.Caller(value)))
		}
	})
	if err == nil {
		return weight.Fault(0, -1, weight.ErrTooLarge, "the weights changed while they were read")
	}
	return err
}

// fit chooses the finest step that is needed and keeps the span within limit.
func (g *Grid) fit(limit float64) {
	e := g.ordinary
	_, widthBit := math.Frexp(e.High/2 - e.Low/2)
	_, limitBit := math.Frexp(limit)
	g.stepBit = e.LowBit
	if e.LowBit == weight.NoBit && e.Magnitude() == 0 {
		g.stepBit = 0
	} else if e.High/2 > e.Low/2 {
		g.stepBit = max(g.stepBit, widthBit-limitBit)
	}
	for ; ; g.stepBit++ {
		g.scaling = kernel.Scaling{First: math.Ldexp(1, -g.stepBit/2), Second: math.Ldexp(1, g.stepBit/2-g.stepBit)}
		low := math.RoundToEven(math.Ldexp(e.Low, -g.stepBit))
		high := math.RoundToEven(math.Ldexp(e.High, -g.stepBit))
		// From this base, one more edge outweighs any choice among the others.
		base := low - float64(float64(g.Size)*(high-low)) - 2
		if !g.Raises() {
			// Weights above 0 stay unshifted, as the paper has them, unless
			// that base serves the same.
			base = max(base, min(low, 0))
		}
		if high-base <= limit {
			g.scaling.Base, g.Span, g.Least = base, Weight(high-base), Weight(low-base)
			g.Exact = g.stepBit <= e.LowBit
			return
		}
	}
}
