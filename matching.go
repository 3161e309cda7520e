package maxtsp

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/solve"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// unmatched is the mate of a vertex that has none.
const unmatched = -1

// matching finds M, the heaviest matching that leaves out at most one vertex.
func matching(task solve.Task) ([]weight.Pair, error) {
	solution, err := task.Engine.Matching()
	if err != nil {
		return nil, err
	}
	// What a heaviest matching leaves out can be paired only at weight 0.
	edges := solution.Edges
	var single []weight.Vertex
	for v, mate := range mates(task.Grid.Size, edges) {
		if mate == unmatched {
			single = append(single, weight.Vertex(v))
		}
	}
	for ; len(single) >= 2; single = single[2:] {
		edges = append(edges, weight.Pair(single))
	}
	return edges, nil
}

// crossMatching finds M′, the heaviest matching whose edges join different cycles.
func crossMatching(task solve.Task, cycles [][]int) ([]weight.Pair, error) {
	if len(cycles) == 1 {
		return nil, nil
	}
	cycleOf := make([]weight.Group, task.Grid.Size)
	for i, cycle := range cycles {
		for _, v := range cycle {
			cycleOf[v] = weight.Group(i)
		}
	}
	solution, err := task.Engine.CrossMatching(cycleOf)
	if err != nil {
		return nil, err
	}
	// A forbidden edge weighs 0 on the grid, so the matching loses nothing with it.
	return slices.DeleteFunc(solution.Edges, func(e weight.Pair) bool { return task.Grid.Raised(e[0], e[1]) }), nil
}

func mates(n int, matching []weight.Pair) []int {
	mate := slices.Repeat([]int{unmatched}, n)
	for _, e := range matching {
		mate[e[0]], mate[e[1]] = int(e[1]), int(e[0])
	}
	return mate
}

// matchingBound is the part of the bound U that comes from the matchings; the
// other part is w(C). A tour is two matchings, and for odd n one edge more, which
// may be taken to be its lightest. The same goes for its edges between cycles,
// and those inside cycles weigh at most inside.
func (a approximation) matchingBound(s structure, inside int64, g *grid.Grid) grid.Weight {
	limit := s.asTour(s.mate)
	if a.algorithm != Serdyukov {
		limit = min(limit, inside+s.asTour(s.crossMate))
	}
	// Two matchings fall short by one shortfall, and the odd edge by less than two.
	return grid.Weight(limit) + 3*shortfall(g)
}

// asTour is twice the weight of a matching, times n/(n−1) for odd n.
func (s structure) asTour(mate []int) (twice int64) {
	for u, v := range mate {
		if v != unmatched {
			twice += s.weight(u, v)
		}
	}
	if n := int64(len(mate)); n%2 == 1 {
		return twice + twice/(n-1)
	}
	return twice
}
