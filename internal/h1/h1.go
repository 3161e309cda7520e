// Package h1 builds the multigraph H1 of Section 3 of Chen and Wang's paper,
// and sorts its connected components into the ten types.
//
// The nodes of H1 are the 4-cycles of the cover. Two edges of M′ form a square
// pair if they join two adjacent vertices of one 4-cycle to two adjacent
// vertices of another, and each square pair is an edge of H1. Here a link stands
// for all the parallel edges between two nodes. A link takes up at least two of
// a node's four vertices, so every component is a path or a ring of links.
package h1

import "slices"

// Type is the type of a component, with the paper's number as its value.
type Type int

// The ten types. A dead end is an end of a path whose 4-cycle meets no edge of
// M′ but those of its square pair.
const (
	SingleNode     Type = iota + 1 // one node
	FourParallel                   // two nodes with four edges between them
	OddRing                        // a cycle of odd length
	EvenRing                       // a cycle of even length, 4 or more
	DeadEndPath                    // a path with a dead end
	LongPath                       // a path of length 3 or more, with no dead end
	TwoParallel                    // two nodes with two edges between them
	OneEdgePath                    // a path of length 1, with no dead end
	TwoEdgePath                    // a path of length 2, with no dead end and no edge of M′ between its ends
	TwoEdgeChorded                 // a path of length 2 with an edge of M′ between its ends
)

// A Component is a connected component of H1.
type Component struct {
	Type Type
	// Nodes holds the indices of its cycles, in order along the path or ring.
	// The last node of a DeadEndPath is a dead end.
	Nodes []int
}

// Links returns the number of links.
func (c Component) Links() int {
	if c.Type == OddRing || c.Type == EvenRing {
		return len(c.Nodes)
	}
	return len(c.Nodes) - 1
}

// Ends returns the two nodes of a link.
func (c Component) Ends(link int) (from, to int) {
	return c.Nodes[link], c.Nodes[(link+1)%len(c.Nodes)]
}

// Matchings returns the least number of matchings that the links split into,
// or 1 if there are no links.
func (c Component) Matchings() int {
	switch {
	case len(c.Nodes) <= 2:
		return 1
	case c.Type == OddRing:
		return 3
	default:
		return 2
	}
}

// MatchingOf returns the matching that holds a link, counted from 0.
func (c Component) MatchingOf(link int) int {
	if c.Type == OddRing && link == len(c.Nodes)-1 {
		return 2
	}
	return link % 2
}

// Components returns the components of H1, in time linear in the number of
// cycles. Vertex v lies on cycles[cycleOf[v]], and crossMate[v] is its partner
// in M′, or −1.
func Components(cycles [][]int, cycleOf, crossMate []int) []Component {
	g := graph{cycles, cycleOf, crossMate}
	var components []Component
	seen := make([]bool, len(cycles))
	nodes := make([]int, 0, len(cycles))
	// Paths come first, each from one of its ends. What is then left is rings.
	for _, ring := range [...]bool{false, true} {
		for first, cycle := range cycles {
			if len(cycle) != 4 || seen[first] || (!ring && g.neighbours(first)[1] >= 0) {
				continue
			}
			begin := len(nodes)
			for node := first; node >= 0; node = g.unseenNeighbour(node, seen) {
				seen[node] = true
				nodes = append(nodes, node)
			}
			components = append(components, g.classify(slices.Clip(nodes[begin:]), ring))
		}
	}
	return components
}

type graph struct {
	cycles             [][]int
	cycleOf, crossMate []int
}

// across returns the cycle that v's edge of M′ leads to, or −1.
func (g graph) across(v int) int {
	if g.crossMate[v] < 0 {
		return -1
	}
	return g.cycleOf[g.crossMate[v]]
}

// squareNeighbour returns the node that one side of a 4-cycle forms a square
// pair with, or −1.
func (g graph) squareNeighbour(node, side int) int {
	u, v := g.cycles[node][side], g.cycles[node][(side+1)%4]
	other := g.across(u)
	if other < 0 || other != g.across(v) || len(g.cycles[other]) != 4 {
		return -1
	}
	gap := slices.Index(g.cycles[other], g.crossMate[u]) - slices.Index(g.cycles[other], g.crossMate[v])
	if gap%2 == 0 {
		return -1
	}
	return other
}

// neighbours returns the distinct nodes linked to node, padded with −1.
func (g graph) neighbours(node int) [2]int {
	found := [2]int{-1, -1}
	for side := range 4 {
		if other := g.squareNeighbour(node, side); found[0] < 0 {
			found[0] = other
		} else if other >= 0 && other != found[0] {
			found[1] = other
		}
	}
	return found
}

func (g graph) unseenNeighbour(node int, seen []bool) int {
	for _, other := range g.neighbours(node) {
		if other >= 0 && !seen[other] {
			return other
		}
	}
	return -1
}

// degree returns the number of square pairs at node.
func (g graph) degree(node int) int {
	pairs := 0
	for side := range 4 {
		if g.squareNeighbour(node, side) >= 0 {
			pairs++
		}
	}
	return pairs
}

// isDeadEnd reports whether an end of a path meets M′ only in its square pair.
func (g graph) isDeadEnd(node int) bool {
	matched := 0
	for _, v := range g.cycles[node] {
		if g.crossMate[v] >= 0 {
			matched++
		}
	}
	return matched == 2
}

// classify types a path or ring, and turns a path so that a dead end comes last.
func (g graph) classify(nodes []int, ring bool) Component {
	first, last := nodes[0], nodes[len(nodes)-1]
	var kind Type
	switch {
	case ring && len(nodes)%2 == 1:
		kind = OddRing
	case ring:
		kind = EvenRing
	case len(nodes) == 1:
		kind = SingleNode
	case g.degree(first) == 4:
		kind = FourParallel
	case g.degree(first) == 2:
		kind = TwoParallel
	case g.isDeadEnd(last):
		kind = DeadEndPath
	case g.isDeadEnd(first):
		kind = DeadEndPath
		slices.Reverse(nodes)
	case len(nodes) == 2:
		kind = OneEdgePath
	case len(nodes) > 3:
		kind = LongPath
	case slices.ContainsFunc(g.cycles[first], func(v int) bool { return g.across(v) == last }):
		kind = TwoEdgeChorded
	default:
		kind = TwoEdgePath
	}
	return Component{kind, nodes}
}
