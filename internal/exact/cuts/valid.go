package cuts

import (
	"math/bits"
	"slices"
)

// maxHandles keeps the check of a tooth, which tries every subset of the handles, short.
const maxHandles = 4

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
	teeth := weigh(c.teeth())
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

// weigh counts the runs of equal sets.
func weigh(sets []Set) []weightedSet {
	runs := make([]weightedSet, 0, len(sets))
	for i, s := range sets {
		if i == 0 || !slices.Equal(s, sets[i-1]) {
			runs = append(runs, weightedSet{set: s})
		}
		runs[len(runs)-1].weight++
	}
	return runs
}

func areDisjoint(teeth []weightedSet) bool {
	var intervals []Interval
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
	copies := make(map[trace]int)
	for _, tr := range traces(t.set, handles) {
		if tr != 0 {
			copies[tr]++
		}
	}
	sums := []trace{0} // the sums of all subsets of the traces so far
	for tr, count := range copies {
		if count > t.weight || slices.Contains(sums, tr) {
			return false
		}
		for _, sum := range sums {
			sums = append(sums, sum^tr)
		}
	}
	return true
}

// A handleMask has bit i set for a position in handle i. The positions of a
// tooth that have the same mask are an atom.
type handleMask uint8

// A trace has a bit for each handleMask. It is set if the tooth has that atom,
// and the handle parts it from the tooth's first position.
type trace uint16

// traces returns each handle's trace on the tooth, which is 0 if it does not split it.
func traces(tooth Set, handles []Set) []trace {
	result := make([]trace, len(handles))
	first := maskOf(tooth[0].From, handles)
	for p := range tooth.All() {
		atom := maskOf(p, handles)
		for differ := uint8(atom ^ first); differ != 0; differ &= differ - 1 {
			result[bits.TrailingZeros8(differ)] |= 1 << atom
		}
	}
	return result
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
