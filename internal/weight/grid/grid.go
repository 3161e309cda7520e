// Package grid puts checked weights on a grid of integers, on which the solver
// compares and adds them exactly.
//
// The integers have at most 46 bits. fit.go chooses their step, standins.go sets huge
// negative weights aside, bonus.go rewards the tours that keep groups, and bound.go
// turns a bound back into the caller's units, widened for any rounding.
//
// Distances that are not kept as a matrix get their range from a formula, and their grid
// is exact only if they are integers. A huge weight for pairs with no distance widens that
// range, and coarsens the grid. The bounds stay true, but the cover and the matchings
// are then optimal only to the grid's step.
package grid

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
	"github.com/maxtsp/maxtsp/internal/weight/shortlist"
)

// Weight is a weight on a grid, or a sum of them.
type Weight int64

// Grid is the weights as integers from 0 to Span:
//
//	max(round(w / step) − base, 0)
//
// The step is a power of two or of ten that leaves every weight exact, if the
// span allows, and otherwise the finest power of two that it does. The
// integers are small enough that a float64 holds them, and their
// differences with prices, exactly.
//
// Forbidden edges and huge stand-ins for "never" are raised to 0, and the base
// is then so far below the other weights that no tour gains by using one.
type Grid struct {
	Weights *weight.Weights
	// Size counts the dummy too.
	Size int
	// Dummy is the last vertex, whose edges all weigh 0 and which closes a path
	// into a tour, or −1 if there is none. A grid with bonuses has none of that kind.
	Dummy weight.Vertex
	Span  Weight
	// Least is a lower bound on the edges that were not raised, Dummy's aside.
	Least Weight
	// Exact is false if weights were rounded, each by at most half a step.
	Exact bool
	// Offset is what a valid tour weighs here beyond its weight on the Plain grid.
	Offset Weight

	plain   *Grid // or nil; see bonus.go
	stepBit int
	tens    float64 // the step is 2^stepBit / tens
	scaling kernel.Scaling
	rows    weight.Rows
	// shortlists, if not nil, sum up the rows.
	shortlists *shortlist.Lists
	// packed, if not nil, is all of the grid but the dummy, row by row.
	packed   []int32
	ordinary weight.Extent
	raised   weight.Extent
	// clippedBelow says that some finite weights lie below the window. They may then be
	// as low on the grid as forbidden edges, so no sum can be shown to need one of those.
	clippedBelow bool
}

// At returns the weight between two different vertices.
func (g *Grid) At(u, v weight.Vertex) Weight {
	switch {
	case u == g.Dummy || v == g.Dummy:
		return 0
	case g.packed != nil:
		return Weight(g.packed[int(u)*g.Weights.Size+int(v)])
	}
	return Weight(g.rows.At(u, v))
}

// attach has the source serve the integers, once the scaling is settled.
func (g *Grid) attach() {
	g.rows = g.Weights.Scaled(weight.Scale{Scaling: g.scaling, Exact: g.Exact})
}

// Rows returns the source's side of the grid, so that a scan can see what it offers.
func (g *Grid) Rows() weight.Rows { return g.rows }

// Scale puts one of the weights on the grid.
func (g *Grid) Scale(w float64) float64 { return g.scaling.Apply(w) }

// Fill sets dst[i] to the weight between u and from+i, less that vertex's
// price. The range excludes the dummy, and the entry for u itself is arbitrary.
func (g *Grid) Fill(dst []float64, u weight.Vertex, from int, price []float64) {
	price = price[from:][:len(dst)]
	switch {
	case u == g.Dummy:
		for i, p := range price {
			dst[i] = -p
		}
	case g.packed != nil:
		kernel.PackedRow(dst, g.packed[int(u)*g.Weights.Size+from:], price)
	default:
		g.rows.Fill(dst, u, from, price)
	}
}

// Noise is a difference in weight that is not worth chasing, since it is near
// the grid's own rounding. Rounding turns exact ties into a hard random problem
// in the last few bits.
func (g *Grid) Noise() Weight {
	if g.Exact {
		return 0
	}
	// A few steps, and never more than 2^−36 of the range of the weights.
	const fewSteps, negligibleBits = 16, 36
	return min(fewSteps, (g.Plain().Span-g.Least)>>negligibleBits)
}

// Grain is the number of rows that one worker should scan at a time:
// some microseconds of work.
func (g *Grid) Grain() int {
	const indexedRows = 16 // an index spares most of a row, and leaves some hundreds of weights
	switch w := g.Weights; {
	case w.Costly():
		return 1
	case w.Listed():
		return parallel.ListsPerTask
	case w.Local():
		return indexedRows
	}
	return max(parallel.PollEvery/g.Size, 1)
}
