package maxtsp

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
)

// serdyukov moves one available edge of each cycle to M. The two sets of paths
// weigh w(C) + w(M) together whichever edge it is, which gives the ratio 3/4.
// Taking the lightest leaves the most in C.
func (s structure) serdyukov() draw {
	d := newDrawing(s, nil)
	d.reset()
	for _, cycle := range s.cycles {
		// Of two adjacent edges, one is available (Lemma 2.1).
		var lightest edge
		least := int64(math.MaxInt64)
		for j := range cycle {
			e := cycleEdge(cycle, j)
			if w := s.weight(e[0], e[1]); w < least && d.subtour.available(e) {
				lightest, least = e, w
			}
		}
		d.moveOnly(lightest)
	}
	return d.result()
}

// plainDraws is how many draws hassinRubinstein leaves to chance. Any number gives the
// ratio, and with this many the steered draw is only a guard.
const plainDraws = 32

var errSteeredDrawShort = errors.New("maxtsp: internal error: the steered draw kept less than 1/8 of the matching between cycles")

// hassinRubinstein moves one set of a covering pair out of every cycle, by a
// coin, and goes on with Steps 6 and 7. It draws until w(M′₇) ≥ w(M′)/8, which
// gives the ratio 25/33.
//
// The mean may be exactly 1/8, so no number of draws is sure to be enough. The
// last one is therefore steered by conditional expectations, and cannot fail.
func (s structure) hassinRubinstein(rng *rand.Rand) (draw, error) {
	d := newDrawing(s, rng)
	for range plainDraws {
		d.drawPlain(d.randomSet, d.randomVictim)
		if d.keepsShare(1, 8) {
			return d.result(), nil
		}
	}
	d.drawPlain(d.promisingSet, d.lightestVictim)
	if !d.keepsShare(1, 8) {
		return draw{}, errSteeredDrawShort
	}
	return d.result(), nil
}

// drawPlain is one draw with no H1, no serious pairs and no colours. choose
// picks one of the finder's two sets for cycle i.
func (d *drawing) drawPlain(choose func(i int) int, victim func(ends []int) int) {
	d.reset()
	f := &d.finder
	for i, cycle := range d.cycles {
		d.loadCycle(i)
		if len(cycle) == 4 {
			for h, e := range d.availablePair(i) {
				f.set(h).reset(f.ends)
				f.set(h).add(d.position[e[0]])
			}
		} else {
			f.sweep(f.nextStart(0))
		}
		d.moveSet(cycle, f.set(choose(i)))
	}
	d.addCrossEdges()
	d.breakCycles(victim)
}

func (d *drawing) randomSet(int) int { return d.coins.IntN(2) }

// promisingSet picks the set that promises more weight to Step 6. An edge of M′
// promises its weight, halved for each end that is still to be processed, and
// nothing once an end stays at degree 2. The sets cover the cycle, so the better
// one never lowers the total, which starts at w(M′)/4.
func (d *drawing) promisingSet(i int) int {
	var lead int64 // of set 1 over set 0, doubled
	for j, u := range d.cycles[i] {
		var promise int64
		switch v := d.crossMate[u]; {
		case v < 0:
		case d.cycleOf[v] > i:
			promise = d.crossWeight[u]
		case d.farEnd[v] >= 0:
			promise = 2 * d.crossWeight[u]
		}
		if d.finder.set(1).touches(j) {
			lead += promise
		}
		if d.finder.set(0).touches(j) {
			lead -= promise
		}
	}
	if lead > 0 {
		return 1
	}
	return 0
}

// lightestVictim keeps at least half of the weight that Step 6 added, as every
// cycle has two or more edges of M′.
func (d *drawing) lightestVictim(ends []int) int {
	return slices.MinFunc(ends, func(u, v int) int { return cmp.Compare(d.crossWeight[u], d.crossWeight[v]) })
}
