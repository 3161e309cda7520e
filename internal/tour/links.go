// Package tour builds tours: from paths, from a cycle cover, or from nothing.
// A tour is an order of all of a grid's vertices, closed at its ends.
//
//	quick.go  a fair tour in about linear time, so that there is one however short the limit
//	patch.go  the cycles of a cover, merged by exchanges of two edges
//	paths.go  disjoint paths, joined greedily; ends.go does that for a large table
//
// These are starts for package search. No bound rests on any of them.
package tour

import (
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// None is the far end of an edge that is missing.
const None = -1

// ShowWork, times n, is the least work that a search does between two reports of a
// better order. A report takes O(n), and so stays a small part of the time.
const ShowWork = 100

// Links is a graph with at most two edges at each vertex.
type Links []weight.Pair

// NewLinks returns the graph with the given edges on n vertices.
func NewLinks(n int, edges []weight.Pair) Links {
	l := make(Links, n)
	for v := range l {
		l[v] = weight.Pair{None, None}
	}
	for _, e := range edges {
		l.Add(e[0], e[1])
	}
	return l
}

// Add adds an edge whose ends have room.
func (l Links) Add(u, v weight.Vertex) {
	l.replace(u, None, v)
	l.replace(v, None, u)
}

func (l Links) replace(at, old, with weight.Vertex) {
	if l[at][0] == old {
		l[at][0] = with
	} else {
		l[at][1] = with
	}
}

// Has reports whether u and v are linked.
func (l Links) Has(u, v weight.Vertex) bool { return l[u][0] == v || l[u][1] == v }

// Full reports whether v has two edges.
func (l Links) Full(v weight.Vertex) bool { return !l.Has(v, None) }

// Degree returns the number of edges at v.
func (l Links) Degree(v weight.Vertex) (degree int) {
	for _, u := range l[v] {
		if u != None {
			degree++
		}
	}
	return degree
}

// Walk appends the cycle through start, or the path that begins there.
func (l Links) Walk(order []weight.Vertex, start weight.Vertex) []weight.Vertex {
	previous := min(l[start][0], l[start][1]) // None, at the end of a path
	for v := start; ; {
		order = append(order, v)
		previous, v = v, l[v][0]^l[v][1]^previous // the neighbour that is not previous
		if v == None || v == start {
			return order
		}
	}
}

// Cycles lists the cycles of a graph in which every vertex is full.
func (l Links) Cycles() [][]weight.Vertex {
	cycles := make([][]weight.Vertex, 0, bits.Len(uint(len(l)))) // a random cover has about log n
	seen, order := make([]bool, len(l)), make([]weight.Vertex, 0, len(l))
	for start := range l {
		if first := len(order); !seen[start] {
			order = l.Walk(order, weight.Vertex(start))
			cycles = append(cycles, order[first:])
			for _, v := range order[first:] {
				seen[v] = true
			}
		}
	}
	return cycles
}

// Weight returns the grid weight of a tour.
func Weight(g *grid.Grid, order []weight.Vertex) (sum grid.Weight) {
	for i, v := range order {
		sum += g.At(v, order[(i+1)%len(order)])
	}
	return sum
}

// LinksOf returns the edges of a tour.
func LinksOf(order []weight.Vertex) Links {
	l := make(Links, len(order))
	for i, v := range order {
		l[v] = weight.Pair{order[(i+len(order)-1)%len(order)], order[(i+1)%len(order)]}
	}
	return l
}
