package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// fewPerVertex is how many edges at a vertex are taken at a time: into the first LP, from
// pricing, or from a pass that finds too many. It is twice what a tour has.
const fewPerVertex = 4

// newRoot returns the subproblem of all tours through the required edges.
func newRoot(in *instance, candidates [][]weight.Vertex, penalties []float64) *subproblem {
	s := &subproblem{degrees: make([]place, in.n)}
	for v := range s.degrees {
		s.degrees[v].state = lp.Basic
	}
	s.addTourEdges(in)
	s.addCandidates(in, candidates)
	held := s.holdGroups(in)
	for _, c := range checked(in.n, clusterCuts(in, s.columns, penalties)) {
		if !held[c.Hash()] {
			s.addRow(c)
		}
	}
	s.origin = make([]scaled, in.n)
	span := scaled(in.grid.Span)
	for v, penalty := range penalties {
		s.origin[in.position[v]] = max(-span, min(toScaled(penalty, 0), span))
	}
	return s
}

// addTourEdges adds the edges between neighbouring positions, which include the
// required ones. Raised edges are left to the pricing, here and among the
// candidates, so that their huge costs reach the LP only if it cannot do without.
func (s *subproblem) addTourEdges(in *instance) {
	required := tour.NewLinks(in.n, in.required)
	for i, u := range in.vertex {
		v := in.vertex[(i+1)%in.n]
		if required.Has(u, v) {
			s.columns = append(s.columns, column{edge: in.edgeOf(u, v), fixing: taken})
		} else if !in.grid.Raised(u, v) {
			s.columns = append(s.columns, column{edge: in.edgeOf(u, v)})
		}
	}
}

// addCandidates adds each other candidate once, from the end that ranks it higher.
func (s *subproblem) addCandidates(in *instance, candidates [][]weight.Vertex) {
	for i, partners := range candidates {
		u := weight.Vertex(i)
		for rank, v := range partners {
			p, theirs := in.pairOf(u, v), slices.Index(candidates[v], u)
			onTour := p.v-p.u <= 1 || int(p.v-p.u) == in.n-1
			leftToThem := theirs >= 0 && (theirs < rank || theirs == rank && v < u)
			if onTour || leftToThem || slices.Contains(partners[:rank], v) || in.grid.Raised(u, v) {
				continue
			}
			if rank < fewPerVertex {
				s.columns = append(s.columns, column{edge: in.edgeOf(u, v)})
			} else {
				s.reserve = append(s.reserve, in.edgeOf(u, v))
			}
		}
	}
}
