package maxtsp

import (
	"errors"
	"fmt"
	"math"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// incumbent is the best that is known of a problem, in the caller's units.
type incumbent struct {
	*problem
	order       []weight.Vertex // of the items; nil until one is offered
	best, bound float64
	optimal     bool
	byTheorem   bool // the algorithm's ratio applies
	paper       Paper
}

func newIncumbent(p *problem) *incumbent {
	b := &incumbent{problem: p, best: math.Inf(-1), bound: math.Inf(1)}
	if p.given != nil && p.latency {
		b.offer(p.given)
	} else if p.given != nil {
		b.offer(p.orderOf(p.tourOf(p.given)))
	}
	return b
}

// offer compares in the caller's units, so that rounding to the grid can never
// make the result lighter than an order that it has seen.
func (b *incumbent) offer(order []weight.Vertex) (value float64) {
	if value = b.value(order); b.order == nil || value > b.best {
		b.order, b.best = order, value
	}
	return value
}

func (b *incumbent) offerAnyOrder() {
	b.offer(b.orderOf(tour.NewPaths(b.size(), b.pinned).Tour(b.tourOf(b.vertexOf))))
}

// solveTrivial is for fewer than three vertices, which have only one tour.
func (b *incumbent) solveTrivial() {
	b.offerAnyOrder()
	length := b.length(b.order)
	b.optimal, b.paper.Matching = true, length/2
	b.paperHasOneTour(length)
}

func (b *incumbent) report(phase string) {
	if b.progress != nil {
		b.progress(Progress{phase, b.best, max(b.bound, b.best)})
	}
}

// findEdge returns the first edge along an order for which is holds.
func (p *problem) findEdge(order []weight.Vertex, is func(u, v weight.Vertex) bool) (e weight.Pair, found bool) {
	for i, v := range order {
		if u := order[(i+len(order)-1)%len(order)]; u != v && (i > 0 || !p.open && !p.latency) && is(u, v) {
			return weight.Pair{u, v}, true
		}
	}
	return e, false
}

func (b *incumbent) result(cancelled error) (Result, error) {
	if b.order == nil {
		b.offerAnyOrder()
	}
	if math.IsInf(b.best, 0) || math.IsNaN(b.best) {
		return Result{}, errors.Join(b.whyNoTour(), cancelled)
	}
	r := Result{Tour: make([]int, len(b.order)), Weight: b.best, Optimal: b.optimal, Paper: b.paper}
	for i, v := range b.order {
		r.Tour[i] = b.weights.Item(v)
	}
	if b.bound = max(b.bound, b.best); b.optimal {
		b.bound = b.best
	}
	if r.UpperBound = b.bound; math.IsInf(b.bound, 1) {
		r.Gap = b.bound
	} else if scale := max(math.Abs(b.bound), math.Abs(b.best)); scale > 0 {
		r.Gap = (b.bound/2 - b.best/2) / scale * 2
	}
	// The ratio speaks of weights shifted to be 0 or more.
	shift := float64(b.terms()) * min(b.weights.Least(), 0)
	r.Guaranteed = b.optimal || b.byTheorem || b.best-shift >= b.ratio()*(b.bound-shift) && !math.IsInf(b.bound, 1)
	b.report("done")
	return r, cancelled
}

// whyNoTour explains a best order whose weight is not finite.
func (b *incumbent) whyNoTour() error {
	if _, found := b.findEdge(b.order, func(u, v weight.Vertex) bool { return math.IsInf(b.weights.At(u, v), -1) }); found {
		if b.optimal || math.IsInf(b.bound, -1) {
			return fmt.Errorf("%w: with these forbidden edges %w", ErrNoTour, ErrInfeasible)
		}
		remedy := "a longer search"
		if b.paperOnly {
			remedy = "the search that paper-only mode leaves out"
		}
		return fmt.Errorf("%w: each one tried has a forbidden edge, but one without may exist, and %s may find it", ErrNoTour, remedy)
	}
	huge := math.MaxFloat64 / float64(2*b.terms())
	e, _ := b.findEdge(b.order, func(u, v weight.Vertex) bool { return !(math.Abs(b.weights.At(u, v)) < huge) })
	cause, w := ErrTooLarge, b.weights.At(e[0], e[1])
	if math.IsNaN(w) || math.IsInf(w, 1) {
		cause = ErrNotFinite
	}
	return &WeightError{b.weights.Item(e[0]), b.weights.Item(e[1]), fmt.Errorf("%w: with %v the tour's weight is not finite", cause, w)}
}
