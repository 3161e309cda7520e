package search

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// kickWalk is the most steps between the two cycles of a kick.
const kickWalk = 6

// kick shakes the tour by two random alternating cycles near each other. The
// first would split the tour and the second joins it again, so no sequential
// move takes them back. With two edges in each it is the double bridge. It
// reports false if the draw did not give a tour.
func (s *searcher) kick() bool {
	t := &s.trial
	origin := s.randomVertex()
	if len(s.sore) > 0 && s.rng.IntN(2) == 0 {
		origin = s.sore[s.rng.IntN(1+s.rng.IntN(len(s.sore)))].to
	}
	if !s.wander(0, origin) || s.keepsTour(t) {
		return false
	}
	size := t.size
	for range 8 {
		v := t.ends[s.rng.IntN(2*size)]
		for range 1 + s.rng.IntN(kickWalk) {
			if near := s.candidatesOf(v); len(near) > 0 {
				v = near[s.rng.IntN(len(near))].to
			}
			v = s.vertices[v].to[s.rng.IntN(2)]
		}
		if s.wander(size, v) && s.keepsTour(t) {
			s.apply(t)
			return true
		}
	}
	return false
}

func (s *searcher) randomVertex() weight.Vertex {
	return weight.Vertex(s.rng.Int32N(int32(len(s.vertices))))
}

// findSore lists the vertices whose edges cost the most beyond what their two
// best candidates would. Where the bound is tight, the whole gap is in a few.
func (s *searcher) findSore() {
	s.sore = s.sore[:0]
	most := 16 + len(s.vertices)/64
	var least int64
	for v, x := range s.vertices {
		near := s.candidatesOf(weight.Vertex(v))
		if len(near) < 2 {
			continue
		}
		if regret := max(x.cost[0], x.cost[1]) - near[1].cost; regret > least {
			if s.sore = append(s.sore, candidate{weight.Vertex(v), regret}); len(s.sore) == 4*most {
				s.keepSorest(most)
				least = s.sore[most-1].cost
			}
		}
	}
	s.keepSorest(most)
}

func (s *searcher) keepSorest(most int) {
	slices.SortFunc(s.sore, func(a, b candidate) int { return cmp.Compare(b.cost, a.cost) })
	s.sore = s.sore[:min(most, len(s.sore))]
}

// wander adds a random alternating cycle from v to the first size removed edges
// of the trial. All its new edges but the last are candidates.
func (s *searcher) wander(size int, v weight.Vertex) bool {
	t := &s.trial
	end := size + 2 + s.rng.IntN(2)
	for i := size; i < end; i++ {
		s.work += 4
		if i > size {
			loose := t.ends[2*i-1]
			near := s.candidatesOf(loose)
			if v = s.randomVertex(); len(near) > 0 && s.rng.IntN(16) > 0 {
				v = near[s.rng.IntN(len(near))].to
			}
			if v == loose || s.vertices[loose].linked(v) {
				return false
			}
		}
		side := s.rng.IntN(2)
		next := s.vertices[v].to[side]
		if s.vertices[v].cost[side] == fixedCost || t.removes(i, v, next) {
			return false
		}
		t.ends[2*i], t.ends[2*i+1] = v, next
	}
	t.alternate(size, end)
	return t.ends[2*size] != t.ends[2*end-1]
}
