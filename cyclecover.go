package maxtsp

import (
	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// engine solves a cover or a matching exactly.
type engine func(factor.Problem) (factor.Solution, error)

// newEngine does the work that all problems on the same groups share: it
// estimates the duals, from the given ones if any, and picks the core.
func newEngine(g *grid.Grid, groups []weight.Group, duals []float64, team parallel.Team) (engine, auction.Estimate, error) {
	if g.Weights.Sparse != nil {
		return func(p factor.Problem) (factor.Solution, error) { return factor.SolveListed(p, team) }, auction.Estimate{}, nil
	}
	estimate := auction.Run(g, groups, duals, team)
	if estimate.Finished {
		if core, ok := factor.NewCore(g, groups, estimate, team); ok {
			return func(p factor.Problem) (factor.Solution, error) { return factor.Solve(p, core, team) }, estimate, nil
		}
	}
	return nil, estimate, errStopped
}

// prepare returns the engine for C and M.
func (r *run) prepare(team parallel.Team) (solve engine, err error) {
	if solve, r.estimate, err = newEngine(r.grid, nil, nil, team); r.estimate.Y != nil {
		r.tighten(r.estimate.Bound)
	}
	return solve, err
}

// cycleCover finds C, the heaviest set of cycles that has each vertex once, and
// the required edges. Every tour is such a set.
func (r *run) cycleCover(solve engine) ([][]int, error) {
	n := r.grid.Size
	anyTour := tour.NewPaths(n, r.pinned).Tour(auction.Shuffled(n))
	solution, err := solve(factor.Problem{Grid: r.grid, Cover: true, Required: r.pinned, Tour: anyTour})
	if err != nil {
		return nil, err
	}
	r.cover, r.coverWeight, r.coverDuals = tour.NewLinks(n, nil), solution.Weight, solution.Y
	for _, e := range solution.Edges {
		r.cover.Add(e[0], e[1])
	}
	r.paper.CycleCover = r.sum(edgesOf(solution))
	var cycles [][]int
	for _, cycle := range r.cover.Cycles() {
		cycles = append(cycles, convert[int](cycle))
	}
	return cycles, nil
}

func edgesOf(solution factor.Solution) []edge {
	edges := make([]edge, len(solution.Edges))
	for i, e := range solution.Edges {
		edges[i] = edge{int(e[0]), int(e[1])}
	}
	return edges
}

func convert[To, From int | weight.Vertex](vertices []From) []To {
	converted := make([]To, len(vertices))
	for i, v := range vertices {
		converted[i] = To(v)
	}
	return converted
}
