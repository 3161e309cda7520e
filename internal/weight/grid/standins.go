package grid

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// findStandIns splits off the negative weights that lie far below all the
// others, so that they cost those no resolution. It reports false if stopped.
func (g *Grid) findStandIns(stop func() bool) bool {
	type class struct {
		weight.Extent
		pairs int64
	}
	// Class 0 is the weights from 0 up. The negative ones follow by magnitude.
	classes := make([]class, 2049)
	for i := range classes {
		classes[i].Extent = weight.EmptyExtent()
	}
	if !g.Weights.Visit(stop, func(_, _ weight.Vertex, w float64, pairs int64) {
		c := &classes[0]
		if w < 0 {
			c = &classes[1+weight.Exponent(w)]
		}
		c.Add(w)
		c.pairs += pairs
	}) {
		return false
	}
	kept := class{Extent: weight.EmptyExtent()}
	for i, c := range classes {
		if c.Empty() {
			continue
		}
		depth := float64(g.Size) * max(kept.High-kept.Low, math.Ldexp(1, kept.LowBit%weight.NoBit))
		if kept.pairs >= int64(g.Weights.Size-1) && !kept.Empty() && c.High < kept.Low-float64(standInMargin*depth) {
			for _, far := range classes[i:] {
				g.raised.Merge(far.Extent)
			}
			g.ordinary = kept.Extent
			break
		}
		kept.Merge(c.Extent)
		kept.pairs += c.pairs
	}
	return true
}

// standInMargin is how many times deeper than the grid's base a weight must
// lie to count as a stand-in.
const standInMargin = 16

// mayHaveStandIns reports whether negative weights far outsize the heaviest, and
// may be what keeps the grid from being exact.
func (g *Grid) mayHaveStandIns() bool {
	return !g.Exact && !g.Weights.Computed() && -g.ordinary.Low > standInMargin*math.Abs(g.ordinary.High)
}

// Raises reports whether some edges were raised to 0.
func (g *Grid) Raises() bool { return g.raised.Forbidden || !g.raised.Empty() }

// Blurs reports whether different weights were raised to the same 0, so that
// the grid cannot rank the tours that use them.
func (g *Grid) Blurs() bool {
	return !g.raised.Empty() && (g.raised.Forbidden || g.raised.Low < g.raised.High)
}

// Raised reports whether the edge between u and v was raised to 0.
func (g *Grid) Raised(u, v weight.Vertex) bool {
	return g.Raises() && u != g.Dummy && v != g.Dummy && g.At(u, v) == 0
}
