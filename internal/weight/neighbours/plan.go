package neighbours

import (
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// The first rounds have few probes, since the votes improve fast. Each has twice
// those of the last, until the probes cost several times what the votes do.
const firstProbes, doublings = 8, 2

// plan lists, for each panel, the vertices that are to probe it in a round.
func (s *search) plan(round int, team parallel.Team) adjacency.Lists[int32] {
	count, cells := firstProbes<<min(round, doublings), s.table.Cells()
	contacts, chosen := s.contacts(), slices.Repeat([]int32{none}, s.size*count)
	ballots := make([]*ballot, team.Workers)
	team.For(s.size, parallel.ListsPerTask, func(worker, from, to int) {
		if ballots[worker] == nil {
			ballots[worker] = &ballot{votes: make([]uint16, s.panels)}
		}
		b := ballots[worker]
		for u := weight.Vertex(from); u < weight.Vertex(to); u++ {
			b.pollContacts(contacts, u)
			b.favourCells(cells, u, round)
			b.elect(chosen[int(u)*count:][:count], s.visits.of(u))
		}
	})
	byPanel := adjacency.NewBuilder[int32](s.panels)
	for _, panel := range chosen {
		if panel != none {
			byPanel.Count(int(panel))
		}
	}
	byPanel.Allocate()
	for u := range s.size {
		for _, panel := range chosen[u*count:][:count] {
			if panel != none {
				byPanel.Put(int(panel), int32(u))
			}
		}
	}
	return byPanel.Lists()
}

// contacts are, for each vertex, its partners and then some of those that list it.
type contacts struct {
	vertices []weight.Vertex
	counts   []uint8
}

// mostContacts keeps a hub, which very many list, from costing its partners more than others do.
const mostContacts = length + length/2

func (c contacts) of(u weight.Vertex) []weight.Vertex {
	return c.vertices[int(u)*mostContacts:][:c.counts[u]]
}

func (c contacts) add(u, v weight.Vertex) {
	c.vertices[int(u)*mostContacts+int(c.counts[u])] = v
	c.counts[u]++
}

func (s *search) contacts() contacts {
	c := contacts{make([]weight.Vertex, s.size*mostContacts), make([]uint8, s.size)}
	for u := range weight.Vertex(s.size) {
		for _, e := range s.list(u).used() {
			c.add(u, e.to)
		}
	}
	for u := range weight.Vertex(s.size) {
		for _, e := range s.list(u).used() {
			if c.counts[e.to] < mostContacts && !slices.Contains(c.of(e.to), u) {
				c.add(e.to, u)
			}
		}
	}
	return c
}

// visits has a bit for each vertex and each panel that it has probed. Among more than
// mostBits panels some share a bit, and a pair that this hides from one end can
// still be found from the other.
type visits struct {
	words []uint64
	width int // words for each vertex: a power of two
}

// mostBits is about ten times the probes of a vertex.
const mostBits = 2048

func newVisits(n, panels int) visits {
	width := 1 << bits.Len(uint(min(panels, mostBits)-1)/64)
	return visits{make([]uint64, n*width), width}
}

func (v visits) of(u weight.Vertex) panelSet { return v.words[int(u)*v.width:][:v.width] }

// panelSet is the visits of one vertex. Panel numbers wrap round at its length.
type panelSet []uint64

func (s panelSet) has(panel uint32) bool { return s[int(panel/64)&(len(s)-1)]>>(panel%64)&1 == 1 }

func (s panelSet) add(panel uint32) { s[int(panel/64)&(len(s)-1)] |= 1 << (panel % 64) }
