package latency

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A Budget says when Improve ends, and whom it tells of its progress.
type Budget struct {
	Work  int64       // in units of about one call of Weight
	Stop  func() bool // may be nil
	Bound grid.Weight // no order with no violation has a greater value
	// Improved, unless nil, is now and then given an order to keep, which has no
	// violation and beats the starts and all that it was given before.
	Improved func(order []weight.Vertex)
}

// DefaultWork returns the usual budget. It grows in step with the size up to
// 1,000 vertices, and with its cube root after that.
func (p *Problem) DefaultWork() int64 {
	const (
		// These make about half a second at the knee.
		perVertex, knee = 25_000, 1000
		// Small instances get the work of this many vertices, which nearly always
		// finds the optimum of twenty.
		fewest = 100
	)
	// Rounding hides any difference in Cbrt from one machine to the next.
	vertices := min(int64(p.Size), int64(math.Round(knee*math.Cbrt(float64(p.Size)/knee))))
	if p.StandIn != nil {
		vertices = max(vertices, knee) // good orders then lie further apart
	}
	return perVertex * max(vertices, fewest)
}

// Improve returns the best order that it finds: the one with the fewest
// violations, then the least burden of stand-ins, and then the greatest value. It
// is never worse than the best of starts, which each hold every vertex once and
// are left unchanged. There must be at least one.
func (p *Problem) Improve(starts [][]weight.Vertex, rng *rand.Rand, budget Budget) []weight.Vertex {
	s := &search{rng: rng, budget: budget, effort: meter{limit: budget.Work, stop: budget.Stop}, bestScore: worstScore()}
	for _, start := range starts {
		s.keepIfBest(start, p.score(start))
	}
	s.shownScore = s.bestScore
	s.checkIn(s.best, s.bestScore)
	if p.Size < 2 || s.effort.spent() {
		return s.best
	}
	s.route = newRoute(p, p.bestOpening(starts, &s.effort))
	s.iterate()
	return s.best
}

// bestOpening returns the order to search from: the best of the starts with
// their ends put right, and of those starts with their fragments sorted.
func (p *Problem) bestOpening(starts [][]weight.Vertex, effort *meter) (opening []weight.Vertex) {
	openingScore := worstScore()
	consider := func(order []weight.Vertex) bool {
		orderScore := p.score(order)
		if orderScore.beats(openingScore) {
			opening, openingScore = order, orderScore
		}
		effort.add(2 * p.Size)
		return !effort.spent()
	}
	for _, start := range starts {
		order := p.withFixedEnds(start)
		if !consider(order) {
			break
		}
		newRoute(p, order).sortedFragments(consider)
	}
	return opening
}

// withFixedEnds returns a copy of order with the start first and the end last.
func (p *Problem) withFixedEnds(order []weight.Vertex) []weight.Vertex {
	fixed := slices.DeleteFunc(slices.Clone(order), func(v weight.Vertex) bool { return v == p.Start || v == p.End })
	fixed = slices.Insert(fixed, 0, p.Start)
	if p.End != tour.None {
		fixed = append(fixed, p.End)
	}
	return fixed
}
