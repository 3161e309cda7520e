package factor

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// solveListed solves a problem on sparse weights, with no auction and no scan
// of all pairs.
//
// It first relaxes the problem: a vertex may take half of an absent edge, with
// no partner. That needs only the listed edges. If the halves can then be paired
// up at no loss, the solution is optimal. Otherwise pricing takes over.
func solveListed(p Problem, team parallel.Team) (Solution, error) {
	if team.Stop() {
		return Solution{}, blossom.ErrStopped
	}
	g, degrees := p.Grid, p.degrees()
	if edges := int64(g.Weights.Listing().Pairs()) + 2*int64(g.Size); edges > blossom.MaxEdges {
		return Solution{}, fmt.Errorf("maxtsp: the paper's algorithm would need %d edges, and takes at most %d", edges, blossom.MaxEdges)
	}
	absent := int64(g.Scale(g.Weights.Listing().Absent))
	shares := p.shares(absent)
	relaxed, start := p.relax(shares, degrees)
	if team.Stop() {
		return Solution{}, blossom.ErrStopped
	}
	solver := blossom.New(degrees, relaxed, start)
	solver.MaxWork = p.MaxWork
	if err := solver.Solve(team.Stop); err != nil {
		return Solution{}, err
	}
	chosen, duals := solver.Chosen(), solver.Duals()
	for v := range duals.Y {
		duals.Y[v] += shares[v]
	}
	var joints []blossom.Edge
	lossless := true
	if p.Cover {
		joints, lossless = p.closePaths(chosen, absent)
	} else if absent > 0 {
		joints, lossless = p.pairUnmatched(chosen, shares)
	}
	solution := p.solution(append(chosen, joints...), duals.Y)
	if lossless {
		return solution, nil
	}
	return solveByPricing(p, Core{Edges: append(p.listedEdges(), p.absentEdges(joints, duals.Y, absent)...), Y: solution.Y}, team)
}

// relax returns the listed edges that beat the shares of their ends, each weighing
// what it gains, and an edge to the ground for each unit of degree. A vertex's dual
// starts at half of the last gain that it would choose.
func (p Problem) relax(shares []int64, degrees []int32) (relaxed []blossom.Edge, start []int64) {
	n, listed := p.Grid.Size, p.listedEdges()
	relaxed = listed[:0]
	twoHeaviest := make([][2]int64, n)
	for _, e := range listed {
		e.Weight -= (shares[e.U] + shares[e.V]) / 2
		if e.Weight <= 0 {
			continue
		}
		relaxed = append(relaxed, e)
		for _, v := range [2]int32{e.U, e.V} {
			first, second := twoHeaviest[v][0], twoHeaviest[v][1]
			twoHeaviest[v] = [2]int64{max(first, e.Weight), max(second, min(first, e.Weight))}
		}
	}
	start = make([]int64, n)
	for v, degree := range degrees {
		start[v] = twoHeaviest[v][max(degree-1, 0)]
		for range degree {
			relaxed = append(relaxed, solverEdge(weight.Vertex(v), weight.Vertex(n), 0))
		}
	}
	return relaxed, start
}

// shares is what each vertex gets of an absent edge, in halves. That is half of
// it, unless one group has most of the vertices. Then each vertex outside it can
// have a whole edge, and those inside add nothing.
func (p Problem) shares(absent int64) []int64 {
	shares := slices.Repeat([]int64{absent}, p.Grid.Size)
	if p.Groups == nil {
		return shares
	}
	if largest, size := weight.LargestGroup(p.Groups); 2*size > p.Grid.Size+1 {
		for v, group := range p.Groups {
			shares[v] = 2 * absent
			if group == largest {
				shares[v] = 0
			}
		}
	}
	return shares
}

// absentEdges are some of the many that are tight, between vertices whose y is
// half an absent edge. Pricing would find them only a few at a time, since every
// row names the same cheapest partners.
func (p Problem) absentEdges(joints []blossom.Edge, y []int64, absent int64) (edges []blossom.Edge) {
	g, required, taken := p.Grid, p.requiredLinks(), map[weight.Pair]bool{}
	add := func(u, v weight.Vertex) {
		pair := weight.Pair{min(u, v), max(u, v)}
		if u != v && !taken[pair] && p.allows(u, v) && !g.Weights.Listing().Lists(u, v) && !required.Has(u, v) {
			taken[pair], edges = true, append(edges, p.edge(u, v))
		}
	}
	for _, e := range joints {
		add(ends(e))
	}
	var loose []weight.Vertex
	for v := range y {
		if y[v] <= absent {
			loose = append(loose, weight.Vertex(v))
		}
	}
	rng := rand.New(rand.NewPCG(0, 0))
	for _, u := range loose {
		for range addedDegree {
			add(u, loose[rng.IntN(len(loose))])
		}
	}
	return edges
}

// listedEdges leaves room for two more edges at each vertex.
func (p Problem) listedEdges() []blossom.Edge {
	g, required := p.Grid, p.requiredLinks()
	edges := make([]blossom.Edge, 0, g.Weights.Listing().Pairs()+2*g.Size)
	for u := range weight.Vertex(g.Weights.Size) {
		for v, w := range g.Weights.Listing().Links(u) {
			if u < v && p.allows(u, v) && !required.Has(u, v) {
				edges = append(edges, solverEdge(u, v, grid.Weight(g.Scale(w))))
			}
		}
	}
	return edges
}

func (p Problem) allows(u, v weight.Vertex) bool {
	return p.Groups == nil || p.Groups[u] != p.Groups[v]
}
