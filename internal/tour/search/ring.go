package search

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// vertex holds the two tour edges at a vertex, in no order.
type vertex struct {
	to   weight.Pair
	cost [2]int64
}

const noVertex = -1

// ring is the tour. The links in vertices are the truth, and change in O(1).
//
// Places along the tour come from a past order, cut into segments wherever an
// edge has gone since. After a change, the next question about places follows
// the links from segment to segment to line them up again, and once there are
// more than about √n the order is written out afresh. So a move costs O(√n),
// however long the stretches that it reverses, and a run of moves with no
// question in between, such as an undo, costs that once.
type ring struct {
	vertices []vertex

	order, spare []weight.Vertex
	index        []int32 // of each vertex in order
	segmentAt    []int32 // by index
	segments     []segment
	maxSegments  int
	threaded     bool

	work int64
}

// segment is order[first..last]. The place of index i is offset + step·i.
type segment struct{ first, last, offset, step int32 }

func emptyRing(n int) ring {
	return ring{
		vertices: make([]vertex, n), order: make([]weight.Vertex, n), spare: make([]weight.Vertex, n),
		index: make([]int32, n), segmentAt: make([]int32, n), maxSegments: 16 + int(math.Sqrt(float64(n))),
	}
}

func newRing(order []weight.Vertex, cost func(u, v weight.Vertex) int64) ring {
	n := len(order)
	r := emptyRing(n)
	copy(r.order, order)
	for i, u := range order {
		v := order[(i+1)%n]
		c := cost(u, v)
		r.vertices[u].to[0], r.vertices[u].cost[0] = v, c
		r.vertices[v].to[1], r.vertices[v].cost[1] = u, c
	}
	r.reindex()
	return r
}

func (r *ring) reindex() {
	for i, v := range r.order {
		r.index[v] = int32(i)
	}
	clear(r.segmentAt)
	r.segments, r.threaded = append(r.segments[:0], segment{0, int32(len(r.order) - 1), 0, 1}), true
}

func (x *vertex) side(of weight.Vertex) int {
	if x.to[0] == of {
		return 0
	}
	return 1
}

func (x *vertex) linked(to weight.Vertex) bool { return x.to[0] == to || x.to[1] == to }

// other returns the neighbour that is not the given one.
func (x *vertex) other(than weight.Vertex) weight.Vertex { return x.to[0] ^ x.to[1] ^ than }

func (r *ring) link(u, v weight.Vertex, cost int64) {
	x, y := &r.vertices[u], &r.vertices[v]
	i, j := x.side(noVertex), y.side(noVertex)
	x.to[i], x.cost[i], y.to[j], y.cost[j] = v, cost, u, cost
}

// unlink removes an edge and returns its cost.
func (r *ring) unlink(u, v weight.Vertex) int64 {
	x, y := &r.vertices[u], &r.vertices[v]
	side := x.side(v)
	x.to[side], y.to[y.side(u)] = noVertex, noVertex
	if i, j := min(r.index[u], r.index[v]), max(r.index[u], r.index[v]); j == i+1 && r.segmentAt[i] == r.segmentAt[j] {
		r.split(i)
	}
	r.threaded = false
	return x.cost[side]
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
	numbers := r.segmentAt[part.first : part.last+1]
	numbers[0] = int32(len(r.segments))
	for done := 1; done < len(numbers); done *= 2 {
		copy(numbers[done:], numbers[:done])
	}
	r.segments = append(r.segments, part)
}

// thread brings the places up to date, unless the links form several cycles.
func (r *ring) thread() {
	if r.threaded {
		return
	}
	r.work += int64(len(r.segments))
	v := r.order[0]
	previous := r.vertices[v].to[0]
	if r.segments[r.segmentAt[0]].last > 0 {
		previous = r.vertices[v].other(r.order[1])
	}
	for place := int32(0); int(place) < len(r.order); {
		i := r.index[v]
		if i == 0 && place > 0 {
			return
		}
		s := &r.segments[r.segmentAt[i]]
		end := s.last
		if s.step = 1; i != s.first {
			s.step, end = -1, s.first
		}
		s.offset = place - s.step*i
		place += s.last - s.first + 1
		if end != i {
			previous, v = r.order[end-s.step], r.order[end]
		}
		previous, v = v, r.vertices[v].other(previous)
	}
	if r.threaded = true; len(r.segments) > r.maxSegments {
		r.work += int64(len(r.order) / 8)
		r.order, r.spare = r.writeOrder(r.spare), r.order
		r.reindex()
	}
}

// writeOrder fills into with the tour. The places must be up to date.
func (r *ring) writeOrder(into []weight.Vertex) []weight.Vertex {
	for _, s := range r.segments {
		part := into[s.offset+min(s.step*s.first, s.step*s.last):][:s.last-s.first+1]
		if copy(part, r.order[s.first:]); s.step < 0 {
			slices.Reverse(part)
		}
	}
	return into
}

// place returns how far along the tour v is. The places must be up to date.
func (r *ring) place(v weight.Vertex) int32 {
	i := r.index[v]
	s := &r.segments[r.segmentAt[i]]
	return s.offset + s.step*i
}
