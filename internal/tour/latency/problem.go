// Package latency searches for an order of greatest latency: the sum, over the
// vertices, of the weight travelled from the start to reach each.
//
// Of n vertices, the edge into position i counts n−i times. So good orders put
// their heavy edges first, and a move changes the worth of every edge that it
// shifts. Prefix sums still give the gain of a move in constant time, though
// making one takes O(n).
//
// The method is iterated local search (search.go), with 2-opt, 3-opt and swap
// moves along candidate edges (descent.go, moves.go). It starts from the best of
// some orders, which fragments.go first rearranges by W. E. Smith's ratio rule
// ("Various optimizers for single-stage production", Naval Research Logistics
// Quarterly 3, 1956). A search is one sequence of steps, fixed by its input and
// its seed, so more work never gives a worse order.
package latency

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Weights gives a symmetric weight for each pair. Its size, times the square of
// the number of vertices, must fit a grid.Weight.
type Weights func(u, v weight.Vertex) grid.Weight

// A Problem is an instance of maximum latency.
type Problem struct {
	Size       int           // at least 1
	Start, End weight.Vertex // End is another vertex, or tour.None if free
	Weight     Weights       // never negative
	// StandIn, unless nil, is a second weight that outranks the first. It is
	// negative where a huge weight stands in for "never", and 0 elsewhere. Such an
	// edge is allowed, and like any other it counts the less the later it comes.
	StandIn   Weights
	Forbidden func(u, v weight.Vertex) bool // nil if there are none
	// Required holds disjoint paths, whose pairs must be consecutive in the order.
	// It is nil if there are none.
	Required tour.Links
	// Neighbours holds a few promising partners of each vertex, best first.
	Neighbours [][]weight.Vertex
	// Sparse says that pairs outside Neighbours nearly all weigh the same, so
	// that no work should go into scanning them.
	Sparse bool
}

// Latency returns the latency of an order under some weights.
func (w Weights) Latency(order []weight.Vertex) (sum grid.Weight) {
	for i := 1; i < len(order); i++ {
		sum += grid.Weight(len(order)-i) * w(order[i-1], order[i])
	}
	return sum
}

// Violations counts the forbidden edges that an order of all the vertices uses,
// the required edges that it misses, and its wrong ends.
func (p *Problem) Violations(order []weight.Vertex) int {
	count := p.requiredCount()
	for i := 1; i < len(order); i++ {
		count += p.violationsOf(order[i-1], order[i])
	}
	if order[0] != p.Start {
		count++
	}
	if p.End != tour.None && order[len(order)-1] != p.End {
		count++
	}
	return count
}

// A score ranks orders, or the changes that moves make to them, by each of its
// fields in turn.
type score struct {
	violations int
	standIns   grid.Weight // the latency under Problem.StandIn
	value      grid.Weight // the latency under Problem.Weight
}

func worstScore() score { return score{violations: math.MaxInt} }

func (p *Problem) score(order []weight.Vertex) score {
	s := score{violations: p.Violations(order), value: p.Weight.Latency(order)}
	if p.StandIn != nil {
		s.standIns = p.StandIn.Latency(order)
	}
	return s
}

func (s score) beats(other score) bool {
	switch {
	case s.violations != other.violations:
		return s.violations < other.violations
	case s.standIns != other.standIns:
		return s.standIns > other.standIns
	}
	return s.value > other.value
}

// clean reports whether an order can gain in nothing but value.
func (s score) clean() bool { return s.violations == 0 && s.standIns == 0 }
