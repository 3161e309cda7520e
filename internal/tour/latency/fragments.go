package latency

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A fragment is a piece of an order, with its weight for each vertex.
type fragment struct {
	piece
	density float64
}

// sortedFragments yields orders made by cutting r at its lightest edges, more of
// them each time, and putting the densest fragments first. That is Smith's rule
// for scheduling. It moves whole clusters, which local moves are slow to do.
func (r *route) sortedFragments(yield func(order []weight.Vertex) bool) {
	edges := make([]grid.Weight, len(r.order)-1)
	for i := range edges {
		edges[i] = r.values.edgeInto(i + 1)
	}
	slices.Sort(edges)

	threshold := grid.Weight(-1)
	for rank := 0; rank < len(edges)/2; rank = 2*rank + 1 {
		if edges[rank] == threshold {
			continue
		}
		threshold = edges[rank]
		fragments := r.cutAtMost(threshold)
		free := fragments[1:]
		if r.End != tour.None && len(free) > 0 {
			free = free[:len(free)-1]
		}
		for i := range free {
			free[i].piece = r.heavyEndFirst(free[i].piece)
		}
		slices.SortFunc(free, func(a, b fragment) int {
			return cmp.Or(cmp.Compare(b.density, a.density), a.first-b.first)
		})
		if !yield(r.concatenate(fragments)) {
			return
		}
	}
}

// cutAtMost cuts every edge that weighs at most threshold and is not required.
func (r *route) cutAtMost(threshold grid.Weight) []fragment {
	var fragments []fragment
	first := 0
	for cut := 1; cut <= len(r.order); cut++ {
		if cut == len(r.order) || (r.values.edgeInto(cut) <= threshold && !r.requires(r.order[cut-1], r.order[cut])) {
			inside := r.values.arrival[cut-1] - r.values.arrival[first]
			fragments = append(fragments, fragment{piece{first, cut - 1}, float64(inside) / float64(cut-first)})
			first = cut
		}
	}
	return fragments
}

// heavyEndFirst turns a forward piece the way that has the greater latency.
func (r *route) heavyEndFirst(p piece) piece {
	length, arrivals := grid.Weight(p.last-p.first+1), r.values.total[p.last+1]-r.values.total[p.first]
	if arrivals-length*r.values.arrival[p.first] < length*r.values.arrival[p.last]-arrivals {
		return p.reversed()
	}
	return p
}

func (r *route) concatenate(fragments []fragment) []weight.Vertex {
	order := make([]weight.Vertex, 0, len(r.order))
	for _, f := range fragments {
		order = r.appendPiece(order, f.piece)
	}
	return order
}
