package branch

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// corePerVertex is how many of each vertex's candidates start in the LP. The
// others wait in the reserve.
const corePerVertex = 4

// newRoot returns the subproblem of all tours through the required edges.
func newRoot(in *instance, candidates [][]weight.Vertex, penalties []float64) *subproblem {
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
	edges := slices.Clone(s.reserve)
	for _, c := range s.columns {
		edges = append(edges, c.edge)
	}
	for _, cut := range clusterCuts(in, edges, penalties) {
		if cut.Valid(in.n) {
			s.rows = append(s.rows, row{constraint: constraint{cut, valid}, place: place{state: lp.Basic}})
		}
	}
	s.origin = firstPrices(in, s.columns, penalties)
	return s
}

// balancingSweeps is enough for the first prices to come near their fixed point.
const balancingSweeps = 8

// firstPrices moves the penalties until about two columns at each vertex have a
// gain. The simplex method starts with just those edges, and so has little left to do.
func firstPrices(in *instance, columns []column, penalties []float64) []scaled {
	span := scaled(in.grid.Span)
	prices := make([]scaled, in.n)
	for v, penalty := range penalties {
		prices[in.position[v]] = max(-span, min(toScaled(penalty, 0), span))
	}
	graph := graphOf(in.n, columns)
	const none = math.MinInt64
	for range balancingSweeps {
		for v := range prices {
			best, wanted := [3]scaled{none, none, none}, 2
			for _, a := range graph.Of(v) {
				if columns[a.index].fixing == taken {
					wanted--
					continue
				}
				value := scaled(columns[a.index].weight) - prices[a.to]
				for i := range best {
					best[i], value = max(best[i], value), min(best[i], value)
				}
			}
			if wanted > 0 && best[wanted] != none {
				prices[v] = max(-span, min((best[wanted-1]+best[wanted])/2, span))
			}
		}
	}
	return prices
}
