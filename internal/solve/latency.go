package solve

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/latency"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// latencyObjective takes a heavy tour, and then searches on the latency itself.
type latencyObjective struct{}

// share is a half: the latencies of the two ways round a tour T add up to
// (n−1)·w(T), and no latency exceeds n − 1 times the heaviest tour.
func (latencyObjective) share() float64 { return 0.5 }

func (latencyObjective) provable() bool { return false }

func (latencyObjective) limit(p *model.Problem, g *grid.Grid, onTour grid.Weight) grid.Weight {
	return bound.Latency(g, p.First, onTour, nil, parallel.Unlimited(1))
}

// optimise gives the tour the same work at any effort, so that more effort only
// takes the search on the latency further. That is little, as the tour is only a start.
func (latencyObjective) optimise(r run) error {
	if r.fitsDynamicProgramme() {
		r.solveLatencyExactly()
		return nil
	}
	forTour := r
	forTour.clock = r.clock.shortened(halfTime)
	forTour.boundAndDescend()
	forTour.ascend(bound.DefaultSteps(r.grid.Size))
	forTour.search(r.warm.guide, workForAStart(r.grid.Size))

	limit := r.boundLatency()
	if r.proof.infeasible {
		return nil
	}
	p := latencyProblem(r.problem, r.grid)
	p.Neighbours = r.latencyNeighbours()
	return r.improve(&latencySearch{run: r, problem: p, limit: limit})
}

// latencySearch is the search on the latency, between stages.
type latencySearch struct {
	run     run
	problem latency.Problem
	limit   grid.Weight
	spent   float64
}

func (s *latencySearch) advanceTo(effort float64) {
	if r := s.run; r.unfinished() {
		starts := [][]weight.Vertex{r.order}
		if s.spent == 0 {
			starts = append(starts, r.problem.OrdersOf(r.tour)...)
		}
		r.searchLatency(s.problem, starts, s.limit, effort-s.spent)
	}
	s.spent = effort
	s.run.noteIfLatencyIs(s.limit)
}

func (latencyObjective) certify(r run) { r.noteIfLatencyIs(r.boundLatency()) }

// boundLatency takes a few scans for each set of penalties that it tries.
func (r run) boundLatency() grid.Weight {
	r.report("bound")
	penalties := [][]float64{nil}
	if r.warm.cover.Y != nil {
		penalties = append(penalties, r.warm.cover.Y)
	}
	if r.warm.heldKarp != nil {
		penalties = append(penalties, r.warm.heldKarp.Penalties)
	}
	limit := bound.Latency(r.grid, r.problem.First, r.bound, penalties, r.clock.part(halfTime))
	r.proof.byBound(r.grid, r.bound, limit)
	return limit
}

func (r run) noteIfLatencyIs(limit grid.Weight) {
	if latency.Weights(r.grid.At).Latency(r.order) == limit {
		r.proof.byGridOptimum(r.grid, r.order)
	}
}

func latencyProblem(p *model.Problem, g *grid.Grid) latency.Problem {
	n := p.Weights.Size
	problem := latency.Problem{Size: n, Start: p.First, End: p.Last, Weight: g.At, Sparse: p.Weights.Listed()}
	required := slices.DeleteFunc(slices.Clone(p.Required), func(e weight.Pair) bool { return max(e[0], e[1]) == g.Dummy })
	if len(required) > 0 {
		problem.Required = tour.NewLinks(n, required)
	}
	if p.Weights.Forbids() {
		problem.Forbidden = func(u, v weight.Vertex) bool { return g.Raised(u, v) && math.IsInf(p.Weights.At(u, v), -1) }
	}
	if g.Blurs() || g.Raises() && !p.Weights.Forbids() {
		problem.StandIn = standInWeights(g)
	}
	return problem
}

// standInWeights puts the stand-ins on a scale of their own. The grid takes them
// all for equal, and only deep enough to rank tours, where each edge counts once.
func standInWeights(g *grid.Grid) latency.Weights {
	const sumBits = 62 // an int64, with room for the difference of two sums
	places := sumBits - 2*bits.Len(uint(g.Size))
	deepest := math.Ldexp(-1, places)
	_, exponent := math.Frexp(g.Weights.Least())
	return func(u, v weight.Vertex) grid.Weight {
		if !g.Raised(u, v) {
			return 0
		}
		return grid.Weight(min(max(math.Ldexp(g.Weights.At(u, v), places-exponent), deepest), -1))
	}
}

func (r run) searchLatency(p latency.Problem, starts [][]weight.Vertex, limit grid.Weight, effort float64) {
	r.report("latency")
	work := counted(effort * float64(p.DefaultWork()))
	order := p.Improve(starts, r.Rand, latency.Budget{Work: work, Stop: r.clock.Team().Stop, Bound: limit, Improved: func(order []weight.Vertex) {
		r.offer(order)
		r.report("latency")
	}})
	if p.Violations(order) == 0 {
		r.offer(order)
	}
}

// latencyNeighbours are each item's candidates for a tour. Where the tour needed none,
// they are its heaviest partners.
func (r run) latencyNeighbours() [][]weight.Vertex {
	neighbours := make([][]weight.Vertex, r.problem.Weights.Size)
	if copy(neighbours, r.warm.guide.Partners) == 0 {
		heaviest, _, _ := scan.Best(scan.NewPrices(r.grid, nil), candidates.Wide, 0, r.clock.part(littleTime))
		for u := range neighbours {
			for _, hit := range slices.SortedFunc(slices.Values(heaviest.Row(weight.Vertex(u))), scan.BestFirst) {
				neighbours[u] = append(neighbours[u], hit.To)
			}
		}
	}
	for u, partners := range neighbours {
		neighbours[u] = slices.DeleteFunc(slices.Clone(partners), func(v weight.Vertex) bool { return v == r.grid.Dummy })
	}
	return neighbours
}
