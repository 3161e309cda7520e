package sparse

import "github.com/maxtsp/maxtsp/internal/scramble"

// A change adds an edge with a gain, or drops it.
type change struct {
	u, v vertex
	gain gain
	adds bool
}

func (c change) undone() change { return change{c.u, c.v, c.gain, !c.adds} }

// A move is changes in the order in which they are to be made.
type move []change

// An overlay is the paths with some changes that only its owner sees.
type overlay struct {
	base []node
	// place is a hash table of indices into changed, plus one.
	place   [1 << placeBits]uint16
	changed []changedNode
}

// placeBits gives a table that stays in the fastest cache, and is nearly empty as a rule.
const placeBits = 12

type changedNode struct {
	node   node
	vertex vertex
	slot   uint32
}

func (o *overlay) reset(base []node) {
	for _, x := range o.changed {
		o.place[x.slot] = 0
	}
	o.base, o.changed = base, o.changed[:0]
}

// crowded reports whether the table is half full. The other half has room for any one chain.
func (o *overlay) crowded() bool { return len(o.changed) > len(o.place)/2 }

// slot returns the place of a vertex in the table, or the free place that it would get.
func (o *overlay) slot(v vertex) uint32 {
	slot := uint32(uint64(v) * scramble.Golden >> (64 - placeBits))
	for o.place[slot] != 0 && o.changed[o.place[slot]-1].vertex != v {
		slot = (slot + 1) % uint32(len(o.place))
	}
	return slot
}

// node is for reading only.
func (o *overlay) node(v vertex) *node {
	if at := o.place[o.slot(v)]; at != 0 {
		return &o.changed[at-1].node
	}
	return &o.base[v]
}

func (o *overlay) own(v vertex) *node {
	slot := o.slot(v)
	if o.place[slot] == 0 {
		o.changed = append(o.changed, changedNode{o.base[v], v, slot})
		o.place[slot] = uint16(len(o.changed))
	}
	return &o.changed[o.place[slot]-1].node
}

// apply makes a change. One of no gain stands for no edge.
func (o *overlay) apply(c change) {
	switch {
	case c.gain == 0:
	case c.adds:
		o.own(c.u).replace(none, arc{c.v, c.gain})
		o.own(c.v).replace(none, arc{c.u, c.gain})
	default:
		o.own(c.u).replace(c.v, arc{to: none})
		o.own(c.v).replace(c.u, arc{to: none})
	}
}

// allows reports whether a change can be made.
func (o *overlay) allows(c change) bool {
	if c.gain == 0 {
		return true
	}
	if c.adds {
		return o.node(c.u).has(none) && o.node(c.v).has(none) && !o.node(c.u).has(c.v)
	}
	return o.node(c.u).has(c.v)
}

// commit makes the changes part of the paths.
func (o *overlay) commit() {
	for _, x := range o.changed {
		o.base[x.vertex] = x.node
	}
}
