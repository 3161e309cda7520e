package solve

import "github.com/maxtsp/maxtsp/internal/factor/auction"

// approximateRelaxed is approximate for a problem with groups or several paths. A cycle
// cover can keep neither, so the algorithm runs without them. Its bound holds all the
// same, the model arranges its best tour, and its duals start the 1-tree, which keeps both.
// A large problem with few groups gets its tour and duals from grouped.go instead.
func (r run) approximateRelaxed() (paper Approximation, err error) {
	best := newIncumbent(r.problem.Relaxed(), func(phase string, _, _ float64) { r.report(phase) })
	relaxed := r
	relaxed.gridIncumbent, relaxed.warm = newGridIncumbent(best, r.grid.Plain(), nil), &warmStart{}
	relaxed.tighten(relaxed.grid.QuickBound())

	var duals []float64
	duals, r.warm.tuned = r.startWithinGroups(relaxed)
	if r.tooLargeForGeneralPhases() {
		relaxed.orderByPrices() // in place of the 1-tree and the search
	}
	if !r.warm.tuned {
		if relaxed.isLargeGraph() {
			paper, err = relaxed.approximateLargeGraph()
		} else {
			paper, err = relaxed.approximate()
		}
		if duals = relaxed.warm.cover.Y; duals == nil {
			duals = relaxed.warm.estimate.Y
		}
		duals = r.pathDuals(relaxed.grid, duals)
	}
	r.tighten(relaxed.bound + r.grid.Offset)
	r.offerTour(relaxed.tour)
	r.warm.estimate = auction.Estimate{Y: duals}
	return paper, err
}
