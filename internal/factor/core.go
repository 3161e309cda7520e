package factor

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// Core is the edges, each listed once, that are likely to be in a solution,
// and the duals that make them so.
type Core struct {
	Edges []blossom.Edge
	Y     []float64
	// leastSlack, unless nil, has for each vertex the least slack under Y of its pairs
	// outside the core.
	leastSlack []float64
	// complete says that no pair is left out, so that none needs pricing.
	complete bool
}

// Each vertex puts its coreDegree edges of least slack in the core, and names up to
// addedDegree more in a round of pricing. Cores of 6 and 4 took 9% and 21% longer.
const coreDegree, addedDegree = 8, coreDegree / 2

// newCore takes the auction's own edges, and each vertex's of least slack.
// It returns nil if the team was stopped.
func newCore(g *grid.Grid, groups []weight.Group, estimate auction.Estimate, team parallel.Team) *Core {
	if !estimate.Finished {
		return nil
	}
	best, rest, finished := scan.Best(scan.NewPrices(g, estimate.Y).Between(groups), coreDegree, estimate.Step/2, team)
	if !finished {
		return nil
	}
	core := Core{Edges: make([]blossom.Edge, 0, (coreDegree+1)*g.Size), Y: estimate.Y, leastSlack: rest}
	for u, y := range estimate.Y {
		core.leastSlack[u] = y - rest[u]
	}
	add := func(u, v weight.Vertex) {
		core.Edges = append(core.Edges, solverEdge(u, v, g.At(u, v)))
	}
	best.EachPair(func(u weight.Vertex, hit scan.Hit) { add(u, hit.To) })
	for row, v := range estimate.Partner {
		u := weight.Vertex(row)
		if v >= 0 && v != u && (u < v || estimate.Partner[v] != u) && !best.Has(u, v) && !best.Has(v, u) {
			add(u, v)
		}
	}
	return &core
}

// suspects marks the rows that pricing must scan under some potentials. A pair outside
// the core is violated only if the duals of its ends have fallen by more than its slack
// between them. The end that fell further then fell by half of its least slack.
func (c *Core) suspects(potentials []float64) (suspect []bool) {
	suspect = make([]bool, len(potentials))
	for u, potential := range potentials {
		const rounding = 0x1p-48 // of the few sums here, and in the scan
		margin := float64((math.Abs(c.Y[u]) + math.Abs(potential)) * rounding)
		suspect[u] = c.leastSlack == nil || 2*(c.Y[u]-potential+margin) > c.leastSlack[u]
	}
	return suspect
}

// startingEdges adds to the core what makes sure of a solution: a tour for a
// cover, and for a matching the option of leaving any vertex out.
func (p Problem) startingEdges(core []blossom.Edge) []blossom.Edge {
	n := weight.Vertex(p.Grid.Size)
	edges := make([]blossom.Edge, 0, len(core)+int(n))
	if !p.Cover {
		edges = append(edges, core...)
		for v := range n {
			edges = append(edges, solverEdge(v, n, 0))
		}
		return edges
	}
	next, required := make([]weight.Vertex, n), p.requiredLinks()
	for i, v := range p.Tour {
		next[v] = p.Tour[(i+1)%len(p.Tour)]
	}
	for _, e := range core {
		// The tour has the required edges, so this leaves those out too.
		if u, v := ends(e); next[u] != v && next[v] != u {
			edges = append(edges, e)
		}
	}
	for u, v := range next {
		if !required.Has(weight.Vertex(u), v) {
			edges = append(edges, p.edge(weight.Vertex(u), v))
		}
	}
	return edges
}
