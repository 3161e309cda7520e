// Package grid puts checked weights on a grid of integers, on which the solver
// compares and adds them exactly.
package grid

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Weight is a weight on a grid, or a sum of them.
type Weight int64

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
	Weights *weight.Weights
	// Size counts the dummy too.
	Size int
	// Dummy is the last vertex, whose edges all weigh 0 and which closes a path
	// into a tour, or −1 if there is none.
	Dummy weight.Vertex
	Span  Weight
	// Least is a lower bound on the edges that were not raised, Dummy's aside.
	Least Weight
	// Exact is false if weights were rounded, each by at most half a step.
	Exact bool

	stepBit  int
	tens     float64 // the step is 2^stepBit / tens
	scaling  kernel.Scaling
	rounding kernel.Rounding
	// kernelPoints is Weights.Points if rounding gives its grid.
	kernelPoints *weight.Points
	// packed, if not nil, is all of the grid but the dummy, row by row.
	packed   []int32
	ordinary weight.Extent
	raised   weight.Extent
}

// At returns the weight between two different vertices.
func (g *Grid) At(u, v weight.Vertex) Weight {
	switch {
	case u == g.Dummy || v == g.Dummy:
		return 0
	case g.packed != nil:
		return Weight(g.packed[int(u)*g.Weights.Size+int(v)])
	case g.kernelPoints != nil:
		return Weight(g.rounding.Apply(weight.Distance(g.kernelPoints.At(u), g.kernelPoints.At(v))))
	}
	return Weight(g.Scale(g.Weights.At(u, v)))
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
func (g *Grid) Fill(dst []float64, u weight.Vertex, from int, price []float64) {
	price = price[from:][:len(dst)]
	switch p := g.kernelPoints; {
	case u != g.Dummy && g.packed != nil:
		kernel.PackedRow(dst, g.packed[int(u)*g.Weights.Size+from:], price)
	case u != g.Dummy && g.Weights.Rows != nil:
		kernel.MatrixRow(dst, g.Weights.Rows[u][from:], price, &g.scaling)
	case u != g.Dummy && p != nil:
		kernel.PointRow(dst, p.ByAxis[from:], g.Weights.Size, p.At(u), price, &g.rounding)
	default:
		for i, p := range price {
			dst[i] = -p
			if v := weight.Vertex(from + i); v != u && p <= math.MaxFloat64 {
				dst[i] += float64(g.At(u, v))
			}
		}
	}
}

// Noise is a difference in weight that is not worth chasing, since it is near
// the grid's own rounding. Rounding turns exact ties into a hard random problem
// in the last few bits.
func (g *Grid) Noise() Weight {
	if g.Exact {
		return 0
	}
	return min(16, (g.Span-g.Least)>>36)
}

// Geometry returns the points, if a weight is at most scale·distance + excess.
func (g *Grid) Geometry() (points *weight.Points, scale, excess float64) {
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
