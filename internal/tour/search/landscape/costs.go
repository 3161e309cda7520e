package landscape

import (
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/scramble"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
)

// A cache has some slots for each vertex, but few enough to stay in the
// processor's second-level cache.
const slotsPerVertex, mostSlots = 16, 1 << 15

// Costs gives one goroutine the cost of any edge. It remembers those that were
// asked for lately, since moves try the same few over and over, and a weight may
// be a long computation or a distant entry of a large matrix.
type Costs struct {
	*Landscape
	slots []slot
	shift int // from a hash to its slot
}

type slot struct {
	edge uint64 // 0, which is no edge, if the slot is empty
	cost Cost
}

// NewCosts returns an empty cache.
func (l *Landscape) NewCosts() Costs {
	size := bits.Len(uint(min(slotsPerVertex*l.Size(), mostSlots) - 1))
	return Costs{l, make([]slot, 1<<size), 64 - size}
}

// Cost returns the cost of the edge between two different vertices, as if it
// were not required.
func (c *Costs) Cost(u, v Vertex) Cost {
	edge := key(u, v)
	s := &c.slots[edge*scramble.Golden>>(c.shift&63)]
	if s.edge != edge {
		*s = slot{edge, c.find(u, v)}
	}
	return s.cost
}

// Below reports whether an edge costs less than a limit. To save asking for
// weights, it may overlook an edge that is cheap and yet no candidate.
func (c *Costs) Below(u, v Vertex, limit Cost) (cost Cost, below bool) {
	if limit <= c.horizon[v] {
		u, v = v, u
	}
	if limit > c.horizon[u] {
		cost = c.Cost(u, v)
		return cost, cost < limit
	}
	for _, candidate := range c.Candidates(u, candidates.Wide) {
		if candidate.To == v {
			return candidate.Cost, candidate.Cost < limit
		}
	}
	return 0, false
}

func (l *Landscape) find(u, v Vertex) Cost {
	if l.Costly() {
		for _, c := range l.Candidates(u, candidates.Wide) {
			if c.To == v {
				return c.Cost
			}
		}
	}
	return l.weigh(u, v)
}

func key(u, v Vertex) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

// Hash returns 64 well-mixed bits for an edge.
func Hash(u, v Vertex) uint64 {
	h := key(u, v) * scramble.Golden
	return (h ^ h>>29) * scramble.Golden
}
