package solve

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// rescue is for a solve that was cut short on an order whose sum overflows, as it
// does with two stand-ins of −MaxFloat64. The caller was promised a tour however
// short the limit, so this goes on past it, and exchanges such edges for others.
// An edge takes a few look-ups as a rule.
func rescue(best *incumbent) {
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
