package maxtsp

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/exact/subset"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// solveExactly finds the optimum of a small problem by dynamic programming.
// That is exact on an exact grid, and otherwise as exact as float64 sums are.
func (r *run) solveExactly() {
	if !r.latency && r.tourWeight == r.tourBound {
		if r.proveOptimal(r.orderOf(r.tour)); r.optimal {
			return
		}
	}
	n, size := r.weights.Size, r.size()
	if r.latency {
		size = n
	}
	w := make([][]float64, size)
	for u := range w {
		w[u] = make([]float64, size)
		for v := range n {
			if u == v || u == n {
				continue
			}
			if w[u][v] = r.weights.At(weight.Vertex(u), weight.Vertex(v)); r.grid.Exact && !r.grid.Raises() {
				w[u][v] = r.grid.Scale(w[u][v])
			}
		}
	}
	var order []int
	var exists bool
	if r.latency {
		if order, exists = subset.Latency(w, int(r.first), int(r.last), r.pinnedBelow(n)); exists {
			r.offer(convert[weight.Vertex](order))
		}
	} else if order, exists = subset.Tour(w, r.pinnedBelow(size)); exists {
		r.offerTour(convert[weight.Vertex](order))
	}
	if r.optimal = true; !exists {
		r.bound = math.Inf(-1)
	}
}

// pinnedBelow returns the required edges among the first count vertices.
func (p *problem) pinnedBelow(count int) (edges []edge) {
	for _, e := range p.pinned {
		if int(max(e[0], e[1])) < count {
			edges = append(edges, edge{int(e[0]), int(e[1])})
		}
	}
	return edges
}
