package solve

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/exact/subset"
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/latency"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// The parts of the time left that go to the steps for latency.
const (
	latencyTourPart, latencyBoundPart       = 0.5, 0.4
	latencyNeighbourPart, latencyGreedyPart = 0.2, 0.5
)

// latencyTourWork is the tour's part of the usual work, as it is only a start.
const latencyTourWork = 0.25

// latencyObjective takes a heavy tour, and then searches on the latency itself.
type latencyObjective struct{}

// share is a half: the latencies of the two ways round a tour T add up to
// (n−1)·w(T), and no latency exceeds n − 1 times the heaviest tour.
func (latencyObjective) share() float64 { return 0.5 }

func (latencyObjective) limit(p *model.Problem, g *grid.Grid, onTour grid.Weight) grid.Weight {
	return bound.Latency(g, p.First, onTour, nil, parallel.Unlimited(1))
}

func (latencyObjective) solveExactly(s *standing) {
	p := s.problem
	n := p.Weights.Size
	order, exists := subset.Latency(smallMatrix(s.grid, n), int(p.First), int(p.Last), requiredBelow(p, n))
	if exists {
		s.offer(weight.Convert[weight.Vertex](order))
	}
	s.proof.byEnumeration(exists)
}

func (latencyObjective) improveTour(r run, found leads) *bound.HeldKarp {
	work := latencyTourWork * searchWork(r.grid.Size)
	r.clock = r.clock.shortened(latencyTourPart)
	if r.Effort == nil {
		return r.improve(found, int64(work))
	}
	return r.improve(found, r.scaled(work, 0))
}

func (latencyObjective) finish(r run, found leads) {
	r.report("bound")
	penalties := [][]float64{nil}
	if found.cover.Y != nil {
		penalties = append(penalties, found.cover.Y)
	}
	if found.heldKarp != nil {
		penalties = append(penalties, found.heldKarp.Penalties)
	}
	limit := bound.Latency(r.grid, r.problem.First, r.bound, penalties, r.clock.part(latencyBoundPart))
	r.proof.byBound(r.grid, r.bound, limit)

	p := latencyProblem(r.problem, r.grid)
	if !r.PaperOnly && !r.proof.infeasible {
		p.Neighbours = latencyNeighbours(r.grid, found.heldKarp, r.clock.part(latencyNeighbourPart))
		r.searchLatency(p, limit)
	}
	if p.Value(weight.Convert[int](r.order)) == int64(limit) {
		r.proof.byGridOptimum(r.grid, r.order)
	}
}

func latencyProblem(p *model.Problem, g *grid.Grid) latency.Problem {
	n := p.Weights.Size
	problem := latency.Problem{
		Size: n, Start: int(p.First), End: int(p.Last), Required: requiredBelow(p, n),
		Weight: func(u, v int) int64 { return int64(g.At(weight.Vertex(u), weight.Vertex(v))) },
		Sparse: p.Weights.Listed(),
	}
	if g.Raises() {
		problem.Forbidden = func(u, v int) bool { return g.Raised(weight.Vertex(u), weight.Vertex(v)) }
	}
	return problem
}

// searchLatency starts from the best order, the best tour and a greedy order.
func (r run) searchLatency(p latency.Problem, limit grid.Weight) {
	if r.clock.expired() {
		return
	}
	r.report("latency")
	starts := [][]int{weight.Convert[int](r.order)}
	for _, order := range r.problem.OrdersOf(r.tour) {
		starts = append(starts, weight.Convert[int](order))
	}
	starts = append(starts, p.Greedy(r.clock.part(latencyGreedyPart).Stop))
	budget := latency.Budget{Work: r.scaled(float64(latency.DefaultWork(p.Size)), 0), Stop: r.clock.Team().Stop, Bound: int64(limit)}
	order := p.Improve(starts, r.Rand, budget)
	// To avoid a raised edge the search may give up a required one. We may not.
	p.Forbidden = nil
	if p.Violations(order) == 0 {
		r.offer(weight.Convert[weight.Vertex](order))
	}
}

// latencyNeighbours are each vertex's heaviest partners, which suit the front
// of the order, and its candidates for a tour, which suit the rest.
func latencyNeighbours(g *grid.Grid, heldKarp *bound.HeldKarp, team parallel.Team) [][]weight.Vertex {
	const each = 5
	heaviest, _, _ := scan.Best(scan.NewPrices(g, nil), each, 0, team)
	var forTour [][]weight.Vertex
	if heldKarp != nil {
		forTour = heldKarp.Candidates(team).Partners
	}
	neighbours := make([][]weight.Vertex, g.Weights.Size)
	for u := range neighbours {
		var all []weight.Vertex
		if forTour != nil {
			all = append(all, forTour[u][:min(each, len(forTour[u]))]...)
		}
		for _, hit := range heaviest.Row(weight.Vertex(u)) {
			if !slices.Contains(all, hit.To) {
				all = append(all, hit.To)
			}
		}
		neighbours[u] = slices.DeleteFunc(all, func(v weight.Vertex) bool { return v == g.Dummy })
	}
	return neighbours
}
