package weight

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/scramble"
)

// Vertex is the solver's number for an item, from 0. A source may number its
// vertices otherwise than the caller's items, to put neighbours together in memory.
type Vertex int32

// Pair is the two ends of an edge, in either order.
type Pair = [2]Vertex

// Group numbers a set of vertices, such as a cycle of a cover or a component of
// a forest, from 0 to below the number of vertices.
type Group = int32

// GroupSizes counts the vertices in each group.
func GroupSizes(groups []Group) []int {
	sizes := make([]int, slices.Max(groups)+1)
	for _, group := range groups {
		sizes[group]++
	}
	return sizes
}

// LargestGroup returns the most frequent of the groups, and its size.
func LargestGroup(groups []Group) (largest Group, size int) {
	sizes := GroupSizes(groups)
	size = slices.Max(sizes)
	return Group(slices.Index(sizes, size)), size
}

// SampleSize is how many rows or pairs stand for all, where only a scale or a median is
// wanted. The median of so many is as a rule within the middle quarter.
const SampleSize = 64

// Shuffled returns the vertices below n in a fixed pseudo-random order.
func Shuffled(n int) []Vertex {
	order := make([]Vertex, n)
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	for i := range order {
		j := rng.IntN(i + 1)
		order[i], order[j] = order[j], Vertex(i)
	}
	return order
}

// Convert copies vertices to or from the plain indices that some steps work in.
func Convert[To, From int | int32 | Vertex](vertices []From) []To {
	converted := make([]To, len(vertices))
	for i, v := range vertices {
		converted[i] = To(v)
	}
	return converted
}

// Identity returns the vertices below n in rising order.
func Identity(n int) []Vertex {
	vertices := make([]Vertex, n)
	for v := range vertices {
		vertices[v] = Vertex(v)
	}
	return vertices
}

// TieRank orders the partners of u pseudo-randomly. No two have the same rank,
// since every step of the scramble is one to one.
func TieRank(u, partner Vertex) uint32 {
	const odd = uint32(scramble.Golden >> 32)
	x := (uint32(partner) + bits.ReverseBytes32(uint32(u)*odd)) * odd
	return (x ^ x>>15) * odd
}
