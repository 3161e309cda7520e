package lk

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// ring is a tour that can say how far along it a vertex is. The links are the
// truth, and change in O(1).
//
// Places along the tour come from a past order, cut into segments wherever an
// edge has gone since. After a change, the next question about places follows
// the links from segment to segment to line them up again, and once there are
// more than about √n the order is written out afresh. So a move costs O(√n),
// however long the stretches that it reverses, and a run of moves with no
// question in between, such as an undo, costs that once.
type ring struct {
	landscape.Tour

	order, spare []vertex
	index        []int32 // of each vertex in order
	segmentAt    []int32 // by index
	segments     []segment
	maxSegments  int
	placed       bool // whether the segments are lined up

	work int64
}

// segment is order[first..last]. The place of index i is offset + step·i.
type segment struct{ first, last, offset, step int32 }

// leastSegments keeps a small ring from being written out after every move.
const leastSegments = 16

func newRing(n int) ring {
	return ring{
		Tour:  landscape.Tour{Nodes: make([]landscape.Node, n)},
		order: make([]vertex, n), spare: make([]vertex, n),
		index: make([]int32, n), segmentAt: make([]int32, n), maxSegments: leastSegments + int(math.Sqrt(float64(n))/2),
	}
}

// Load makes the ring a copy of a tour.
func (r *ring) Load(t landscape.Tour) {
	r.CopyFrom(t)
	r.order = t.AppendOrder(r.order[:0])
	r.work += int64(2 * len(r.order) / landscape.CopiesPerWork)
	r.reindex()
}

func (r *ring) reindex() {
	for i, v := range r.order {
		r.index[v] = int32(i)
	}
	clear(r.segmentAt)
	r.segments = append(r.segments[:0], segment{0, int32(len(r.order) - 1), 0, 1})
	r.placed = true
	r.work += int64(len(r.order) / landscape.CopiesPerWork)
}

// change adds or removes an edge.
func (r *ring) change(c landscape.Change) {
	r.Apply(c)
	if c.Added {
		return
	}
	i, j := min(r.index[c.U], r.index[c.V]), max(r.index[c.U], r.index[c.V])
	if j == i+1 && r.segmentAt[i] == r.segmentAt[j] {
		r.split(i)
	}
	r.placed = false
}

// split cuts a segment after index i. The shorter part gets the new number.
func (r *ring) split(i int32) {
	old := &r.segments[r.segmentAt[i]]
	part := *old
	if i-old.first < old.last-i {
		part.last, old.first = i, i+1
	} else {
		part.first, old.last = i+1, i
	}
	// Filling by doubling copies is faster than a loop.
	numbers := r.segmentAt[part.first : part.last+1]
	numbers[0] = int32(len(r.segments))
	for done := 1; done < len(numbers); done *= 2 {
		copy(numbers[done:], numbers[:done])
	}
	r.segments = append(r.segments, part)
}

// updatePlaces lines the segments up. It reports false if the links form
// several cycles.
func (r *ring) updatePlaces() (isTour bool) {
	if r.placed {
		return true
	}
	r.work += int64(len(r.segments) / 2)
	// The walk begins at index 0, and enters each segment at one end and leaves at the other.
	v := r.order[0]
	previous := r.Nodes[v].To[0]
	if r.segments[r.segmentAt[0]].last > 0 {
		previous = r.Nodes[v].Other(r.order[1])
	}
	for place := int32(0); int(place) < len(r.order); {
		i := r.index[v]
		if i == 0 && place > 0 {
			return false // it is back with vertices to spare
		}
		s := &r.segments[r.segmentAt[i]]
		end := s.last
		s.step = 1
		if i != s.first {
			s.step, end = -1, s.first
		}
		s.offset = place - s.step*i
		place += s.last - s.first + 1
		if end != i {
			previous, v = r.order[end-s.step], r.order[end]
		}
		previous, v = v, r.Nodes[v].Other(previous)
	}
	r.placed = true
	if len(r.segments) > r.maxSegments {
		r.rewriteOrder()
	}
	return true
}

// rewriteOrder makes one segment of them all. They must be lined up.
func (r *ring) rewriteOrder() {
	for _, s := range r.segments {
		part := r.spare[s.offset+min(s.step*s.first, s.step*s.last):][:s.last-s.first+1]
		copy(part, r.order[s.first:])
		if s.step < 0 {
			slices.Reverse(part)
		}
	}
	r.order, r.spare = r.spare, r.order
	r.reindex()
}

// place returns how far along the tour v is. The places must be up to date.
func (r *ring) place(v vertex) int32 {
	i := r.index[v]
	s := &r.segments[r.segmentAt[i]]
	return s.offset + s.step*i
}
