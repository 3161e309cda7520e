package latency

import "slices"

const (
	// denseNeighbours and sparseNeighbours are how many of the caller's neighbours become candidates.
	denseNeighbours  = 5
	sparseNeighbours = 10
	// nearbyPartners is how many candidates come from the positions around a vertex.
	nearbyPartners = 4
	// maxReach caps how many positions are scanned on each side for them.
	maxReach = 200
)

// candidatesOf returns the vertices that moves try to join v to, best first.
// The list is built when first needed in each round.
func (s *search) candidatesOf(v int) []int32 {
	if s.listedIn[v] != s.round {
		s.listedIn[v] = s.round
		s.listCandidates(v)
	}
	return s.candidates[v]
}

func (s *search) listCandidates(v int) {
	list := slices.Grow(s.candidates[v][:0], sparseNeighbours)
	offer := func(u int) {
		if u >= 0 && u != v && !slices.Contains(list, int32(u)) && !s.forbids(v, u) {
			list = append(list, int32(u))
		}
	}
	for _, u := range s.partnersOf(v) {
		offer(u)
	}

	neighbours := s.problem.neighbours(v)
	if s.problem.Sparse {
		for _, u := range neighbours[:min(sparseNeighbours, len(neighbours))] {
			offer(int(u))
		}
	} else {
		nearby := s.nearby(v)
		for rank := range max(nearbyPartners, denseNeighbours) {
			if rank < nearbyPartners {
				offer(nearby[rank])
			}
			if rank < min(denseNeighbours, len(neighbours)) {
				offer(int(neighbours[rank]))
			}
		}
	}
	s.effort.add(len(list))
	s.candidates[v] = list
}

// nearby returns the best partners of v that are visited at about the same time,
// padded with −1. A partner that suits v in a tour may belong at the other end
// of the order, so the caller's neighbours are not enough.
//
// A vertex is charged half the mean of its two present edges, as an estimate of
// its dual value. Otherwise every vertex would name the same few partners.
func (s *search) nearby(v int) (partners [nearbyPartners]int) {
	var merits [nearbyPartners]int64
	for rank := range partners {
		partners[rank] = -1
	}
	n, i := len(s.order), int(s.position[v])
	reach := min(n/10+8, maxReach)
	for j := max(i-reach, 0); j <= min(i+reach, n-1); j++ {
		u := s.order[j]
		if u == v {
			continue
		}
		merit := s.weight(v, u) - (s.edgeInto(max(j, 1))+s.edgeInto(min(j+1, n-1)))/4
		rank := nearbyPartners
		for rank > 0 && (partners[rank-1] < 0 || merit > merits[rank-1]) {
			rank--
		}
		if rank < nearbyPartners && !s.forbids(v, u) {
			copy(partners[rank+1:], partners[rank:])
			copy(merits[rank+1:], merits[rank:])
			partners[rank], merits[rank] = u, merit
		}
	}
	s.effort.add(min(2*reach, n))
	return partners
}
