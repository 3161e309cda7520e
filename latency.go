package maxtsp

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/tour/latency"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// latencyOf adds up the weight travelled to reach each item.
func (p *problem) latencyOf(order []weight.Vertex) (sum float64) {
	var travelled float64
	for i := 1; i < len(order); i++ {
		travelled += p.weights.At(order[i-1], order[i])
		sum += travelled
	}
	return sum
}

// directions returns the orders that a tour stands for. The latencies of the
// two ways round a closed tour T add up to (n−1)·w(T).
func (p *problem) directions(order []weight.Vertex) [][]weight.Vertex {
	if p.open {
		return [][]weight.Vertex{order}
	}
	back := slices.Clone(order)
	slices.Reverse(back[1:])
	return [][]weight.Vertex{order, back}
}

// boundLatency bounds the latency on the grid, with a few scans for each of the
// given penalties.
func (r *run) boundLatency(penalties [][]float64) grid.Weight {
	limit := bound.Latency(r.grid, r.first, r.tourBound, penalties, r.clock.until(r.clock.shareOfRest(0.4)))
	r.bound = min(r.bound, r.grid.Bound(limit, r.terms()))
	if r.open && math.IsInf(r.grid.Bound(r.tourBound, int64(r.weights.Size-1)), -1) {
		r.bound = math.Inf(-1) // there is no valid path at all
	}
	return limit
}

// maximiseLatency searches on the latency itself, from the best tour and from
// a greedy order.
func (r *run) maximiseLatency() {
	r.report("bound")
	penalties := [][]float64{nil}
	if r.coverDuals != nil {
		penalties = append(penalties, r.coverDuals)
	}
	if r.heldKarp != nil {
		penalties = append(penalties, r.heldKarp.Penalties)
	}
	limit := r.boundLatency(penalties)
	p := &latency.Problem{
		Size: r.weights.Size, Start: int(r.first), End: int(r.last), Required: r.pinnedBelow(r.weights.Size),
		Weight: func(u, v int) int64 { return int64(r.grid.At(weight.Vertex(u), weight.Vertex(v))) },
		Sparse: r.weights.Listed(),
	}
	if r.grid.Raises() {
		p.Forbidden = func(u, v int) bool { return r.grid.Raised(weight.Vertex(u), weight.Vertex(v)) }
	}
	if !r.paperOnly && !math.IsInf(r.bound, -1) {
		r.searchLatency(p, limit)
	}
	if p.Value(convert[int](r.order)) == int64(limit) {
		r.proveOptimal(r.order)
	}
}

func (r *run) searchLatency(p *latency.Problem, limit grid.Weight) {
	team := r.clock.until(1)
	if p.Neighbours = r.latencyNeighbours(); team.Stop() {
		return
	}
	r.report("latency")
	starts := [][]int{convert[int](r.order)}
	for _, order := range r.directions(r.orderOf(r.tour)) {
		starts = append(starts, convert[int](order))
	}
	starts = append(starts, p.Greedy(r.clock.until(r.clock.shareOfRest(0.5)).Stop))
	budget := latency.Budget{Work: r.scaled(float64(latency.DefaultWork(p.Size)), 0), Stop: team.Stop, Bound: int64(limit)}
	order := p.Improve(starts, r.rng, budget)
	// To avoid a raised edge the search may give up a required one. We may not.
	if p.Forbidden = nil; p.Violations(order) == 0 {
		r.offer(convert[weight.Vertex](order))
	}
}

// latencyNeighbours are each vertex's heaviest partners, which suit the front
// of the order, and its candidates for a tour, which suit the rest.
func (r *run) latencyNeighbours() [][]weight.Vertex {
	const each = 5
	heaviest, _, _ := scan.Best(scan.NewPrices(r.grid, nil), each, 0, r.clock.until(r.clock.shareOfRest(0.2)))
	neighbours := make([][]weight.Vertex, r.weights.Size)
	for u := range neighbours {
		var all []weight.Vertex
		if r.heldKarp != nil {
			candidates := r.heldKarp.Candidates[u]
			all = append(all, candidates[:min(each, len(candidates))]...)
		}
		for _, hit := range heaviest.Row(weight.Vertex(u)) {
			if !slices.Contains(all, hit.To) {
				all = append(all, hit.To)
			}
		}
		neighbours[u] = slices.DeleteFunc(all, func(v weight.Vertex) bool { return v == r.grid.Dummy })
	}
	return neighbours
}
