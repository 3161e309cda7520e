package cuts

import (
	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/slab"
)

// scratch is the memory of the graphs, sets and cuts that last for one search. A search
// makes thousands of them, and keeps a few.
type scratch struct {
	nodes     slab.Slab[node]
	lists     slab.Slab[[]node]
	reals     slab.Slab[float64]
	edges     slab.Slab[edge]
	arcs      slab.Slab[arc]
	arcLists  slab.Slab[[]arc]
	graphs    slab.Slab[graph]
	intervals slab.Slab[Interval]
	sets      slab.Slab[Set]
	teeth     slab.Slab[tooth]
}

func (m *scratch) reset() {
	m.nodes.Reset()
	m.lists.Reset()
	m.reals.Reset()
	m.edges.Reset()
	m.arcs.Reset()
	m.arcLists.Reset()
	m.graphs.Reset()
	m.intervals.Reset()
	m.sets.Reset()
	m.teeth.Reset()
}

// singletons returns the partition in which each node of g is alone.
func (m *scratch) singletons(g *graph) disjoint.Sets[node] {
	groups := m.nodes.Take(int(g.nodes()))
	for v := range groups {
		groups[v] = -1
	}
	return groups
}

func (m *scratch) copySet(s Set) Set { return append(m.intervals.Room(len(s)), s...) }
