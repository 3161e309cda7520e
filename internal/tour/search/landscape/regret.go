package landscape

import (
	"cmp"
	"slices"
)

// Regret returns how much more an edge with the given cost costs than the
// cheapest ones at its ends. Unlike costs, regrets are comparable between the
// dense parts of an instance and the sparse ones.
func (l *Landscape) Regret(u, v Vertex, cost Cost) Cost {
	return cost - l.Cheapest[u]/2 - l.Cheapest[v]/2
}

// MostRegrets is the most vertices that a stage picks out by their regret. Relinking weighs
// all pairs of them, so they are few.
const MostRegrets = 128

// HighRegret returns up to so many vertices at which a tour's costlier edge
// exceeds the second candidate, by the most first. Where the bound is tight, the
// whole gap is at a few of them. It takes O(n).
func (l *Landscape) HighRegret(t Tour, most int) []Vertex {
	type excess struct {
		at     Vertex
		amount Cost
	}
	var highest []excess
	trim := func() {
		slices.SortFunc(highest, func(a, b excess) int { return cmp.Compare(b.amount, a.amount) })
		highest = highest[:min(most, len(highest))]
	}
	var least Cost
	for v := range t.Nodes {
		x, near := &t.Nodes[v], l.Candidates(Vertex(v), 2)
		if len(near) < 2 {
			continue
		}
		if amount := x.Cost[x.Costlier()] - near[1].Cost; amount > least {
			highest = append(highest, excess{Vertex(v), amount})
		}
		if len(highest) == 2*most {
			trim()
			least = highest[most-1].amount
		}
	}
	trim()
	vertices := make([]Vertex, len(highest))
	for i, e := range highest {
		vertices[i] = e.at
	}
	return vertices
}
