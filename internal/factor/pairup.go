package factor

import (
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// pairUnmatched pairs the vertices that a matching leaves out, by absent edges.
func (p Problem) pairUnmatched(chosen []blossom.Edge, shares []int64) (joints []blossom.Edge, lossless bool) {
	matched := make([]bool, p.Grid.Size)
	for _, e := range chosen {
		matched[e.U], matched[e.V] = true, true
	}
	var single []weight.Vertex
	for _, v := range weight.Shuffled(p.Grid.Size) {
		if !matched[v] && v != p.Grid.Dummy { // whose edges add nothing
			single = append(single, v)
		}
	}
	// Place i is paired with place i^1. An odd one out is last, and should have
	// the least share.
	least := slices.Min(shares)
	lossless = rearrange(single, func(i int) bool {
		u := single[i]
		if i^1 == len(single) {
			return shares[u] == least
		}
		v := single[i^1]
		return shares[u]+shares[v] == 0 || p.allows(u, v) && 2*int64(p.Grid.At(u, v)) >= shares[u]+shares[v]
	})
	for i := 1; i < len(single); i += 2 {
		if p.allows(single[i-1], single[i]) {
			joints = append(joints, p.edge(single[i-1], single[i]))
		}
	}
	return joints, lossless
}

// closePaths strings the paths that a cover leaves open into one cycle.
func (p Problem) closePaths(chosen []blossom.Edge, absent int64) (joints []blossom.Edge, lossless bool) {
	g := p.Grid
	links := p.requiredLinks()
	for _, e := range chosen {
		links.Add(ends(e))
	}
	var walked []weight.Vertex
	var paths []weight.Pair
	done := make([]bool, g.Size)
	for _, v := range p.Tour {
		if !links.Full(v) && !done[v] {
			walked = links.Walk(walked, v)
			far := walked[len(walked)-1]
			// The higher end goes first, so that split vertices meet entry to exit.
			paths = append(paths, weight.Pair{max(v, far), min(v, far)})
			done[far] = true
		}
	}
	if len(walked) < 3 {
		return nil, len(walked) == 0
	}
	jointAfter := func(i int) blossom.Edge { return p.edge(paths[i%len(paths)][1], paths[(i+1)%len(paths)][0]) }
	// Every cover has two edges at the dummy, so their weight is no loss.
	free := func(e blossom.Edge) bool {
		u, v := ends(e)
		return e.Weight >= absent || u == g.Dummy || v == g.Dummy
	}
	lossless = rearrange(paths, func(i int) bool { return free(jointAfter(i)) && free(jointAfter(i+len(paths)-1)) })
	for i := range paths {
		joints = append(joints, jointAfter(i))
	}
	return joints, lossless
}

// rearrange swaps each item that is not content with random others, until both
// are. It reports whether all end up so.
func rearrange[T weight.Vertex | weight.Pair](items []T, content func(place int) bool) bool {
	rng, swaps := rand.New(rand.NewPCG(0, 0)), 100+8*len(items)
	for i := range items {
		for ; swaps > 0 && !content(i); swaps-- {
			j := rng.IntN(len(items))
			items[i], items[j] = items[j], items[i]
			if !content(i) || !content(j) {
				items[i], items[j] = items[j], items[i]
			}
		}
	}
	for i := range items {
		if !content(i) {
			return false
		}
	}
	return true
}
