// Package adjacency stores the adjacency lists of a graph in one array.
//
// Building them is a counting sort, in two passes over the edges: count the arcs
// at each vertex, and then put each arc in its place. It takes O(n + m) time,
// and no memory beyond the result.
package adjacency

import "slices"

// Lists holds the arcs that leave each vertex.
type Lists[Arc any] struct {
	start []int // the arcs of v are arcs[start[v]:start[v+1]]
	arcs  []Arc
}

// Of returns the arcs that leave v, in the order in which they were put.
func (l *Lists[Arc]) Of(v int) []Arc { return l.arcs[l.start[v]:l.start[v+1]] }

// All returns the arcs of all vertices, in rising order of vertex.
func (l *Lists[Arc]) All() []Arc { return l.arcs }

// Vertices returns the number of vertices.
func (l *Lists[Arc]) Vertices() int { return len(l.start) - 1 }

// Arcs returns the number of arcs.
func (l *Lists[Arc]) Arcs() int { return len(l.arcs) }

// Rewrite replaces each list, in rising order of vertex, with what shorten makes
// of it in place.
func (l *Lists[Arc]) Rewrite(shorten func(v int, arcs []Arc) []Arc) {
	end := 0
	for v := range l.Vertices() {
		kept := shorten(v, l.Of(v))
		l.start[v] = end
		end += copy(l.arcs[end:], kept)
	}
	l.start[l.Vertices()] = end
	l.arcs = l.arcs[:end]
}

// A Builder makes Lists. Call Count for each arc, then Allocate, then Put for
// each arc, and then Lists.
type Builder[Arc any] struct {
	// While counting, next[v+2] is the degree of v. While putting, next[v+1] is
	// where its next arc goes, so that next[v] ends as the start of its list.
	next []int
	arcs []Arc
}

// NewBuilder begins the lists of n vertices.
func NewBuilder[Arc any](n int) *Builder[Arc] { return &Builder[Arc]{next: make([]int, n+2)} }

// Reuse hands over the memory of lists that are no longer needed, before Allocate.
func (b *Builder[Arc]) Reuse(old Lists[Arc]) { b.arcs = old.arcs }

// Count announces an arc that leaves v.
func (b *Builder[Arc]) Count(v int) { b.next[v+2]++ }

// Allocate ends the counting.
func (b *Builder[Arc]) Allocate() {
	for v := 2; v < len(b.next); v++ {
		b.next[v] += b.next[v-1]
	}
	count := b.next[len(b.next)-1]
	b.arcs = slices.Grow(b.arcs[:0], count)[:count]
}

// Put files an arc that leaves v. Calls for different vertices may run at once.
func (b *Builder[Arc]) Put(v int, arc Arc) {
	b.arcs[b.next[v+1]] = arc
	b.next[v+1]++
}

// Lists returns the result, once every counted arc has been put.
func (b *Builder[Arc]) Lists() Lists[Arc] { return Lists[Arc]{b.next[:len(b.next)-1], b.arcs} }
