package sparse

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// Prices alone let a tight cluster close on itself. A cut is the subtour constraint of
// such a set of vertices: at least two edges must leave it. Its Lagrange multiplier is a
// bonus for each edge that does. The bonus is kept as a discount on the members' prices,
// which the edges inside pay back at both ends.
type cut struct {
	members []member // by rising vertex
	bonus   gain
}

type member struct {
	vertex vertex
	inside uint8 // a bit for each arc of its candidates that stays in the cut
}

func (k *cut) has(v vertex) bool {
	if v < k.members[0].vertex || v > k.members[len(k.members)-1].vertex {
		return false
	}
	_, found := slices.BinarySearchFunc(k.members, v, func(m member, v vertex) int { return cmp.Compare(m.vertex, v) })
	return found
}

// markArcs works out which arcs of the core stay in the cut.
func (k *cut) markArcs(core []candidates) {
	for i := range k.members {
		m := &k.members[i]
		m.inside = 0
		for slot, a := range &core[m.vertex] {
			if k.has(a.to) {
				m.inside |= 1 << slot
			}
		}
	}
}

type cuts struct {
	// within has the cuts that lie in each block, and straddling the rest.
	within     [][]cut
	straddling []cut
	// inside is what each arc of the core pays back. It is nil before the first cut.
	inside [][width]gain
	zeros  [width]gain
}

func (c *cuts) insideOf(u vertex) *[width]gain {
	if c.inside == nil {
		return &c.zeros
	}
	return &c.inside[u]
}

// charge has the arcs inside a cut pay back a further bonus.
func (c *cuts) charge(k *cut, bonus gain) {
	for _, m := range k.members {
		inside := &c.inside[m.vertex]
		for slot := range inside {
			inside[slot] += 2 * bonus * gain(m.inside>>slot&1)
		}
	}
}

// attachCuts brings the cuts up to date with a new core.
func (s *Solver) attachCuts(team parallel.Team) (finished bool) {
	clear(s.cuts.inside)
	attach := func(list []cut) {
		for i := range list {
			k := &list[i]
			k.markArcs(s.core)
			s.cuts.charge(k, k.bonus)
		}
	}
	attach(s.cuts.straddling)
	return team.For(len(s.cuts.within), 1, func(_, i, _ int) { attach(s.cuts.within[i]) })
}

// shortfall returns the further bonus at which just two edges leave a cut.
func (s *Solver) shortfall(k *cut, b block) gain {
	best := topThree{noGain, noGain, noGain}
	for _, m := range k.members {
		own, inside := s.prices[m.vertex], s.cuts.insideOf(m.vertex)
		best.show(-own) // two absent edges
		best.show(-own)
		for leaving := ^m.inside; leaving != 0; leaving &= leaving - 1 {
			slot := bits.TrailingZeros8(leaving)
			a := s.core[m.vertex][slot]
			best.show(a.gain - inside[slot] - own - s.prices.seenFrom(b, a.to))
		}
	}
	return -best.middle()
}

// tuneCuts sets the bonuses of some cuts, whose members all lie in one block.
func (s *Solver) tuneCuts(list []cut, b block) {
	for i := range list {
		k := &list[i]
		// No bonus has reason to exceed the greatest gain, and so none can overflow.
		change := min(max(s.shortfall(k, b), -k.bonus), 1<<gainBits-k.bonus)
		k.bonus += change
		s.cuts.charge(k, change)
		for _, m := range k.members {
			s.prices[m.vertex] -= change
		}
	}
}
