package factor

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// mostComplete is the most vertices on which it is quicker to solve all pairs than to
// choose a core and price the rest.
const mostComplete = 64

// completeCore takes all pairs, and half of each vertex's heaviest weight for its dual.
func completeCore(g *grid.Grid, team parallel.Team) *Core {
	core := Core{Edges: make([]blossom.Edge, 0, g.Size*(g.Size-1)/2), Y: make([]float64, g.Size), complete: true}
	for u := range weight.Vertex(g.Size) {
		if team.Stop() {
			return nil
		}
		for v := range u {
			w := g.At(u, v)
			core.Edges = append(core.Edges, solverEdge(u, v, w))
			core.Y[u], core.Y[v] = max(core.Y[u], float64(w/2)), max(core.Y[v], float64(w/2))
		}
	}
	return &core
}

// solveComplete needs one solve, and no pricing.
func solveComplete(p Problem, core *Core, team parallel.Team) (Solution, error) {
	duals := halves(core.Y)
	solver := blossom.New(p.degrees(), p.usablePairs(core.Edges), duals)
	solver.MaxWork = p.MaxWork
	if err := solver.Solve(team.Stop); err != nil {
		return Solution{}, err
	}
	return p.solution(solver.Chosen(), solver.AppendY(duals[:0])), nil
}

// usablePairs leaves out the pairs that are required or within a group. For a matching,
// it adds the option of leaving any vertex out.
func (p Problem) usablePairs(all []blossom.Edge) []blossom.Edge {
	if p.Cover && len(p.Required) == 0 {
		return all // the solver only reads them
	}
	n := weight.Vertex(p.Grid.Size)
	edges := append(make([]blossom.Edge, 0, len(all)+int(n)), all...)
	if p.Cover {
		required := p.requiredLinks()
		return slices.DeleteFunc(edges, func(e blossom.Edge) bool { return required.Has(ends(e)) })
	}
	edges = slices.DeleteFunc(edges, func(e blossom.Edge) bool { return !p.allows(ends(e)) })
	for v := range n {
		edges = append(edges, solverEdge(v, n, 0))
	}
	return edges
}
