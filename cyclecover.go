package maxtsp

import (
	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// prepare returns the engine for C, M and M′.
func (r *run) prepare(team parallel.Team) (*factor.Engine, error) {
	engine := factor.NewEngine(r.grid, team)
	r.estimate = engine.Estimate
	if r.estimate.Y != nil {
		r.tighten(r.estimate.Bound)
	}
	if team.Stop() {
		return nil, errStopped
	}
	return engine, nil
}

// cycleCover finds C, the heaviest set of cycles that has each vertex once, and
// the required edges. Every tour is such a set.
func (r *run) cycleCover(engine *factor.Engine) ([][]int, error) {
	n := r.grid.Size
	solution, err := engine.Cover(r.pinned)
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
