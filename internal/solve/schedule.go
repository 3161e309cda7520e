package solve

import (
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// schedule is a whole solve. The window is nil, except where extremes.go comes back
// here for a grid that resolves other weights.
func schedule(best *incumbent, s Settings, clock Clock, window *grid.Window) (Approximation, error) {
	r, err := newRun(best, s, clock, window)
	if err != nil {
		return Approximation{}, err
	}
	if table := r.largeTable(); table != nil {
		return Approximation{}, r.neighboursFirst(table)
	}
	if r.isLargeGraph() {
		return r.pricesFirst()
	}
	r.construct()                 // a tour and a bound at once, in case time runs out
	paper, err := r.approximate() // the paper's tours, and its bound
	if err != nil {
		return paper, err
	}
	if r.cannotRank(paper.Cover.Edges) { // only if the weights are extreme
		return schedule(best, s, clock, r.usefulWindow())
	}
	r.offerOtherTours(paper)
	if r.PaperOnly {
		r.objective.certify(r)
		return paper, nil
	}
	return paper, r.objective.optimise(r)
}

// optimise goes on from the paper's tours. Each phase returns at once if the tour
// has met the bound.
func (tourObjective) optimise(r run) error {
	r.searchSubsets() // the cheapest proof, for a few dozen items
	if r.fitsDynamicProgramme() {
		r.solveTourExactly()
		return nil
	}
	if r.tooLargeForGeneralPhases() { // a large graph with groups or several paths
		r.noteIfTourIsOptimal()
		return nil
	}
	return r.generalPhases()
}

// generalPhases serve any weights, and can close any gap.
func (r run) generalPhases() error {
	r.boundAndDescend() // the 1-tree bound, its candidate edges, and a local optimum
	lp := &lpProver{run: r}
	r.proveEarly(lp)                  // branch and cut at once, where it is likely to be quick
	r.ascend(r.ascentSteps())         // better penalties, for a tighter bound and better candidates
	r.restart()                       // fresh tours under those penalties
	return r.improve(r.newRounds(lp)) // the search, side by side with branch and cut
}

// An improver is a search that can be taken further.
type improver interface {
	// advanceTo goes on until it has spent the given effort in all.
	advanceTo(effort float64)
}

// improve spends the effort that was asked for. The default's work comes first and
// whole, so that more effort never gives a worse order.
func (r run) improve(search improver) error {
	for _, stage := range r.stages() {
		search.advanceTo(stage.effort())
		// The rest does nothing unless the weights are extreme; see extremes.go.
		if window := r.nextWindow(); window != nil {
			_, err := schedule(r.incumbent, r.Settings, r.clock, window)
			return err
		}
		if err := stage.refine(); err != nil {
			return err
		}
	}
	return nil
}
