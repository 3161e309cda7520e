package solve

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A grid has 46 bits, and weights can spread over 2,000. One grid serves all but
// extreme inputs. For those, what one grid shows decides the window of the next.

// narrowing is how many times narrower a window must be to be worth a new run. That
// gains 10 bits, and so limits how many runs there can be.
const narrowing = 1024

// cannotRank reports whether a cover has stand-ins that differ, but that the grid
// takes for equal. Every tour then has some too. A grid with a window has no
// stand-ins, so this happens at most once.
func (r run) cannotRank(cover []weight.Pair) bool {
	return r.grid.HasUnequalStandIns() && raisesAny(r.grid, cover) && !r.proof.infeasible && !r.clock.expired()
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
	_, err = schedule(rest, r.Settings, r.clock, &window)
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

// avoidOverflow is for a solve that was cut short on an order whose sum overflows, as
// it does with two stand-ins of −MaxFloat64. The caller was promised a tour however
// short the limit, so this goes on past it, and exchanges such edges for others.
// An edge takes a few look-ups as a rule.
func avoidOverflow(best *incumbent) {
	if best.score.Finite() || best.score.Invalid > 0 {
		return
	}
	p := best.problem
	overflows := -math.MaxFloat64 / float64(2*p.Terms())
	shunned := func(u, v weight.Vertex) bool {
		return int(max(u, v)) < p.Weights.Size && p.Weights.At(u, v) < overflows
	}
	vertices := tour.Avoid(p.TourOf(best.order), tour.NewLinks(p.Size(), p.Required), shunned)
	for _, order := range p.OrdersOf(vertices) {
		best.offer(order)
	}
}
