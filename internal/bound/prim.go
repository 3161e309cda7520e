package bound

import "github.com/maxtsp/maxtsp/internal/weight"

// prim is the frontier of Prim's algorithm: a heap of the vertices outside the
// tree, by the value of their best edge into it.
type prim struct {
	nodes []primNode
	heap  []primEntry
}

type primNode struct {
	// bar is what an edge's weight, less the penalty of its other end, has to
	// beat. It is +Inf in the tree.
	bar     float64
	penalty float64
	weight  float64
	from    weight.Vertex
	place   int32 // in the heap, or −1
}

type primEntry struct {
	value  float64
	vertex weight.Vertex
}

func (p *prim) raise(v weight.Vertex, value float64) {
	i := p.nodes[v].place
	if i < 0 {
		i, p.heap = int32(len(p.heap)), append(p.heap, primEntry{})
	}
	p.lift(i, primEntry{value, v})
}

func (p *prim) lift(i int32, entry primEntry) {
	for ; i > 0 && p.heap[(i-1)/2].value < entry.value; i = (i - 1) / 2 {
		p.put(i, p.heap[(i-1)/2])
	}
	p.put(i, entry)
}

// pop moves the hole at the top down to a leaf, which takes one comparison a
// level, and fills it with the last entry.
func (p *prim) pop() weight.Vertex {
	size := int32(len(p.heap) - 1)
	top, last, i := p.heap[0].vertex, p.heap[size], int32(0)
	for child := int32(1); child < size; i, child = child, 2*child+1 {
		var right int32
		if p.heap[child+1].value > p.heap[child].value {
			right = 1
		}
		child += right
		p.put(i, p.heap[child])
	}
	if i < size {
		p.lift(i, last)
	}
	p.heap = p.heap[:size]
	return top
}

func (p *prim) put(i int32, entry primEntry) {
	p.heap[i], p.nodes[entry.vertex].place = entry, i
}
