package maxtsp

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/factor"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// matching finds M, the heaviest matching that leaves out at most one vertex.
func (r *run) matching(engine *factor.Engine) (mate []int, err error) {
	solution, err := engine.Matching()
	if err != nil {
		return nil, err
	}
	// What a heaviest matching leaves out can be paired only at weight 0.
	edges := edgesOf(solution)
	single := noVertex
	for v, partner := range r.mates(edges) {
		if partner == noVertex && single == noVertex {
			single = v
		} else if partner == noVertex {
			edges, single = append(edges, edge{single, v}), noVertex
		}
	}
	r.paper.Matching = r.sum(edges)
	return r.mates(edges), nil
}

// crossMatching finds M′, the heaviest matching whose edges join different cycles.
func (r *run) crossMatching(cycles [][]int, engine *factor.Engine) (mate []int, err error) {
	if len(cycles) == 1 {
		return r.mates(nil), nil
	}
	cycleOf := make([]weight.Group, r.grid.Size)
	for i, cycle := range cycles {
		for _, v := range cycle {
			cycleOf[v] = weight.Group(i)
		}
	}
	solution, err := engine.CrossMatching(cycleOf)
	if err != nil {
		return nil, err
	}
	edges := edgesOf(solution)
	edges = slices.DeleteFunc(edges, func(e edge) bool { return r.grid.Raised(weight.Vertex(e[0]), weight.Vertex(e[1])) })
	r.paper.CrossMatching = r.sum(edges)
	return r.mates(edges), nil
}

func (r *run) mates(matching []edge) []int {
	mate := slices.Repeat([]int{noVertex}, r.grid.Size)
	for _, e := range matching {
		mate[e[0]], mate[e[1]] = e[1], e[0]
	}
	return mate
}

// paperBound is U, but for w(C). A tour is two matchings, and for odd n one
// edge more, which may be taken to be its lightest. The same goes for its edges
// between cycles, and those inside cycles weigh at most inside.
func (r *run) paperBound(s structure, inside int64) grid.Weight {
	asTour := func(mate []int) (twice int64) {
		for u, v := range mate {
			if v != noVertex {
				twice += s.weight(u, v)
			}
		}
		if n := int64(len(mate)); n%2 == 1 {
			return twice + twice/(n-1)
		}
		return twice
	}
	if r.algorithm == Serdyukov {
		return grid.Weight(asTour(s.mate))
	}
	return grid.Weight(min(asTour(s.mate), inside+asTour(s.crossMate)))
}
