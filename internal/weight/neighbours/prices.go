package neighbours

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// reprice sweeps over the vertices, and gives each the price at which just two of its
// pairs gain. It then sorts the lists again. Those keep changing, so more sweeps gain nothing.
func (s *search) reprice(team parallel.Team) {
	rise := make([]float64, s.size)
	if !s.priced {
		// Otherwise the first vertices of a sweep would take the whole of each weight.
		for u := range rise {
			rise[u] = s.list(weight.Vertex(u)).fairPrice(nil) / 2
		}
	}
	s.priced = true
	for u := range rise {
		if l := s.list(weight.Vertex(u)); l[lastClose].to != none {
			rise[u] = l.fairPrice(rise) - s.prices[u]
		}
	}
	for u := range rise {
		// In eighths of a step all sums are exact, so a bar and its list agree.
		price := math.Round(8*min(max(s.prices[u]+rise[u], -s.table.Span()), 2*s.table.Span())) / 8
		rise[u], s.prices[u] = price-s.prices[u], price
	}
	team.For(s.size, parallel.ListsPerTask, func(_, from, to int) {
		for u := from; u < to; u++ {
			l := s.list(weight.Vertex(u)).used()
			for i, e := range l {
				l[i].value -= rise[e.to]
			}
			l.sort()
		}
	})
}

// fairPrice is midway between the second and the third value, after the partners'
// prices have risen. A shorter list gives its last value, or 0.
func (l list) fairPrice(rise []float64) float64 {
	switch l = l.used(); {
	case len(l) == 0:
		return 0
	case len(l) <= lastClose || rise == nil:
		return l[min(lastClose, len(l)-1)].value
	}
	first, second, third := math.Inf(-1), math.Inf(-1), math.Inf(-1)
	for _, e := range l {
		if value := e.value - rise[e.to]; value > third {
			first, second, third = max(first, value), max(second, min(first, value)), min(second, value)
		}
	}
	return (second + third) / 2
}
