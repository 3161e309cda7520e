package latency

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A vertex gets candidates.Narrow partners from the caller's neighbours, and as many from
// the positions within reach of it. Listing those then costs less than trying its moves.
const reach = 100

// candidatesOf returns the vertices that moves try to join v to, best first.
// The list is built when first needed in each round.
func (s *search) candidatesOf(v weight.Vertex) []weight.Vertex {
	if s.listedIn[v] != s.round {
		s.listedIn[v] = s.round
		s.listCandidates(v)
	}
	return s.candidates[v]
}

func (s *search) listCandidates(v weight.Vertex) {
	list := slices.Grow(s.candidates[v][:0], 2*candidates.Narrow)
	offer := func(u weight.Vertex) {
		if u != tour.None && u != v && !slices.Contains(list, u) && !s.forbids(v, u) {
			list = append(list, u)
		}
	}
	for _, u := range s.partnersOf(v) {
		offer(u)
	}

	neighbours := s.Neighbours[v]
	if s.Sparse {
		for _, u := range neighbours[:min(2*candidates.Narrow, len(neighbours))] {
			offer(u)
		}
	} else {
		for rank, u := range s.nearby(v) {
			offer(u)
			if rank < len(neighbours) {
				offer(neighbours[rank])
			}
		}
	}
	s.effort.add(len(list))
	s.candidates[v] = list
}

// nearby returns the best partners of v that are visited at about the same time,
// padded with tour.None. A partner that suits v in a tour may belong at the other end
// of the order, so the caller's neighbours are not enough.
//
// A vertex is charged half the mean of its two present edges, as an estimate of
// its dual value. Otherwise every vertex would name the same few partners.
func (s *search) nearby(v weight.Vertex) (partners [candidates.Narrow]weight.Vertex) {
	var merits [candidates.Narrow]grid.Weight
	for rank := range partners {
		partners[rank] = tour.None
	}
	n, i := len(s.order), int(s.position[v])
	for j := max(i-reach, 0); j <= min(i+reach, n-1); j++ {
		u := s.order[j]
		if u == v {
			continue
		}
		merit := s.Weight(v, u) - (s.values.edgeInto(max(j, 1))+s.values.edgeInto(min(j+1, n-1)))/4
		rank := candidates.Narrow
		for rank > 0 && (partners[rank-1] == tour.None || merit > merits[rank-1]) {
			rank--
		}
		if rank < candidates.Narrow && !s.forbids(v, u) {
			copy(partners[rank+1:], partners[rank:])
			copy(merits[rank+1:], merits[rank:])
			partners[rank], merits[rank] = u, merit
		}
	}
	s.effort.add(min(2*reach, n))
	return partners
}
