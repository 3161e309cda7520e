package priced

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
)

// SolveListed solves a problem on sparse weights, with no auction and no scan
// of all pairs.
//
// It first relaxes the problem: a vertex may take half of an absent edge, with
// no partner. That needs only the listed edges. If the halves can then be paired
// up at no loss, the solution is optimal. Otherwise pricing takes over.
func SolveListed(p Problem, team parallel.Team) (Solution, error) {
	if team.Stop() {
		return Solution{}, blossom.ErrStopped
	}
	g, degrees := p.Grid, p.degrees()
	absent := int64(g.Scale(g.Weights.Sparse.Absent))
	listed := p.listedEdges()
	relaxed := make([]blossom.Edge, 0, len(listed)+2*g.Size)
	heaviest := make([][2]int64, g.Size)
	for _, e := range listed {
		if e.Weight -= absent; e.Weight > 0 {
			relaxed = append(relaxed, e)
			for _, v := range [2]int32{e.U, e.V} {
				heaviest[v] = [2]int64{max(heaviest[v][0], e.Weight), max(heaviest[v][1], min(heaviest[v][0], e.Weight))}
			}
		}
	}
	start := make([]int64, g.Size)
	for v, degree := range degrees {
		start[v] = heaviest[v][max(degree-1, 0)]
		for range degree {
			relaxed = append(relaxed, blossom.Edge{U: int32(v), V: int32(g.Size)})
		}
	}
	if team.Stop() {
		return Solution{}, blossom.ErrStopped
	}
	solver := blossom.New(degrees, relaxed, start)
	if err := solver.Solve(team.Stop); err != nil {
		return Solution{}, err
	}
	chosen, duals := solver.Chosen(), solver.Duals()
	for i := range chosen {
		chosen[i].Weight += absent
	}
	for v := range duals.Y {
		duals.Y[v] += absent
	}
	pairUp := p.pairUnmatched
	if p.Cover {
		pairUp = p.closePaths
	}
	joints, lossless := pairUp(chosen, absent)
	solution := p.solution(append(chosen, joints...), duals)
	if lossless {
		return solution, nil
	}
	joints = slices.DeleteFunc(joints, func(e blossom.Edge) bool { return e.Weight != absent || g.Weights.Sparse.Lists(e.U, e.V) })
	return Solve(p, Core{Edges: append(listed, joints...), Y: solution.Y}, team)
}

func (p Problem) listedEdges() (edges []blossom.Edge) {
	g, required := p.Grid, p.requiredPartners()
	for u := range int32(g.Weights.Size) {
		for _, link := range g.Weights.Sparse.Links(u) {
			if v := link.To; u < v && p.allows(u, v) && !slices.Contains(required[u], v) {
				edges = append(edges, blossom.Edge{U: u, V: v, Weight: int64(g.Scale(link.Weight))})
			}
		}
	}
	return edges
}

func (p Problem) allows(u, v int32) bool { return p.Groups == nil || p.Groups[u] != p.Groups[v] }

// pairUnmatched pairs the vertices that a matching leaves out, by absent edges.
func (p Problem) pairUnmatched(chosen []blossom.Edge, absent int64) (joints []blossom.Edge, lossless bool) {
	if absent == 0 {
		return nil, true
	}
	matched := make([]bool, p.Grid.Size)
	for _, e := range chosen {
		matched[e.U], matched[e.V] = true, true
	}
	var single []int32
	for v := range int32(p.Grid.Size) {
		if matched[v] {
			continue
		}
		if last := len(single) - 1; last >= 0 && p.allows(single[last], v) && p.Grid.At(single[last], v) >= absent {
			joints, single = append(joints, p.edge(single[last], v)), single[:last]
		} else {
			single = append(single, v)
		}
	}
	return joints, len(single) <= 1
}

// closePaths strings the paths that a cover leaves open into one cycle.
func (p Problem) closePaths(chosen []blossom.Edge, absent int64) (joints []blossom.Edge, lossless bool) {
	g := p.Grid
	links := tour.NewLinks(g.Size, p.Required)
	for _, e := range chosen {
		links.Add(e.U, e.V)
	}
	var cycle []int32
	var starts []int
	done := make([]bool, g.Size)
	for _, v := range p.Tour { // a pseudo-random order, which keeps listed pairs apart
		if !links.Full(v) && !done[v] {
			starts = append(starts, len(cycle))
			cycle = links.Walk(cycle, v)
			done[cycle[len(cycle)-1]] = true
		}
	}
	if len(cycle) < 3 {
		return nil, len(cycle) == 0
	}
	lossless = true
	for _, start := range starts {
		e := p.edge(cycle[(start+len(cycle)-1)%len(cycle)], cycle[start])
		// Every cover has two edges at the dummy, so their weight is no loss.
		lossless = lossless && (e.Weight >= absent || e.U == g.Dummy || e.V == g.Dummy)
		joints = append(joints, e)
	}
	return joints, lossless
}
