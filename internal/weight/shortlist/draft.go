package shortlist

import "github.com/maxtsp/maxtsp/internal/weight"

// entry is a partner of some vertex.
type entry struct {
	slack int64
	// rank breaks ties, in an order that differs from vertex to vertex. Otherwise
	// all copies of a row would list the same few partners.
	rank uint32
	to   weight.Vertex
}

// newEntry gives each partner of u a rank of its own, since every step of the
// scramble is one to one.
func newEntry(u, to weight.Vertex, slack int64) entry {
	const odd, otherOdd = 0x9e3779b1, 0x85ebca6b
	x := (uint32(to) + uint32(u)*otherOdd) * odd
	return entry{slack, (x ^ x>>15) * otherOdd, to}
}

func (e entry) before(other entry) bool {
	return e.slack < other.slack || e.slack == other.slack && e.rank < other.rank
}

// draft is the list of a vertex during the pass, by rising slack. Its unused
// places, at the end, have noSlack.
type draft []entry

// insert offers an entry, and returns the one that is left out. For so short a
// list this is quicker than a heap.
func (d draft) insert(e entry) (left entry) {
	i := len(d) - 1
	left = d[i]
	if !e.before(left) {
		return e
	}
	for ; i > 0 && e.before(d[i-1]); i-- {
		d[i] = d[i-1]
	}
	d[i] = e
	return left
}
