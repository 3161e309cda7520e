package grid

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// A stand-in is a finite weight that means "never", such as −1e18. The grid raises
// stand-ins to 0, as it does forbidden edges, so that they cost the other weights
// no resolution.

// standInMargin is how many times deeper than the grid's base a weight must
// lie to count as a stand-in. Nearer than that, keeping it costs the grid only 4 bits.
const standInMargin = 16

// mayHaveStandIns reports whether negative weights far outsize the heaviest, and
// may be what keeps the grid from being exact.
func (g *Grid) mayHaveStandIns() bool {
	return !g.Exact && !g.Weights.Computed() && -g.ordinary.Low > standInMargin*math.Abs(g.ordinary.High)
}

// A class is the weights of some pairs.
type class struct {
	weight.Extent
	pairs int64
}

func merged(classes []class) class {
	all := class{Extent: weight.EmptyExtent()}
	for _, c := range classes {
		all.Merge(c.Extent)
		all.pairs += c.pairs
	}
	return all
}

// findStandIns splits the weights at the first wide gap that has stand-ins below
// it. It reports false if stopped.
func (g *Grid) findStandIns(terms int64, stop func() bool) (finished bool) {
	classes, finished := classify(g.Weights, stop)
	if !finished {
		return false
	}
	for i := 1; i < len(classes); i++ {
		kept, far := merged(classes[:i]), merged(classes[i:])
		if !g.liesFarBelow(far, kept) {
			continue
		}
		// Raising makes weights equal. Unless they were, that suits only those that a
		// tour can do without. Otherwise near duplicates, whose distances are all but 0,
		// would turn every real distance into a stand-in.
		if far.Low == far.High || overflows(far.Extent, terms) || g.mayCarryATour(kept.Low, stop) {
			g.ordinary = kept.Extent
			g.raised.Merge(far.Extent)
			return true
		}
	}
	return !stop()
}

// classify returns the weights from 0 up, and then the negative ones by their
// binary exponent. It leaves out empty classes.
func classify(w *weight.Weights, stop func() bool) (classes []class, finished bool) {
	// Only the exponents from the least of a weight to the greatest get a class.
	least := max(w.Extent.LowBit+1023, 0)
	exponents := max(weight.Exponent(w.Extent.Low)+1-least, 1)
	classes = slices.Repeat([]class{{Extent: weight.EmptyExtent()}}, 1+exponents)
	finished = w.Visit(stop, func(_, _ weight.Vertex, value float64, pairs int64) {
		c := &classes[0]
		if value < 0 {
			c = &classes[1+min(max(weight.Exponent(value)-least, 0), exponents-1)]
		}
		c.Add(value)
		c.pairs += pairs
	})
	return slices.DeleteFunc(classes, func(c class) bool { return c.Empty() }), finished
}

// liesFarBelow reports whether kept has enough pairs for a path, and both they and
// the base of a grid of them are well above the far ones.
func (g *Grid) liesFarBelow(far, kept class) bool {
	step := 1.0 // for zeros, which have no scale of their own
	if kept.LowBit != weight.NoBit {
		step = math.Ldexp(1, kept.LowBit)
	}
	depth := float64(g.Size) * max(kept.High-kept.Low, step)
	return kept.pairs >= int64(g.Weights.Size-1) && far.High < kept.Low-float64(standInMargin*max(depth, -kept.Low))
}

// mayCarryATour reports whether the pairs that weigh at least least connect all
// vertices, and give each its two edges, but for the ends of a path.
func (g *Grid) mayCarryATour(least float64, stop func() bool) bool {
	n := g.Weights.Size
	components, degree := disjoint.New[weight.Vertex](n), make([]uint8, n)
	lacking := 2 * n
	if g.Dummy >= 0 {
		lacking -= 2
	}
	join := func(u, v weight.Vertex) {
		components.Union(u, v)
		for _, end := range [2]weight.Vertex{u, v} {
			if degree[end] < 2 {
				degree[end]++
				lacking--
			}
		}
	}
	items := weight.Vertex(g.Weights.Split())
	for exit := range items {
		join(exit, items+exit)
	}
	absentKept := false // the absent pairs of a list are nearly all pairs
	carries := func() bool { return absentKept || lacking <= 0 && components.Size(0) == n }
	g.Weights.Visit(func() bool { return carries() || stop() }, func(u, v weight.Vertex, value float64, pairs int64) {
		if value >= least {
			join(u, v)
			absentKept = absentKept || pairs > 1
		}
	})
	return carries()
}

// Raises reports whether some edges were raised to 0.
func (g *Grid) Raises() bool { return g.raised.Forbidden || !g.raised.Empty() }

// HasUnequalStandIns reports whether different finite weights were raised to 0.
func (g *Grid) HasUnequalStandIns() bool { return g.raised.Low < g.raised.High }

// Blurs reports whether different weights were raised to the same 0, so that
// the grid cannot rank the tours that use them.
func (g *Grid) Blurs() bool {
	return g.HasUnequalStandIns() || g.raised.Forbidden && !g.raised.Empty()
}

// Raised reports whether the edge between u and v was raised to 0.
func (g *Grid) Raised(u, v weight.Vertex) bool {
	return g.Raises() && int(max(u, v)) < g.Weights.Size && g.Plain().At(u, v) == 0
}
