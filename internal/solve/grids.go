package solve

import (
	"cmp"
	"math"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A grid has 46 bits, and weights can spread over 2,000. One grid serves all but
// extreme inputs. For those, what one grid shows decides the window of the next.

// narrowing is how many times narrower a window must be to be worth a new run.
const narrowing = 1024

// solveOnGrids runs the schedule on each grid that promises a gain, and returns
// the approximation on the first. That one has the window, if it is not nil.
func solveOnGrids(best *incumbent, s Settings, clock Clock, window *grid.Window) (Approximation, error) {
	var first *Approximation
	for {
		r, err := newRun(best, window, s, clock)
		if err != nil {
			return Approximation{}, err
		}
		paper, overtime, err := r.schedule()
		if err != nil {
			return Approximation{}, err
		}
		first = cmp.Or(first, &paper)
		// Overtime goes to the last grid, though it may show the way to one more.
		if r.nextWindow() == nil {
			overtime()
		}
		window = r.nextWindow()
		if window == nil {
			return *first, r.refine()
		}
	}
}

func (r run) unfinished() bool {
	return !r.PaperOnly && !r.proof.optimal && !r.proof.infeasible && !r.gapReached() && !r.clock.expired()
}

// nextWindow leaves out the weights that are now proved to be of no use, so the
// bounds on its grid are true. It is nil unless they cost the grid its resolution,
// or the best order has stand-ins that the grid took for equal.
func (r run) nextWindow() *grid.Window {
	if !r.unfinished() {
		return nil
	}
	var next grid.Window
	weights, terms := r.problem.Weights, float64(r.problem.Terms())
	value, bound, now := r.score.Value, r.proof.bound(r.score.Value), r.grid.Window()
	// With a heavier edge an order would exceed the bound, and with a lighter one it
	// would fall short of the best. The factors of 2 cover rounding, and a power of
	// two keeps an exact grid exact.
	next.High = now.High
	if heaviest := bound - float64(terms*min(weights.Least(), 0)); heaviest > 0 && heaviest < now.High/narrowing && !weights.Computed() {
		_, exponent := math.Frexp(heaviest)
		next.High = math.Ldexp(2, exponent)
	}
	next.Low = math.Inf(-1)
	if lightest := value - float64(terms*max(next.High, 0)); lightest < 0 && r.score.Finite() {
		next.Low = 2 * lightest
	}

	narrower := max(next.High, -max(next.Low, weights.Least())) < max(now.High, -now.Low)/narrowing
	blurred := r.grid.Blurs() && raisesAlong(r.problem, r.grid, r.order)
	if blurred || narrower && !r.grid.Exact && gap(value, bound) > roundingGap {
		return &next
	}
	return nil
}

// refine is for an order with a few huge weights, beside which the grid cannot
// see the others. It pins the huge edges, and solves the rest on a grid of their
// own. That solves another problem, so it yields an order and no bound.
func (r run) refine() error {
	if !r.unfinished() || r.grid.Exact || r.problem.Weights.Computed() || r.score.Invalid > 0 {
		return nil
	}
	huge, window, worthwhile := splitByScale(r.problem, r.order, r.grid.Step())
	if now := r.grid.Window(); !worthwhile || window.High > max(now.High, -now.Low)/narrowing {
		return nil
	}
	pinned, err := r.problem.Pinned(r.order, huge)
	if err != nil {
		return err
	}
	rest := newIncumbent(pinned, func(phase string, _, _ float64) { r.report(phase) })
	_, err = solveOnGrids(rest, r.Settings, r.clock, &window)
	r.offer(rest.order)
	return err
}

// splitByScale returns the huge edges of an order, and a window for the rest. It
// reports false unless most weights are too few steps to be told apart.
func splitByScale(p *model.Problem, order []weight.Vertex, step float64) (huge []weight.Pair, window grid.Window, worthwhile bool) {
	const (
		// A weight of fewer steps than blurry is hardly resolved, and one of more
		// than sharp is left as it is. Such weights are 2⁻²² of the grid's span.
		blurry, sharp = 0x1p16, 0x1p24
		// headroom keeps weights that the order lacks apart from those that it has.
		headroom = 0x1p16
	)
	edges := p.Edges(order)
	var blurred int
	var largest float64
	for _, e := range edges {
		size := math.Abs(p.Weights.At(e[0], e[1]))
		if size > sharp*step {
			huge = append(huge, e)
			continue
		}
		largest = max(largest, size)
		if size < blurry*step {
			blurred++
		}
	}
	reach := min(sharp*step, headroom*largest)
	// An order with no huge weight can need this too: some pair has one.
	return huge, grid.Window{Low: -reach, High: reach}, 2*blurred > len(edges) && largest > 0
}
