package cuts

// The state on which tightening and stars work: one cut, spread out by position
// so that a move takes constant time.

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/slab"
)

// A tightener holds one cut at a time.
type tightener struct {
	*graph
	handles, teeth []part
	mask           []handleMask    // the handles that hold each position
	tooth          []int32         // the tooth that holds each position, or none
	atoms          []atomSizes     // of each tooth
	room           slab.Slab[node] // for the members of parts

	// The search on one part.
	inside, locked marks
	queue          gainQueue
	moved          []node

	work int
}

type atomSizes [1 << maxHandles]int32

// A part is a handle or a tooth.
type part struct {
	isTooth bool
	index   int32
	weight  int
	members []node
	settled bool // a tooth whose boundary is already 2
}

func newTightener(n int) tightener {
	return tightener{mask: make([]handleMask, n), tooth: slices.Repeat([]int32{none}, n), inside: newMarks(n), locked: newMarks(n)}
}

func (t *tightener) load(g *graph, c Cut) {
	t.graph = g
	for i, handle := range c.handles() {
		t.handles = t.addPart(t.handles, part{index: int32(i), weight: 1}, handle)
		for _, v := range t.handles[i].members {
			t.mask[v] |= 1 << i
		}
	}
	for i, tooth := range weigh(make([]weightedSet, 0, usualSet), c.teeth()) {
		t.teeth = t.addPart(t.teeth, part{isTooth: true, index: int32(i), weight: tooth.weight}, tooth.set)
		t.atoms = append(t.atoms, atomSizes{})
		for _, v := range t.teeth[i].members {
			t.tooth[v] = int32(i)
			t.atoms[i][t.mask[v]]++
		}
	}
	t.work += c.size()
}

// addPart appends p with the members of the set.
func (t *tightener) addPart(parts []part, p part, set Set) []part {
	p.members = t.room.Room(set.Len() + patience)
	for v := range set.All() {
		p.members = append(p.members, node(v))
	}
	return append(parts, p)
}

func (t *tightener) unload() {
	for _, handle := range t.handles {
		for _, v := range handle.members {
			t.mask[v] = 0
		}
	}
	for _, tooth := range t.teeth {
		for _, v := range tooth.members {
			t.tooth[v] = none
		}
	}
	t.handles, t.teeth, t.atoms = t.handles[:0], t.teeth[:0], t.atoms[:0]
	t.room.Reset()
}

// cut returns the sets as they now are, with the given right-hand side.
func (t *tightener) cut(rhs int, m *scratch) Cut {
	sets := m.sets.Room(len(t.handles) * (1 + len(t.teeth))) // no tooth weighs more than the handles
	for _, parts := range [...][]part{t.handles, t.teeth} {
		for _, p := range parts {
			set := m.expand(t.graph, p.members...)
			t.work += 2 * len(p.members)
			for range p.weight {
				sets = append(sets, set)
			}
		}
	}
	return m.canonical(int(t.nodes()), Cut{Sets: sets, RHS: rhs, Handles: len(t.handles)})
}

// allowed reports whether moving v neither makes nor empties an atom.
func (t *tightener) allowed(p *part, v node) bool {
	tooth, mask := t.tooth[v], t.mask[v]
	switch {
	case p.isTooth && tooth == none:
		return t.atoms[p.index][mask] > 0
	case p.isTooth:
		return tooth == p.index && t.atoms[tooth][mask] > 1
	case tooth == none:
		return true
	default:
		return t.atoms[tooth][mask] > 1 && t.atoms[tooth][mask^1<<p.index] > 0
	}
}

// move takes v into or out of the part.
func (t *tightener) move(p *part, v node) {
	if t.tooth[v] != none {
		t.atoms[t.tooth[v]][t.mask[v]]--
	}
	t.inside.toggle(v)
	switch {
	case !p.isTooth:
		t.mask[v] ^= 1 << p.index
	case t.inside.has(v):
		t.tooth[v] = p.index
	default:
		t.tooth[v] = none
	}
	if t.tooth[v] != none {
		t.atoms[t.tooth[v]][t.mask[v]]++
	}
}
