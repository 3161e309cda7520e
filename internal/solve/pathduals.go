package solve

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// The floor is found by so many steps of bisection, each with a few sweeps. It need not be
// exact, as the ascent goes on from it.
const floorSteps, floorSweeps = 12, 3

// pathDuals turns the duals for one path into duals for several, with those of the dummies.
//
// An item can always end a path at a dummy. So no dual need fall below some floor, and the
// items at the floor lack edges. The floor is set so that they lack two for each path.
// The grid is the one with no bonuses that the duals were found on.
func (r run) pathDuals(plain *grid.Grid, duals []float64) []float64 {
	paths := r.problem.Paths()
	if duals == nil || paths == 1 {
		return duals
	}
	prices := scan.NewPrices(plain, duals)
	prices.Retire(plain.Dummy)
	prices.Refresh()
	partners, _, _ := scan.Best(prices, candidates.Wide, 0, r.clock.Team())
	first, required := duals[:plain.Dummy], r.requiredLinks()
	y := slices.Clone(first)
	// sweep puts each dual midway between the last edge that its vertex wants and the next.
	sweep := func(floor float64) (lacking int) {
		for u := range weight.Vertex(len(y)) {
			best, wanted := [3]float64{math.Inf(-1), math.Inf(-1), math.Inf(-1)}, 2-required.Degree(u)
			for _, hit := range partners.Row(u) {
				value := hit.Value + first[hit.To] - y[hit.To]
				for i := 0; i < len(best) && !required.Has(u, hit.To); i++ {
					best[i], value = max(best[i], value), min(best[i], value)
				}
			}
			for _, value := range best[:wanted] {
				if value < floor {
					lacking++
				}
			}
			if wanted > 0 {
				y[u] = max(floor, (best[wanted-1]+best[wanted])/2)
			}
		}
		return lacking
	}
	low, high, floor := slices.Min(first), slices.Max(first), 0.0
	for step := 0; step < floorSteps && (step == 0 || !r.clock.expired()); step++ {
		floor = (low + high) / 2
		copy(y, first)
		var lacking int
		for range floorSweeps {
			lacking = sweep(floor)
		}
		if lacking > 2*paths {
			high = floor
		} else {
			low = floor
		}
	}
	return append(y, slices.Repeat([]float64{float64(r.grid.At(0, plain.Dummy)) - floor}, paths)...)
}
