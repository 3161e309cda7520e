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

// A draft is the paths with some changes that only its owner sees.
type draft struct {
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

func (d *draft) reset(base []node) {
	for _, x := range d.changed {
		d.place[x.slot] = 0
	}
	d.base, d.changed = base, d.changed[:0]
}

// crowded reports whether the table is half full. The other half has room for any one chain.
func (d *draft) crowded() bool { return len(d.changed) > len(d.place)/2 }

// slot returns the place of a vertex in the table, or the free place that it would get.
func (d *draft) slot(v vertex) uint32 {
	slot := uint32(uint64(v) * scramble.Golden >> (64 - placeBits))
	for d.place[slot] != 0 && d.changed[d.place[slot]-1].vertex != v {
		slot = (slot + 1) % uint32(len(d.place))
	}
	return slot
}

// node is for reading only.
func (d *draft) node(v vertex) *node {
	if at := d.place[d.slot(v)]; at != 0 {
		return &d.changed[at-1].node
	}
	return &d.base[v]
}

func (d *draft) own(v vertex) *node {
	slot := d.slot(v)
	if d.place[slot] == 0 {
		d.changed = append(d.changed, changedNode{d.base[v], v, slot})
		d.place[slot] = uint16(len(d.changed))
	}
	return &d.changed[d.place[slot]-1].node
}

// apply makes a change. One of no gain stands for no edge.
func (d *draft) apply(c change) {
	switch {
	case c.gain == 0:
	case c.adds:
		d.own(c.u).replace(none, arc{c.v, c.gain})
		d.own(c.v).replace(none, arc{c.u, c.gain})
	default:
		d.own(c.u).replace(c.v, arc{to: none})
		d.own(c.v).replace(c.u, arc{to: none})
	}
}

// allows reports whether a change can be made.
func (d *draft) allows(c change) bool {
	if c.gain == 0 {
		return true
	}
	if c.adds {
		return d.node(c.u).has(none) && d.node(c.v).has(none) && !d.node(c.u).has(c.v)
	}
	return d.node(c.u).has(c.v)
}

// commit makes the changes part of the paths.
func (d *draft) commit() {
	for _, x := range d.changed {
		d.base[x.vertex] = x.node
	}
}
