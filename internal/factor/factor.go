// Package factor finds a heaviest matching or cycle cover of the complete
// graph. It solves a sparse core of the edges, prices all other pairs against
// the duals, adds those that would gain, and solves again. When none would
// gain, the duals prove the solution optimal.
//
// The heaviest edges of each vertex would make a useless core, since on points all
// vertices name the same few corners. What counts is the slack y(u) + y(v) − w(u,v)
// against the duals y. So package auction estimates those first, core.go takes the
// edges of least slack, package blossom solves them, and pricer.go looks for the rest.
// On a grid that is not exact it leaves violations within the grid's Noise alone, and
// the bounds are widened to match. An edge list needs no auction; see listed.go.
//
// Start at Engine. Each round of pricing costs at most one scan of each row, and adds only
// pairs that the solver does not have yet. So the rounds end even if a function
// changes its answers. With good duals from the auction there are only a few.
package factor

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Problem asks for a heaviest matching, which need not be perfect, or for a
// heaviest cycle cover.
type Problem struct {
	Grid  *grid.Grid
	Cover bool
	// Groups, if not nil, allows a matching only edges between groups.
	Groups []weight.Group
	// Required edges, which form disjoint paths, are in the cover.
	Required []weight.Pair
	// Tour, for a cover, is any tour through the required edges. A complete core needs none.
	Tour []weight.Vertex
	// MaxWork is as for the blossom solver.
	MaxWork int64
}

// Solution is an optimal set of edges: no other outweighs it by more than the
// grid's Noise for each of its own edges.
type Solution struct {
	Edges  []weight.Pair
	Weight grid.Weight
	Y      []float64 // the duals of the vertices
}

// solveByPricing starts from a core. The error is blossom.ErrStopped if the team was
// stopped; any other is a fault in the solver.
func solveByPricing(p Problem, core Core, team parallel.Team) (Solution, error) {
	solver := blossom.New(p.degrees(), p.startingEdges(core.Edges), halves(core.Y))
	solver.MaxWork = p.MaxWork
	pricer := newPricer(p, &core, team)
	for {
		if err := solver.Solve(team.Stop); err != nil {
			return Solution{}, err
		}
		duals := solver.Duals()
		violated, finished := pricer.violations(solver, duals)
		if !finished {
			return Solution{}, blossom.ErrStopped
		}
		if len(violated) == 0 {
			return p.solution(solver.Chosen(), duals.Y), nil
		}
		solver.Add(violated)
	}
}

// halves converts duals to the blossom solver's unit, which is half of a weight.
func halves(y []float64) []int64 {
	doubled := make([]int64, len(y))
	for v, value := range y {
		doubled[v] = int64(math.Round(2 * value))
	}
	return doubled
}

// degrees leaves out what the required edges supply.
func (p Problem) degrees() []int32 {
	degrees := make([]int32, p.Grid.Size)
	for v := range degrees {
		degrees[v] = 1
		if p.Cover {
			degrees[v] = 2
		}
	}
	for _, e := range p.Required {
		degrees[e[0]]--
		degrees[e[1]]--
	}
	return degrees
}

func (p Problem) requiredLinks() tour.Links { return tour.NewLinks(p.Grid.Size, p.Required) }

func (p Problem) edge(u, v weight.Vertex) blossom.Edge { return solverEdge(u, v, p.Grid.At(u, v)) }

// solverEdge and ends translate to and from the blossom solver's plain numbers.
func solverEdge(u, v weight.Vertex, w grid.Weight) blossom.Edge {
	return blossom.Edge{U: int32(u), V: int32(v), Weight: int64(w)}
}

func ends(e blossom.Edge) (u, v weight.Vertex) { return weight.Vertex(e.U), weight.Vertex(e.V) }

func (p Problem) solution(chosen []blossom.Edge, duals []int64) Solution {
	s := Solution{Edges: make([]weight.Pair, 0, len(chosen)+len(p.Required)), Y: make([]float64, len(duals))}
	for _, e := range chosen {
		u, v := ends(e)
		s.Edges = append(s.Edges, weight.Pair{u, v})
	}
	s.Edges = append(s.Edges, p.Required...)
	for _, e := range s.Edges {
		s.Weight += p.Grid.At(e[0], e[1])
	}
	for v, y := range duals {
		s.Y[v] = float64(y) / 2
	}
	return s
}
