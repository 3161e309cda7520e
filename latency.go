package maxtsp

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/bound"
)

// latencyOf adds up the weight travelled to reach each item.
func (p *problem) latencyOf(order []int32) (sum float64) {
	var travelled float64
	for i := 1; i < len(order); i++ {
		travelled += p.weights.At(order[i-1], order[i])
		sum += travelled
	}
	return sum
}

// directions returns the orders that a tour stands for. The latencies of the
// two ways round a closed tour T add up to (n−1)·w(T).
func (p *problem) directions(order []int32) [][]int32 {
	if !p.latency || p.open {
		return [][]int32{order}
	}
	back := slices.Clone(order)
	slices.Reverse(back[1:])
	return [][]int32{order, back}
}

// boundLatency bounds the latency on the grid, with a few scans for each of the
// given penalties.
func (r *run) boundLatency(penalties [][]float64) int64 {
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
	r.boundLatency(penalties)
}
