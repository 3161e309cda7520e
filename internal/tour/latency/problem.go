// Package latency searches for an order of greatest latency: the sum, over the
// vertices, of the weight travelled from the start to reach each.
//
// Of n vertices, the edge into position i counts n−i times. So good orders put
// their heavy edges first, and a move changes the worth of every edge that it
// shifts. Prefix sums still give the gain of a move in constant time.
package latency

import "github.com/maxtsp/maxtsp/internal/weight"

// A Problem is an instance of maximum latency.
type Problem struct {
	Size       int
	Start, End int // End is -1 if free
	// Weight is symmetric, never negative, and small enough that Size² times it fits an int64.
	Weight    func(u, v int) int64
	Forbidden func(u, v int) bool // nil if there are none
	Required  [][2]int            // disjoint paths; each pair must be consecutive in the order
	// Neighbours holds a few promising partners of each vertex. It may be nil.
	Neighbours [][]weight.Vertex
	// Sparse says that pairs outside Neighbours nearly all weigh the same, so
	// that no work should go into scanning them.
	Sparse bool
}

// Value returns the latency of an order.
func (p *Problem) Value(order []int) int64 {
	var value int64
	for i := 1; i < len(order); i++ {
		value += int64(len(order)-i) * p.Weight(order[i-1], order[i])
	}
	return value
}

// Violations counts the forbidden edges that an order of all the vertices uses,
// the required edges that it misses, and its wrong ends.
func (p *Problem) Violations(order []int) int {
	if len(order) == 0 {
		return 0
	}
	c := newConstraints(p)
	count := c.required
	for i := 1; i < len(order); i++ {
		count += c.penalty(order[i-1], order[i])
	}
	if order[0] != p.Start {
		count++
	}
	if p.End >= 0 && order[len(order)-1] != p.End {
		count++
	}
	return count
}

// fixedEnd returns the vertex to keep last, or −1 if there is none to keep.
func (p *Problem) fixedEnd() int {
	if p.End == p.Start {
		return -1
	}
	return p.End
}

func (p *Problem) neighbours(v int) []weight.Vertex {
	if p.Neighbours == nil {
		return nil
	}
	return p.Neighbours[v]
}

// A score ranks orders, or the changes that moves make to them.
type score struct {
	violations int
	value      int64
}

func (p *Problem) score(order []int) score { return score{p.Violations(order), p.Value(order)} }

func (s score) beats(other score) bool {
	return s.violations < other.violations || (s.violations == other.violations && s.value > other.value)
}
