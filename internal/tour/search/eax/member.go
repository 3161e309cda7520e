package eax

import (
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// member is a tour of the population.
type member struct {
	landscape.Tour
	order []vertex
	place []vertex // the inverse of order
	rng   *rand.Rand

	// What it has from the present generation.
	cycles  cycles
	changes []landscape.Change
	work    int64
}

func newMember(t landscape.Tour, seed uint64) *member {
	order := t.Order()
	return &member{Tour: t, order: order, place: landscape.Inverse(order), rng: rand.New(rand.NewPCG(seed, 0))}
}

// cutAt returns the place after which the order has the edge between u and v.
// It reports false if the order lacks that edge.
func (m *member) cutAt(u, v vertex) (place vertex, found bool) {
	p, q := min(m.place[u], m.place[v]), max(m.place[u], m.place[v])
	if q == p+1 {
		return p, true
	}
	return q, p == 0 && int(q) == len(m.order)-1
}

// fits reports whether the tour has the edges that the changes remove, and lacks
// those that they add.
func (m *member) fits(changes []landscape.Change) bool {
	return !slices.ContainsFunc(changes, func(c landscape.Change) bool { return m.Nodes[c.U].Has(c.V) == c.Added })
}

// adopt makes the changes, which must leave a tour.
func (m *member) adopt(changes []landscape.Change) {
	cuts := make([]vertex, 0, 64) // room on the stack for most children
	for _, c := range changes {
		m.Apply(c)
		if at, found := m.cutAt(c.U, c.V); found && !c.Added {
			cuts = append(cuts, at)
		}
	}
	m.changes = append(m.changes, changes...)
	m.rewriteOrder(cuts)
}

// rewriteOrder makes the order follow the links again, after it was cut at some
// places. The longest stretch that is still whole stays where it is.
func (m *member) rewriteOrder(cuts []vertex) {
	slices.Sort(cuts)
	n := vertex(len(m.order))
	last, longest := cuts[0], cuts[0]+n-cuts[len(cuts)-1]
	for i := 1; i < len(cuts); i++ {
		if length := cuts[i] - cuts[i-1]; length > longest {
			last, longest = cuts[i], length
		}
	}
	v := m.order[last]
	previous := m.Nodes[v].To[0]
	if longest > 1 {
		previous = m.order[(last+n-1)%n]
	}
	at := last
	for range n - longest {
		previous, v = v, m.Nodes[v].Other(previous)
		at++
		if at == n {
			at = 0
		}
		m.order[at], m.place[v] = v, at
	}
	m.work += int64(n-longest) / landscape.CopiesPerWork
}
