package cuts

import (
	"math/bits"
	"slices"
)

// maxHandles lets a trace, which has a bit for each subset of the handles, fit a word.
const maxHandles = 6

// Valid reports whether the cut has a structure which proves that every tour of
// n positions satisfies it. It trusts nothing about where the cut came from,
// and uses integers alone. The structure is this:
//
//  1. Every set has some positions but not all.
//  2. Different teeth are disjoint. Copies of a tooth stand together, and their
//     number is the tooth's weight w.
//  3. Each handle H splits an odd number t(H) of different teeth.
//  4. A handle that splits a tooth leaves a trace: a division of the tooth in
//     two. At most w handles leave the same trace, and the different traces are
//     independent, in that no sum of them modulo 2 is constant on the tooth.
//  5. RHS = Σ (t(H) + 1) + 2 Σ w.
//
// That covers subtours (one tooth and no handle), combs (one handle), and with
// more handles the star and clique-tree inequalities.
//
// Proof. Let a tour cover a tooth with k paths, and so cross its boundary 2k
// times. Say that a handle which splits the tooth misses it if none of those
// paths crosses the handle's boundary. Such a handle's trace is constant on
// each path, so at most k − 1 of these traces are independent, and at most
// (k − 1)w handles miss the tooth. The tooth therefore adds to the left side
// 2kw ≥ 2w + 2·(its misses). A handle that misses m teeth is crossed inside
// each of its other t − m, and an even number of times in all, so it adds at
// least t + 1 − 2m. In the sum the misses cancel, which leaves RHS.
func (c Cut) Valid(n int) bool {
	if c.Handles < 0 || c.Handles > maxHandles || c.Handles >= len(c.Sets) {
		return false
	}
	for _, s := range c.Sets {
		if !s.wellFormed(n) {
			return false
		}
	}
	teeth := weigh(make([]weightedSet, 0, usualSet), c.teeth())
	if !areDisjoint(teeth) {
		return false
	}
	rhs := 0
	for _, handle := range c.handles() {
		split := 0
		for _, t := range teeth {
			if handle.splits(t.set) {
				split++
			}
		}
		if split%2 == 0 {
			return false
		}
		rhs += split + 1
	}
	for _, t := range teeth {
		if !t.bears(c.handles()) {
			return false
		}
		rhs += 2 * t.weight
	}
	return c.RHS == rhs
}

// A weightedSet is a set with the number of its copies in a cut.
type weightedSet struct {
	set    Set
	weight int
}

// weigh appends the runs of equal sets.
func weigh(runs []weightedSet, sets []Set) []weightedSet {
	for i, s := range sets {
		if i == 0 || !slices.Equal(s, sets[i-1]) {
			runs = append(runs, weightedSet{set: s})
		}
		runs[len(runs)-1].weight++
	}
	return runs
}

func areDisjoint(teeth []weightedSet) bool {
	intervals := make([]Interval, 0, usualSet)
	for _, t := range teeth {
		intervals = append(intervals, t.set...)
	}
	slices.SortFunc(intervals, compareIntervals)
	for i := 1; i < len(intervals); i++ {
		if intervals[i].From < intervals[i-1].To {
			return false
		}
	}
	return true
}

// bears reports whether the tooth meets condition 4 of Valid.
func (t weightedSet) bears(handles []Set) bool {
	if len(handles) <= 1 {
		return true
	}
	var traces traces
	first := maskOf(t.set[0].From, handles)
	for p := range t.set.All() {
		traces.add(maskOf(p, handles), first)
	}
	return traces.mostCopies() <= t.weight && traces.independent()
}

// A handleMask has bit i set for a position in handle i. The positions of a
// tooth that have the same mask are an atom.
type handleMask uint8

// A trace has a bit for each handleMask. It is set if the tooth has that atom,
// and the handle parts it from the tooth's first position.
type trace uint64

// traces has each handle's trace on a tooth, which is 0 if it does not split it.
type traces [maxHandles]trace

// add takes note of an atom of the tooth, given the atom of its first position.
func (ts *traces) add(atom, first handleMask) {
	for differ := uint8(atom ^ first); differ != 0; differ &= differ - 1 {
		ts[bits.TrailingZeros8(differ)] |= 1 << atom
	}
}

// mostCopies returns the most handles that leave the same trace.
func (ts *traces) mostCopies() int {
	most := 0
	for _, t := range ts {
		copies := 0
		for _, other := range ts {
			if t != 0 && t == other {
				copies++
			}
		}
		most = max(most, copies)
	}
	return most
}

// independent reports whether no sum of different traces is 0.
func (ts *traces) independent() bool {
	sums := make([]trace, 1, 1<<maxHandles) // of all subsets of the traces so far
	for i, t := range ts {
		if t == 0 || slices.Contains(ts[:i], t) {
			continue
		}
		if slices.Contains(sums, t) {
			return false
		}
		for _, sum := range sums {
			sums = append(sums, sum^t)
		}
	}
	return true
}

func maskOf(p Position, handles []Set) handleMask {
	var mask handleMask
	for i, handle := range handles {
		if handle.Contains(p) {
			mask |= 1 << i
		}
	}
	return mask
}
