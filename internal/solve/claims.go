package solve

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// This file decides all that the caller is told is proved. Phases hand in their
// evidence through the methods of proof, and claim draws the conclusions.

// Outcome is the best order, and all that is claimed of it.
type Outcome struct {
	Order []weight.Vertex
	// The optimum lies from Value to Bound.
	Value, Bound, Gap   float64
	Optimal, Guaranteed bool
	ProofTime           time.Duration // see incumbent
	Paper               Approximation
}

// proof is what is known to hold for every valid order.
type proof struct {
	problem *model.Problem
	// limit bounds the objective. Its Exact is nil until there is a bound.
	limit grid.Limit
	// pending is a bound that limit does not yet allow for, if pendingOn is not nil.
	// Exact arithmetic is slow, and a solve that ends in a proof needs none.
	pending   grid.Weight
	pendingOn *grid.Grid

	optimal    bool // no order beats the incumbent
	infeasible bool // every order has a forbidden edge
}

func newProof(p *model.Problem) proof {
	return proof{problem: p, limit: grid.Limit{Rounded: math.Inf(1)}}
}

// byBound takes two bounds on a grid: one on a tour, and one on the objective.
func (pr *proof) byBound(g *grid.Grid, onTour, onObjective grid.Weight) {
	p := pr.problem
	if onObjective <= g.HeaviestForbidden(p.Terms()) || p.Open && onTour <= g.HeaviestForbidden(int64(p.Count()-p.Paths())) {
		pr.infeasible = true
		return
	}
	if g != pr.pendingOn || onObjective > pr.pending {
		pr.updateLimit()
	}
	pr.pending, pr.pendingOn = onObjective, g
}

func (pr *proof) updateLimit() {
	if pr.pendingOn == nil {
		return
	}
	limit, possible := pr.pendingOn.Limit(pr.pending, pr.problem.Terms())
	if pr.pendingOn = nil; !possible {
		return
	}
	pr.limit.Rounded = min(pr.limit.Rounded, limit.Rounded)
	if pr.limit.Exact == nil || limit.Exact.Cmp(pr.limit.Exact) < 0 {
		pr.limit.Exact = limit.Exact
	}
}

// byEnumeration records that all orders were tried, and that the best was offered
// if a valid one exists.
func (pr *proof) byEnumeration(exists bool) {
	pr.optimal, pr.infeasible = exists, !exists
}

// byGridOptimum takes an order that was offered, and is optimal on a grid. It is
// optimal in the weights too if the grid ranks it against all others as they do.
// An exact grid does so for an order with no raised edge. With one, the raised
// weights must all be equal, and the grid must put them low enough, which it does
// for sums of no more terms than it has vertices.
func (pr *proof) byGridOptimum(g *grid.Grid, order []weight.Vertex) {
	p := pr.problem
	ranksRaised := !g.Blurs() && p.Terms() <= int64(g.Size)
	if g.Exact && (ranksRaised || !raisesAny(g, p.Edges(order))) {
		pr.optimal = true
	}
}

// noteIfTourIsOptimal is how a tour that has met the bound becomes a claim. A phase
// that is settled only stops, and may have stopped within a gap.
func (s *gridIncumbent) noteIfTourIsOptimal() {
	if s.weight == s.bound {
		s.proof.byGridOptimum(s.grid, s.problem.OrdersOf(s.tour)[0])
	}
}

func raisesAny(g *grid.Grid, edges []weight.Pair) bool {
	return g.Raises() && slices.ContainsFunc(edges, func(e weight.Pair) bool { return g.Raised(e[0], e[1]) })
}

// bound is the bound to report beside a value.
func (pr *proof) bound(value float64) float64 {
	if pr.optimal || pr.infeasible {
		return value
	}
	pr.updateLimit()
	return max(pr.limit.Rounded, value)
}

// claim says what is proved of the incumbent, or why it is no answer.
func claim(b *incumbent, s Settings) (Outcome, error) {
	if !b.score.Finite() {
		return Outcome{}, whyNoTour(b, s)
	}
	o := Outcome{Order: b.order, Value: b.score.Value, Bound: b.proof.bound(b.score.Value), Optimal: b.proof.optimal}
	o.Gap = gap(o.Value, o.Bound)
	if o.Gap > roundingGap {
		o.ProofTime = b.proofTime
	}
	o.Guaranteed = o.Optimal || b.proof.reaches(b.score, s.Algorithm.Ratio*objectiveOf(b.problem).share())
	return o, nil
}

// reaches reports whether a score is at least a ratio of the bound, when all
// weights are shifted to be 0 or more. The theorem says that the paper's tours
// reach it against U, and the bound is at most U. But nothing is taken on trust:
// the inequality is checked, in arithmetic that cannot overflow.
func (pr *proof) reaches(score model.Score, ratio float64) bool {
	if pr.updateLimit(); pr.limit.Exact == nil {
		return false
	}
	// The theorem can hold with equality, on weights that the grid has rounded.
	const rounding = 1 - 0x1p-32
	shift := grid.Product(pr.problem.Terms(), min(pr.problem.Weights.Least(), 0))
	due := grid.Product(0, 0).Sub(pr.limit.Exact, shift)
	due.Mul(due, big.NewFloat(ratio*rounding)).Add(due, shift)
	// The exact sum is slow, and seldom needed.
	if rounded, _ := due.Float64(); math.Abs(score.Value-rounded) > 2*score.Error {
		return score.Value > rounded
	}
	return score.Exact().Cmp(due) >= 0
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
	place, w := b.score.Largest()
	if !math.IsInf(w, -1) {
		worst, cause := p.Edges(b.order)[place], weight.ErrTooLarge
		if b.score.Invalid > 0 {
			cause = weight.ErrNotFinite // a function has changed its answer
		}
		detail := fmt.Sprintf("with %v the tour's weight is not finite", p.Weights.Caller(w))
		return weight.Fault(p.Weights.Item(worst[0]), p.Weights.Item(worst[1]), cause, detail)
	}
	// An optimal order has a forbidden edge only if all have.
	if b.proof.infeasible || b.proof.optimal {
		return fmt.Errorf("%w: with these forbidden edges %w", model.ErrNoTour, model.ErrInfeasible)
	}
	remedy := "a longer search"
	if s.PaperOnly {
		remedy = "the search that paper-only mode leaves out"
	}
	return fmt.Errorf("%w: each one tried has a forbidden edge, but one without may exist, and %s may find it", model.ErrNoTour, remedy)
}
