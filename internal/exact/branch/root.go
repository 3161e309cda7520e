package branch

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// corePerVertex is how many of each vertex's candidates start in the LP. The
// others wait in the reserve.
const corePerVertex = 4

// newRoot returns the subproblem of all tours through the required edges.
func newRoot(in *instance, candidates [][]weight.Vertex) *subproblem {
	s := &subproblem{degrees: make([]place, in.n)}
	for v := range s.degrees {
		s.degrees[v].state = lp.Basic
	}
	seen := make(map[pair]bool)
	for _, ends := range in.required {
		e := in.edgeOf(ends[0], ends[1])
		if !seen[e.pair] {
			seen[e.pair] = true
			s.columns = append(s.columns, column{edge: e, fixing: taken})
		}
	}
	// Raised edges are left to the pricing, so that their huge costs reach the LP
	// only if it cannot do without them.
	offer := func(u, v weight.Vertex, inCore bool) {
		if u == v || seen[in.pairOf(u, v)] || in.grid.Raised(u, v) {
			return
		}
		e := in.edgeOf(u, v)
		seen[e.pair] = true
		if inCore {
			s.columns = append(s.columns, column{edge: e})
		} else {
			s.reserve = append(s.reserve, e)
		}
	}
	for i, u := range in.vertex {
		offer(u, in.vertex[(i+1)%in.n], true)
	}
	if candidates != nil {
		for _, u := range in.vertex {
			for _, v := range candidates[u][:min(len(candidates[u]), corePerVertex)] {
				offer(u, v, true)
			}
		}
		for _, u := range in.vertex {
			for _, v := range candidates[u] {
				offer(u, v, false)
			}
		}
	}
	return s
}

// balancingSweeps is enough for balance to come near its fixed point.
const balancingSweeps = 8

// balance moves the base prices until about two columns at each vertex have a
// negative cost. The simplex method starts with just those edges, and so has
// little left to do.
func (in *instance) balance(columns []column) {
	graph := graphOf(in.n, columns, anyColumn)
	for range balancingSweeps {
		for v := range cuts.Position(in.n) {
			least := [3]grid.Weight{math.MaxInt64, math.MaxInt64, math.MaxInt64}
			wanted := 2
			for _, a := range graph.Of(int(v)) {
				if columns[a.index].fixing == taken {
					wanted--
					continue
				}
				cost := in.cost(columns[a.index].edge)
				for i := range least {
					least[i], cost = min(least[i], cost), max(least[i], cost)
				}
			}
			if wanted > 0 && least[wanted] < math.MaxInt64 {
				base := in.base[v] - (least[wanted-1]+least[wanted])/2
				in.base[v] = max(-in.grid.Span, min(base, in.grid.Span))
			}
		}
	}
}
