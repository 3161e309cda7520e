package sparse

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// separate drops the cuts that have lost their bonus, and finds more. It joins the
// vertices by the best edges first, and tries each set in which an edge closes a cycle.
func (s *Solver) separate(team parallel.Team) {
	edges, finished := s.coreEdges(team)
	if !finished {
		return
	}
	n := s.graph.size()
	s.cuts.dropIdle()
	if s.cuts.inside == nil {
		s.cuts.inside = make([][width]gain, n)
	}
	sep := separator{Solver: s, sets: disjoint.New[vertex](n), cyclic: make([]bool, n), ring: make([]vertex, n)}
	for v := range sep.ring {
		sep.ring[v] = vertex(v)
	}
	for i, e := range edges {
		if i%blockSize == 0 && team.Stop() {
			return
		}
		sep.join(e.u, e.v)
	}
	for v := range vertex(n) {
		sep.try(v)
	}
}

func (c *cuts) dropIdle() {
	idle := func(k cut) bool { return k.bonus == 0 }
	for i := range c.within {
		c.within[i] = slices.DeleteFunc(c.within[i], idle)
	}
	c.straddling = slices.DeleteFunc(c.straddling, idle)
}

func (c *cuts) add(k cut) {
	list := &c.straddling
	if first := k.members[0].vertex / blockSize; first == k.members[len(k.members)-1].vertex/blockSize {
		list = &c.within[first]
	}
	*list = append(*list, k)
}

type separator struct {
	*Solver
	sets    disjoint.Sets[vertex]
	cyclic  []bool   // at a root, whether an edge has closed a cycle since the set last grew
	ring    []vertex // links the members of each set
	members []member
}

func (s *separator) join(u, v vertex) {
	a, b := s.sets.Find(u), s.sets.Find(v)
	if a == b {
		s.cyclic[a] = true
		return
	}
	s.try(a)
	s.try(b)
	s.sets.Union(a, b)
	s.ring[a], s.ring[b] = s.ring[b], s.ring[a]
}

// try makes a cut of the set with this root, if it has a new cycle and needs a bonus.
func (s *separator) try(root vertex) {
	cyclic := s.cyclic[root]
	s.cyclic[root] = false
	if !cyclic || s.sets.Size(root) > horizon { // larger cuts gave no better bounds
		return
	}
	s.members = append(s.members[:0], member{vertex: root})
	for v := s.ring[root]; v != root; v = s.ring[v] {
		s.members = append(s.members, member{vertex: v})
	}
	slices.SortFunc(s.members, func(a, b member) int { return cmp.Compare(a.vertex, b.vertex) })
	k := cut{members: s.members}
	k.markArcs(s.core)
	// A cut that is there already falls short by next to nothing.
	if s.shortfall(&k, blockOf(0, s.graph.size())) > s.graph.tie() {
		s.cuts.add(cut{members: slices.Clone(s.members)})
	}
}
