package solve

import (
	"cmp"
	"errors"
	"math"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A grid has 46 bits, and weights can spread over 2,000. One grid serves all but
// extreme inputs. For those, what one grid shows decides the window of the next.

// narrowing is how many times narrower a window must be to be worth a new run.
const narrowing = 1024

// solveOnGrids runs the schedule on each grid that promises a gain, starting with
// the given window if it is not nil. It returns the approximation on the first grid
// that was fit for it.
func solveOnGrids(best *incumbent, s Settings, clock Clock, window *grid.Window) (Approximation, error) {
	var first *Approximation
	for {
		r, err := newRun(best, window, s, clock)
		if err != nil {
			return Approximation{}, err
		}
		paper, overtime, err := r.schedule()
		if errors.Is(err, errUnfitGrid) {
			window = r.usefulWindow()
			continue
		}
		if err != nil {
			return Approximation{}, err
		}
		first = cmp.Or(first, &paper)
		// Overtime goes to the last grid, though it may show the way to one more. It may
		// also take all the time, so the default's refining comes before it.
		if r.effort() > 1 && r.nextWindow() == nil {
			if err := r.atDefaultEffort().refine(); err != nil {
				return Approximation{}, err
			}
			overtime()
		}
		window = r.nextWindow()
		if window == nil {
			return *first, r.refine()
		}
	}
}

// errUnfitGrid ends a schedule whose cover has stand-ins that differ, but that the
// grid takes for equal. Every tour then has some too. A grid with a window has no
// stand-ins, so this happens at most once.
var errUnfitGrid = errors.New("the grid cannot rank the covers")

func (r run) unfitFor(cover []weight.Pair) bool {
	return r.grid.HasUnequalStandIns() && raisesAny(r.grid, cover) && !r.proof.infeasible && !r.clock.expired()
}

func (r run) unfinished() bool {
	return !r.PaperOnly && !r.proof.optimal && !r.proof.infeasible && !r.gapReached() && !r.clock.expired()
}

// nextWindow is the usefulWindow, if the weights that it leaves out cost the grid its
// resolution, or the best order has stand-ins that the grid took for equal.
// Otherwise it is nil.
func (r run) nextWindow() *grid.Window {
	if !r.unfinished() {
		return nil
	}
	next, now := r.usefulWindow(), r.grid.Window()
	narrower := max(next.High, -max(next.Low, r.problem.Weights.Least())) < now.Magnitude()/narrowing
	rounded := !r.grid.Exact && gap(r.score.Value, r.proof.bound(r.score.Value)) > roundingGap
	blurred := r.grid.Blurs() && raisesAny(r.grid, r.problem.Edges(r.order))
	if blurred || narrower && rounded {
		return next
	}
	return nil
}

// usefulWindow leaves out the weights that are now proved to be of no use, so the
// bounds on its grid are true. With a heavier edge an order would exceed the bound,
// and with a lighter one it would fall short of the best. The factors of 2 cover
// rounding, and a power of two keeps an exact grid exact.
func (r run) usefulWindow() *grid.Window {
	weights, terms := r.problem.Weights, float64(r.problem.Terms())
	window := grid.Window{Low: math.Inf(-1), High: r.grid.Window().High}
	heaviest := r.proof.bound(r.score.Value) - float64(terms*min(weights.Least(), 0))
	if heaviest > 0 && heaviest < window.High/narrowing && !weights.Computed() {
		_, exponent := math.Frexp(heaviest)
		window.High = math.Ldexp(2, exponent)
	}
	lightest := r.score.Value - float64(terms*max(window.High, 0))
	if lightest < 0 && r.score.Finite() {
		window.Low = 2 * lightest
	}
	return &window
}

// refine is for an order with a few huge weights, beside which the grid cannot
// see the others. It pins the huge edges, and solves the rest on a grid of their
// own. That solves another problem, so it yields an order and no bound.
func (r run) refine() error {
	if !r.unfinished() || r.grid.Exact || r.problem.Weights.Computed() || r.score.Invalid > 0 {
		return nil
	}
	huge, window, worthwhile := splitByScale(r.problem, r.order, r.grid.Step())
	if !worthwhile || window.High > r.grid.Window().Magnitude()/narrowing {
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
