package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// candidatesPerVertex is as many as the search makes use of.
const candidatesPerVertex = 8

// A guide is what a solution of the LP has to tell the search.
type guide struct {
	penalties []float64 // by vertex
	edges     []priced  // those in use count as gaining their value
}

func (t *task) newGuide(c *certificate, outside []priced) *guide {
	g := &guide{penalties: make([]float64, t.n), edges: slices.Clone(outside)}
	for v, price := range c.price {
		g.penalties[t.vertex[v]] = c.float(price)
	}
	for j, col := range t.columns {
		x, _ := col.fixing.bounds()
		if j >= t.settled {
			x = t.lp.Values()[j-t.settled]
		}
		if x > integrality {
			g.edges = append(g.edges, priced{col.edge, scaled(x * largestTerm)})
		} else {
			g.edges = append(g.edges, priced{col.edge, c.gain(col.edge)})
		}
	}
	return g
}

// candidates returns each vertex's partners: those in use, and then the rest by
// falling gain.
func (g *guide) candidates(in *instance) [][]weight.Vertex {
	slices.SortFunc(g.edges, byFallingGain)
	lists := make([][]weight.Vertex, in.n)
	for _, e := range g.edges {
		u, v := in.vertex[e.u], in.vertex[e.v]
		if len(lists[u]) < candidatesPerVertex {
			lists[u] = append(lists[u], v)
		}
		if len(lists[v]) < candidatesPerVertex {
			lists[v] = append(lists[v], u)
		}
	}
	return lists
}
