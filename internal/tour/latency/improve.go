package latency

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A Budget says when Improve ends, and whom it tells of its progress.
type Budget struct {
	Work  int64       // in units of about one call of Weight
	Stop  func() bool // may be nil
	Bound int64       // no order with no violation has a greater value
	// Improved, unless nil, is told the value of each order with no violation
	// that beats the starts and all the orders before it.
	Improved func(value int64)
}

// DefaultWork returns a budget for n vertices. It grows in step with n up to
// 1,000 vertices, and with the cube root of n after that.
func DefaultWork(n int) int64 {
	const perVertex, knee = 25_000, 1000
	// Rounding hides any difference in Cbrt from one machine to the next.
	return perVertex * min(int64(n), int64(math.Round(knee*math.Cbrt(float64(n)/knee))))
}

// Improve returns the best order that it finds: the one with the fewest
// violations, and of those the greatest value. It is never worse than the best
// of starts, which each hold every vertex once and are left unchanged. With no
// starts it begins from Greedy.
func (p *Problem) Improve(starts [][]int, rng *rand.Rand, budget Budget) []int {
	if len(starts) == 0 {
		starts = [][]int{p.Greedy(budget.Stop)}
	}
	s := &search{problem: p, rng: rng, budget: budget, effort: meter{limit: budget.Work, stop: budget.Stop}}
	s.record = score{violations: math.MaxInt}
	for _, start := range starts {
		if startScore := p.score(start); startScore.beats(s.record) {
			s.best, s.bestScore, s.record = slices.Clone(start), startScore, startScore
		}
	}
	s.haltAtBound()
	if p.Size < 2 || s.effort.spent() {
		return s.best
	}

	s.route = newRoute(p, s.bestOpening(starts))
	s.noteRecord()
	s.iterate()
	return s.best
}

// bestOpening returns the order to search from: the best of the starts with
// their ends put right, and of those starts with their fragments sorted.
func (s *search) bestOpening(starts [][]int) []int {
	p := s.problem
	var opening []int
	openingScore := score{violations: math.MaxInt}
	consider := func(order []int) bool {
		if orderScore := p.score(order); orderScore.beats(openingScore) {
			opening, openingScore = order, orderScore
		}
		s.effort.add(2 * p.Size)
		return !s.effort.spent()
	}
	for _, start := range starts {
		order := p.withFixedEnds(start)
		if !consider(order) {
			break
		}
		newRoute(p, order).sortedFragments(p.fixedEnd() >= 0, consider)
	}
	return opening
}

// withFixedEnds returns a copy of order with the start first and the end last.
func (p *Problem) withFixedEnds(order []int) []int {
	fixed := append(make([]int, 0, len(order)), p.Start)
	for _, v := range order {
		if v != p.Start && v != p.End {
			fixed = append(fixed, v)
		}
	}
	if end := p.fixedEnd(); end >= 0 {
		fixed = append(fixed, end)
	}
	return fixed
}
