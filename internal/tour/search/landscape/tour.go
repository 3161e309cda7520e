package landscape

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
)

// Node holds the two edges of a tour at a vertex, in no order.
type Node struct {
	To   [2]Vertex
	Cost [2]Cost
}

// Side returns which of the two edges leads to v, given that one does.
func (x *Node) Side(v Vertex) int {
	if x.To[0] == v {
		return 0
	}
	return 1
}

// Has reports whether v is a neighbour.
func (x *Node) Has(v Vertex) bool { return x.To[0] == v || x.To[1] == v }

// Other returns the neighbour that is not v.
func (x *Node) Other(v Vertex) Vertex { return x.To[0] ^ x.To[1] ^ v }

// CostTo returns the cost of the edge to the neighbour v.
func (x *Node) CostTo(v Vertex) Cost { return x.Cost[x.Side(v)] }

// Costlier returns the side of the edge that costs more.
func (x *Node) Costlier() int {
	if x.Cost[0] >= x.Cost[1] {
		return 0
	}
	return 1
}

// Same reports whether two nodes have the same neighbours.
func (x *Node) Same(y *Node) bool {
	// This form has no branch on the order of the two, which would be a coin toss.
	return x.To[0]^x.To[1] == y.To[0]^y.To[1] && min(x.To[0], x.To[1]) == min(y.To[0], y.To[1])
}

// Tour is the edges of a tour with their costs. In the middle of a move it may
// be any set of paths and cycles.
type Tour struct {
	Nodes []Node
	// Loss is its cost less that of the landscape's first tour. The penalties
	// cancel in it, so it is Scale times the weight that was lost.
	Loss Cost
}

// Change is an edge that came into a tour or went out of it.
type Change struct {
	U, V  Vertex
	Cost  Cost
	Added bool
}

// Inverse returns the change that takes c back.
func (c Change) Inverse() Change {
	c.Added = !c.Added
	return c
}

// Removal returns the change that removes the edge between u and v.
func (t *Tour) Removal(u, v Vertex) Change { return Change{u, v, t.Nodes[u].CostTo(v), false} }

// Apply makes a change. The ends of a new edge must have room for it.
func (t *Tour) Apply(c Change) {
	x, y := &t.Nodes[c.U], &t.Nodes[c.V]
	if c.Added {
		i, j := x.Side(tour.None), y.Side(tour.None)
		x.To[i], x.Cost[i] = c.V, c.Cost
		y.To[j], y.Cost[j] = c.U, c.Cost
		t.Loss += c.Cost
	} else {
		x.To[x.Side(c.V)] = tour.None
		y.To[y.Side(c.U)] = tour.None
		t.Loss -= c.Cost
	}
}

// Clone returns a copy that shares nothing with t.
func (t *Tour) Clone() Tour { return Tour{slices.Clone(t.Nodes), t.Loss} }

// CopyFrom makes t a copy of a tour of the same size.
func (t *Tour) CopyFrom(other Tour) {
	copy(t.Nodes, other.Nodes)
	t.Loss = other.Loss
}

// Order returns the vertices as they come along the tour from vertex 0.
func (t *Tour) Order() []Vertex { return t.AppendOrder(make([]Vertex, 0, len(t.Nodes))) }

// AppendOrder appends what Order returns.
func (t *Tour) AppendOrder(into []Vertex) []Vertex {
	previous, v := t.Nodes[0].To[1], Vertex(0)
	for range t.Nodes {
		into = append(into, v)
		previous, v = v, t.Nodes[v].Other(previous)
	}
	return into
}

// First returns the tour along which the vertices are numbered.
func (l *Landscape) First() Tour {
	t := Tour{Nodes: make([]Node, l.Size())}
	for u, cost := range l.firstCosts {
		l.join(&t, Vertex(u), l.next(Vertex(u)), cost)
	}
	return t
}

// TourOf returns the tour with the given order, which has the required edges.
// It asks only for the costs of edges that the known tour lacks, and reports
// false if it was stopped meanwhile.
func (l *Landscape) TourOf(order []Vertex, known Tour, stop func() bool) (t Tour, finished bool) {
	t = Tour{make([]Node, len(order)), known.Loss}
	costly := l.Costly()
	for i, u := range order {
		v := order[(i+1)%len(order)]
		switch {
		case known.Nodes[u].Has(v):
			l.join(&t, u, v, known.Nodes[u].CostTo(v))
		case costly && stop():
			return Tour{}, false
		default:
			l.join(&t, u, v, l.Cost(u, v))
		}
	}
	t.Loss += t.total() - known.total()
	return t, true
}

// join makes v the successor of u in a tour that is being written out.
func (l *Landscape) join(t *Tour, u, v Vertex, cost Cost) {
	if l.required.Has(u, v) {
		cost = Fixed
	}
	t.Nodes[u].To[0], t.Nodes[u].Cost[0] = v, cost
	t.Nodes[v].To[1], t.Nodes[v].Cost[1] = u, cost
}

// total adds up the costs. The sum may wrap round, but the difference between
// two tours' sums is right.
func (t *Tour) total() (sum Cost) {
	for u := range t.Nodes {
		x := &t.Nodes[u]
		for side, v := range x.To {
			if Vertex(u) < v {
				sum += x.Cost[side]
			}
		}
	}
	return sum
}
