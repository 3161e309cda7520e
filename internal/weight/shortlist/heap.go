package shortlist

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

type entry struct {
	slack int64
	to    weight.Vertex
}

// heap keeps the least entries of one vertex, with the greatest of them first.
type heap struct {
	owner   weight.Vertex
	entries []entry // its capacity is the length of a list
}

// compare breaks ties in an order that differs from vertex to vertex. Otherwise
// all copies of a row would list the same few partners.
func (h *heap) compare(a, b entry) int {
	if a.slack != b.slack {
		return cmp.Compare(a.slack, b.slack)
	}
	return cmp.Compare(h.scramble(a.to), h.scramble(b.to))
}

// scramble is one to one, since each step is.
func (h *heap) scramble(v weight.Vertex) uint32 {
	const odd, otherOdd = 0x9e3779b1, 0x85ebca6b
	x := (uint32(v) + uint32(h.owner)*otherOdd) * odd
	return (x ^ x>>15) * otherOdd
}

func (h *heap) full() bool { return len(h.entries) == cap(h.entries) }

// add puts in an entry for which there is room. The last one makes it a heap.
func (h *heap) add(e entry) {
	h.entries = append(h.entries, e)
	for i := len(h.entries)/2 - 1; h.full() && i >= 0; i-- {
		h.sink(i, h.entries[i])
	}
}

// exchange offers an entry to a full heap, and returns the one that is left out.
func (h *heap) exchange(e entry) entry {
	greatest := h.entries[0]
	if h.compare(e, greatest) > 0 {
		return e
	}
	h.sink(0, e)
	return greatest
}

func (h *heap) sink(i int, e entry) {
	for child := 2*i + 1; child < len(h.entries); child = 2*i + 1 {
		if child+1 < len(h.entries) && h.compare(h.entries[child+1], h.entries[child]) > 0 {
			child++
		}
		if h.compare(h.entries[child], e) < 0 {
			break
		}
		h.entries[i], i = h.entries[child], child
	}
	h.entries[i] = e
}

// sorted ends the heap, and returns its entries, the least first.
func (h *heap) sorted() []entry {
	slices.SortFunc(h.entries, h.compare)
	return h.entries
}
