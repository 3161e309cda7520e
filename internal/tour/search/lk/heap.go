package lk

// edgeHeap is a binary heap with the costliest edge on top. Package
// container/heap would allocate for each edge.
type edgeHeap []edge

func (h *edgeHeap) push(e edge) {
	*h = append(*h, e)
	edges := *h
	i := len(edges) - 1
	for ; i > 0 && edges[(i-1)/2].regret < e.regret; i = (i - 1) / 2 {
		edges[i] = edges[(i-1)/2]
	}
	edges[i] = e
}

func (h *edgeHeap) pop() edge {
	edges, last := *h, len(*h)-1
	top, moved := edges[0], edges[last]
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		if child+1 < last && edges[child+1].regret > edges[child].regret {
			child++
		}
		if edges[child].regret <= moved.regret {
			break
		}
		edges[i], i = edges[child], child
	}
	edges[i] = moved
	*h = edges[:last]
	return top
}
