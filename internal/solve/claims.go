package solve

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Outcome is the best order, and all that is claimed of it.
type Outcome struct {
	Order []weight.Vertex
	// The optimum lies from Value to Bound.
	Value, Bound, Gap   float64
	Optimal, Guaranteed bool
	Paper               Approximation
}

// proof is what is known to hold for every valid order.
type proof struct {
	problem   *model.Problem
	bound     float64
	optimal   bool // the incumbent is the best order
	byTheorem bool // the algorithm's ratio applies
}

func newProof(p *model.Problem) proof { return proof{problem: p, bound: math.Inf(1)} }

func (pr *proof) infeasible() bool { return math.IsInf(pr.bound, -1) }

// byBound takes bounds on a grid: one on a tour, and one on the objective.
func (pr *proof) byBound(g *grid.Grid, onTour, onObjective grid.Weight) {
	p := pr.problem
	pr.bound = min(pr.bound, g.Bound(onObjective, p.Terms()))
	if p.Open && math.IsInf(g.Bound(onTour, int64(p.Weights.Size-1)), -1) {
		pr.bound = math.Inf(-1) // there is no valid path at all
	}
}

// byEnumeration records that all orders were tried, and the best was offered.
func (pr *proof) byEnumeration(exists bool) {
	pr.optimal = true
	if !exists {
		pr.bound = math.Inf(-1)
	}
}

// byApproximation records that the algorithm ran to its end.
func (pr *proof) byApproximation(g *grid.Grid, order []weight.Vertex) {
	p := pr.problem
	pr.byTheorem = pr.byTheorem || len(p.Required) == 0 && !p.Weights.Forbids() && !raisesAlong(p, g, order)
}

// byGridOptimum takes an order that was offered, and is optimal on a grid. It is
// optimal in the weights too if the grid ranks it against all others as they do.
func (pr *proof) byGridOptimum(g *grid.Grid, order []weight.Vertex) {
	p := pr.problem
	if g.Exact && (!raisesAlong(p, g, order) || !g.Blurs() && p.Terms() <= int64(g.Size)) {
		pr.optimal = true
	}
}

func raisesAlong(p *model.Problem, g *grid.Grid, order []weight.Vertex) bool {
	return g.Raises() && slices.ContainsFunc(p.Edges(order), func(e weight.Pair) bool { return g.Raised(e[0], e[1]) })
}

// claim says what is proved of the incumbent, or why it is no answer.
func claim(b *incumbent, s Settings) (Outcome, error) {
	if math.IsInf(b.value, 0) || math.IsNaN(b.value) {
		return Outcome{}, whyNoTour(b, s)
	}
	o := Outcome{Order: b.order, Value: b.value, Bound: max(b.proof.bound, b.value), Optimal: b.proof.optimal}
	if o.Optimal {
		o.Bound = o.Value
	}
	o.Gap = gap(o.Value, o.Bound)
	// The ratio speaks of weights shifted to be 0 or more.
	p := b.problem
	shift := float64(p.Terms()) * min(p.Weights.Least(), 0)
	ratio := s.Algorithm.Ratio * objectiveOf(p).share()
	o.Guaranteed = o.Optimal || b.proof.byTheorem || o.Value-shift >= ratio*(o.Bound-shift) && !math.IsInf(o.Bound, 1)
	return o, nil
}

// gap is the distance between a value and its bound, relative to the larger.
func gap(value, bound float64) float64 {
	scale := max(math.Abs(bound), math.Abs(value))
	if scale == 0 || math.IsInf(scale, 1) {
		return scale
	}
	return (bound/2 - value/2) / scale * 2 // the halves cannot overflow
}

// whyNoTour explains an incumbent whose value is not finite.
func whyNoTour(b *incumbent, s Settings) error {
	p := b.problem
	edges := p.Edges(b.order)
	if slices.ContainsFunc(edges, func(e weight.Pair) bool { return math.IsInf(p.Weights.At(e[0], e[1]), -1) }) {
		if b.proof.optimal || b.proof.infeasible() {
			return fmt.Errorf("%w: with these forbidden edges %w", model.ErrNoTour, model.ErrInfeasible)
		}
		remedy := "a longer search"
		if s.PaperOnly {
			remedy = "the search that paper-only mode leaves out"
		}
		return fmt.Errorf("%w: each one tried has a forbidden edge, but one without may exist, and %s may find it", model.ErrNoTour, remedy)
	}
	huge := math.MaxFloat64 / float64(2*p.Terms())
	e := edges[max(0, slices.IndexFunc(edges, func(e weight.Pair) bool { return !(math.Abs(p.Weights.At(e[0], e[1])) < huge) }))]
	cause, w := weight.ErrTooLarge, p.Weights.At(e[0], e[1])
	if math.IsNaN(w) || math.IsInf(w, 1) {
		cause = weight.ErrNotFinite
	}
	return weight.Fault(p.Weights.Item(e[0]), p.Weights.Item(e[1]), cause, fmt.Sprintf("with %v the tour's weight is not finite", w))
}
