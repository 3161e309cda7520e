// Package subset finds the heaviest path, the heaviest tour and the order of
// greatest latency on a few vertices, by dynamic programming over subsets.
//
// All three grow paths out of one vertex, the root, and share one table. For n
// vertices it takes O(2ⁿ·n²) time and 2ⁿ⁻¹·(n−1) words. For a tour or a path,
// bestfirst.go can mostly do with a few cells of that table, and so reaches further.
package subset

import (
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// A set holds vertices other than the root, one bit each.
type set = uint32

// A table holds the heaviest path from the root for every set of the other
// vertices and every last vertex in that set.
type table[T int64 | float64] struct {
	size int // vertices other than the root, numbered from 0
	none T   // the weight of a path that does not exist

	first    []T   // first[v] is the gain of the step from the root to v
	steps    [][]T // steps[s][v*size+u] is the gain of going from u to v after s vertices
	partners []set // partners[v] must each be next to v
	runs     []set // once a path has entered one, it must finish it

	best []T // best[visited*size+last], defined only if last is in visited
}

// all returns the set of every vertex but the root.
func (t *table[T]) all() set { return 1<<t.size - 1 }

// row returns the weights of the paths through visited, by last vertex.
func (t *table[T]) row(visited set) []T {
	return t.best[int(visited)*t.size:][:t.size]
}

// predecessors returns the vertices of before that may come just before v.
// A required edge is enforced when the later of its two ends is reached.
func (t *table[T]) predecessors(before set, v int) set {
	for _, run := range t.runs {
		if met := run & before; met != 0 && met != run && run&(1<<v) == 0 {
			return 0
		}
	}
	switch met := t.partners[v] & before; {
	case met == 0:
		return before
	case met&(met-1) == 0:
		return met
	default:
		return 0
	}
}

// fill computes best, and reports false if stop cut it short. stop may be nil.
func (t *table[T]) fill(stop func() bool) bool {
	if cells := t.size << t.size; len(t.best) < cells {
		t.best = make([]T, cells)
	}
	for visited := set(1); visited <= t.all(); visited++ {
		if visited%parallel.PollEvery == 1 && stop != nil && stop() {
			return false
		}
		t.fillRow(visited)
	}
	return true
}

func (t *table[T]) fillRow(visited set) {
	row := t.row(visited)
	if visited&(visited-1) == 0 {
		v := bits.TrailingZeros32(visited)
		row[v] = t.first[v]
		return
	}
	step := t.steps[bits.OnesCount32(visited)-1]
	for rest := visited; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		before := visited &^ (rest & -rest)
		shorter := t.row(before)
		gains := step[v*t.size:][:len(shorter)]
		best := t.none
		for from := t.predecessors(before, v); from != 0; from &= from - 1 {
			u := bits.TrailingZeros32(from)
			best = max(best, shorter[u]+gains[u])
		}
		row[v] = best
	}
}

// bestEnd returns the vertex of among at which the heaviest path through
// visited ends, and that path's weight. extra, unless nil, adds a gain for
// each end. The vertex is −1 if there is no such path.
func (t *table[T]) bestEnd(visited, among set, extra []T) (last int, weight T) {
	row := t.row(visited)
	last, weight = -1, t.none
	for ; among != 0; among &= among - 1 {
		v := bits.TrailingZeros32(among)
		total := row[v]
		if extra != nil {
			total += extra[v]
		}
		if total > weight {
			last, weight = v, total
		}
	}
	return last, weight
}

// appendBackwards appends the heaviest path through visited to order, from
// last back to the vertex after the root.
func (t *table[T]) appendBackwards(order []int, visited set, last int) []int {
	for visited != 0 {
		order = append(order, last)
		visited &^= 1 << last
		gains := t.steps[bits.OnesCount32(visited)][last*t.size:]
		last, _ = t.bestEnd(visited, t.predecessors(visited, last), gains)
	}
	return order
}
