package sparse

import "slices"

// The chains of a search form a tree. This file keeps the overlay at one of them, and
// looks in it for cycles.

// changes returns what a link drops and adds, in that order.
func (l *link) changes() (drop, add change) {
	return change{l.via, l.end, l.dropped, false}, change{l.from, l.via, l.added, true}
}

func (c *chainer) apply(l *link) {
	drop, add := l.changes()
	c.overlay.apply(drop)
	c.overlay.apply(add)
}

func (c *chainer) undo(l *link) {
	drop, add := l.changes()
	c.overlay.apply(add.undone())
	c.overlay.apply(drop.undone())
}

func (c *chainer) clearOverlay() {
	c.overlay.reset(c.s.nodes)
	c.current = noLink
}

// alive reports whether no link of a chain is known to close a cycle.
func (c *chainer) alive(at int32) bool {
	for ; c.anyDead && at != noLink; at = c.links[at].parent {
		if c.links[at].dead {
			return false
		}
	}
	return true
}

// moveTo changes the overlay to what it is after a link, by way of the last link that
// both chains share.
func (c *chainer) moveTo(target int32) {
	if c.overlay.crowded() {
		c.clearOverlay()
	}
	c.redo = c.redo[:0]
	for from, to := c.current, target; from != to; {
		if from > to { // a link comes after its parent
			c.undo(&c.links[from])
			from = c.links[from].parent
		} else {
			c.redo, to = append(c.redo, to), c.links[to].parent
		}
	}
	for _, at := range slices.Backward(c.redo) {
		c.apply(&c.links[at])
	}
	c.current = target
}

// markTail notes the vertices behind an open end, and which of their edges leads to it.
func (c *chainer) markTail(end vertex) {
	c.pop++
	previous, v := end, c.overlay.node(end).onward(none)
	for i := 0; i < tailLength && v != none; i++ {
		c.tail[uint32(v)%uint32(len(c.tail))] = tailMark{v, previous, c.pop}
		previous, v = v, c.overlay.node(v).onward(previous)
	}
}

// propose makes a chain the best move, unless it closes a cycle within the horizon.
func (c *chainer) propose(last link) {
	c.apply(&last)
	defer c.undo(&last)
	var m move
	for l := &last; ; l = &c.links[l.parent] {
		drop, add := l.changes()
		if add.gain > 0 && c.overlay.node(add.u).has(add.v) && c.closesCycle(add.u, add.v) {
			l.dead, c.anyDead = true, true
			return
		}
		m = append(m, add, drop)
		if l.parent == noLink {
			break
		}
	}
	m = slices.DeleteFunc(m, func(ch change) bool { return ch.gain == 0 })
	slices.Reverse(m)
	c.best, c.bestMove = last.total, m
}

func (c *chainer) closesCycle(u, v vertex) bool {
	previous := u
	for i := 0; i < horizon && v != none && v != u; i++ {
		previous, v = v, c.overlay.node(v).onward(previous)
	}
	return v == u
}
