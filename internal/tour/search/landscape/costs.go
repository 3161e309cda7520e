package landscape

import (
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
)

// Cost returns the cost of the edge between two different vertices, as if it
// were not required.
func (l *Landscape) Cost(u, v Vertex) Cost {
	if l.Costly() {
		if cost, found := l.candidateCost(u, v); found {
			return cost
		}
	}
	return l.weigh(u, v)
}

// Below reports whether an edge costs less than a limit. To save asking for
// weights, it may overlook an edge that is cheap and yet no candidate.
func (l *Landscape) Below(u, v Vertex, limit Cost) (cost Cost, below bool) {
	if limit <= l.horizon[v] {
		u, v = v, u
	}
	if limit > l.horizon[u] {
		cost = l.Cost(u, v)
		return cost, cost < limit
	}
	cost, found := l.candidateCost(u, v)
	return cost, found && cost < limit
}

// candidateCost looks for v among the candidates of u.
func (l *Landscape) candidateCost(u, v Vertex) (cost Cost, found bool) {
	for _, c := range l.Candidates(u, candidates.Wide) {
		if c.To == v {
			return c.Cost, true
		}
	}
	return 0, false
}
