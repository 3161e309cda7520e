package solve

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// run is a solve on one grid. Its copies share the incumbent and the warm start, so
// a phase may be handed one with a shorter clock or other settings.
//
// It knows its best in two ways. On the grid, which is all that the phases see, that is
// tour, weight and bound. In the weights themselves, which the caller is told of, it is
// order, score and proof.
type run struct {
	*gridIncumbent
	Settings
	clock Clock
	warm  *warmStart
}

// warmStart is what earlier phases found that later ones can start from. Each is
// empty if it was not reached.
type warmStart struct {
	initial  []weight.Vertex // the caller's order, or the best on an earlier grid
	estimate auction.Estimate
	tuned    bool // the estimate is tuned and has given a tour, so the ascent and the restarts would add nothing
	cover    factor.Solution
	heldKarp *bound.HeldKarp
	guide    candidates.Set
}

func newRun(best *incumbent, s Settings, clock Clock, window *grid.Window) (run, error) {
	p := best.problem
	g, err := grid.New(p.Weights, grid.Purpose{Dummy: p.Open, Terms: p.Terms(), Window: window, Shape: p.Shape}, clock.Team().Stop)
	if err != nil {
		return run{}, err
	}
	if g.Size <= smallSize && !p.Weights.Costly() {
		clock = clock.alone()
	}
	return run{newGridIncumbent(best, g, s.Gap), s, clock, &warmStart{initial: best.order}}, nil
}

// effort is the multiple of the default's work that was asked for. A gap, or a
// time limit with no effort, leaves it unlimited.
func (r run) effort() float64 {
	switch {
	case r.Gap != nil || r.Effort == nil && r.clock.timed():
		return math.Inf(1)
	case r.Effort != nil:
		return *r.Effort
	}
	return 1
}

// stages returns the run itself, after one at the default effort if it asks for more.
func (r run) stages() []run {
	if r.effort() <= 1 {
		return []run{r}
	}
	atDefault, effort := r, 1.0
	atDefault.Effort, atDefault.Gap = &effort, nil
	return []run{atDefault, r}
}

// unfinished reports whether there is both something to gain and time for it. It speaks of
// the weights themselves, where settled speaks of this grid: another grid may still gain.
func (r run) unfinished() bool {
	return !r.proof.optimal && !r.proof.infeasible && !r.gapReached() && !r.clock.expired()
}

// counted turns an amount of work into a count, which may stand for no end.
func counted(work float64) int64 { return int64(min(work, 1<<62)) }
