package maxtsp

import (
	"errors"
	"math/bits"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/h1"
)

type edge = [2]int

// A structure is what Step 1 computes, and all that Steps 2 to 7 read.
type structure struct {
	cycles    [][]int // C: each cycle in order, 3 or more vertices; together all of 0..n-1
	mate      []int   // M: -1 where unmatched (one vertex for odd n)
	crossMate []int   // M′: -1 where unmatched (any number of vertices); nil for Serdyukov

	// weight is never negative, and any sum of n weights is below 2^60.
	weight func(u, v int) int64
}

// A draw is the outcome of Steps 2 to 7. Step 8 completes it to two tours.
type draw struct {
	fromCover    []edge // the disjoint paths left of C, with M′₇ in them, for T2
	fromMatching []edge // the disjoint paths of M and the moved edges, for T3
	crossKept    []edge // M′₇
}

// maxDraws is out of reach: a draw succeeds with probability above 1/105, so
// this many fail in a row with probability below 10⁻⁴¹.
const maxDraws = 10_000

var errDrawsExhausted = errors.New("maxtsp: internal error: no draw kept 11/80 of the matching between cycles")

// chenWang runs Steps 2 to 7 until w(M′₇) ≥ 11/80·w(M′). That is the only random
// fact that Theorem 5.2 needs, so its ratio then holds on every run.
func (s structure) chenWang(rng *rand.Rand) (draw, error) {
	d := newDrawing(s, rng)
	components := d.fourCycleComponents()
	for range maxDraws {
		d.drawColoured(components)
		if d.keepsShare(11, 80) {
			return d.result(), nil
		}
	}
	return draw{}, errDrawsExhausted
}

// drawColoured is one draw of Steps 3 to 7.
func (d *drawing) drawColoured(components []h1.Component) {
	d.reset()
	d.processFourCycles(components)
	d.processOtherCycles()
	d.addCrossEdges()
	d.breakCycles(d.randomVictim)
}

// keepsShare reports whether w(M′₇) is at least numerator/denominator of w(M′).
// The products need more than 64 bits.
func (d *drawing) keepsShare(numerator, denominator uint64) bool {
	var kept, whole uint64
	for u, v := range d.crossMate {
		if u < v {
			whole += uint64(d.crossWeight[u])
			if d.joined[u] {
				kept += uint64(d.crossWeight[u])
			}
		}
	}
	keptHigh, keptLow := bits.Mul64(kept, denominator)
	dueHigh, dueLow := bits.Mul64(whole, numerator)
	return keptHigh > dueHigh || (keptHigh == dueHigh && keptLow >= dueLow)
}
