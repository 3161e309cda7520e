package latency

import (
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

func (p *Problem) constrained() bool { return p.Forbidden != nil || p.Required != nil }

// partnersOf returns the required partners of v, with tour.None for each that it lacks.
func (p *Problem) partnersOf(v weight.Vertex) weight.Pair {
	if p.Required == nil {
		return weight.Pair{tour.None, tour.None}
	}
	return p.Required[v]
}

func (p *Problem) requiredCount() int {
	ends := 0
	for v := range p.Required {
		ends += p.Required.Degree(weight.Vertex(v))
	}
	return ends / 2
}

func (p *Problem) requires(u, v weight.Vertex) bool { return p.Required != nil && p.Required.Has(u, v) }

func (p *Problem) forbids(u, v weight.Vertex) bool { return p.Forbidden != nil && p.Forbidden(u, v) }

// violationsOf returns what using an edge adds to an order's violations. That is
// negative for a required edge, since each is counted as missing to begin with.
func (p *Problem) violationsOf(u, v weight.Vertex) int {
	violations := 0
	if p.forbids(u, v) {
		violations++
	}
	if p.requires(u, v) {
		violations--
	}
	return violations
}
