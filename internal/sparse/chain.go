package sparse

import "github.com/maxtsp/maxtsp/internal/heap"

// noLink is the parent of a chain's first link.
const noLink = -1

// A link is one exchange of a chain. From the open end that the chain has reached, it
// adds an edge to via, and drops the edge from there to end, which is the new open end.
// A gain of 0 stands for no edge: the first link adds none, and the last drops none.
type link struct {
	parent, depth int32
	from, via     vertex
	end           vertex
	added         gain
	dropped       gain
	// anchor is the chain's other open end, at which it may close, or none.
	anchor vertex
	total  int64 // the gain of all its exchanges
	dead   bool  // whether it was found to close a cycle
}

// chainer looks for an ejection chain that gains, and changes nothing. Each worker has one.
type chainer struct {
	s       *Solver
	links   []link
	queue   heap.Min[int32] // links, by their negated promise
	overlay overlay
	current int32 // the link up to which the overlay is changed
	redo    []int32
	anyDead bool

	// visits has the best promise with which a vertex became the open end.
	visits [mostSteps]visit
	// tail has the vertices that lie just behind the open end, on its own path.
	tail [1 << 8]tailMark
	// These count the searches and the marked tails. An entry of those two tables is valid
	// only if it has the current count, so neither is ever cleared.
	search, pop uint32

	best     int64
	bestMove move
}

type visit struct {
	key     vertex
	search  uint32
	promise int64
}

type tailMark struct {
	vertex, towardsEnd vertex
	pop                uint32
}

// A chain does not close a cycle of up to tailLength vertices, and a move none of up to
// horizon. Longer ones are rare, and patching them costs less than looking out for them.
// Without the first check, the gap on real graphs was more than twice as wide.
// The horizon also limits the links of a chain, and the vertices of a cut.
const tailLength, horizon = 12, 64

// find returns the best move that it finds from a start, or nil. It extends the most
// promising chain first, as Dijkstra's method does the shortest path.
func (c *chainer) find(from start) move {
	c.search++
	c.links, c.queue, c.best, c.bestMove, c.anyDead = c.links[:0], c.queue[:0], 0, nil, false
	c.clearOverlay()
	for _, a := range c.s.nodes[from.vertex] {
		if a.gain != requiredGain {
			c.push(link{parent: noLink, from: none, via: a.to, end: from.vertex, dropped: a.gain, anchor: a.to, total: -int64(a.gain)})
		}
	}
	for steps := from.steps; steps > 0 && len(c.queue) > 0; steps-- {
		key, at := c.queue.Pop()
		if !c.promising(-key) {
			break
		}
		if c.alive(at) {
			c.moveTo(at)
			c.extend(at)
		}
	}
	return c.bestMove
}

func (c *chainer) promising(promise int64) bool { return promise > c.best }

// push queues a link, unless its end was reached with more promise before. The promise
// is what the chain would gain if each open end got an edge at just its price.
func (c *chainer) push(l link) {
	promise := l.total + c.s.price(l.end) + c.s.price(l.anchor)
	key := l.end
	if l.anchor == none {
		key = ^key
	}
	v := &c.visits[uint32(key)%uint32(len(c.visits))]
	if !c.promising(promise) || l.parent != noLink && v.search == c.search && v.key == key && v.promise >= promise {
		return
	}
	*v = visit{key, c.search, promise}
	c.queue.Push(-promise, int32(len(c.links)))
	c.links = append(c.links, l)
}

// extend tries each arc of the core at the open end of a link.
func (c *chainer) extend(at int32) {
	l := c.links[at]
	if l.depth >= horizon {
		return
	}
	next := link{parent: at, depth: l.depth + 1, from: l.end, via: none, end: none, anchor: l.anchor, total: l.total}
	c.finishSide(next) // by leaving the end as it is
	own, marked := *c.overlay.node(l.end), false
	atAnchor := c.s.price(l.anchor)
	for _, a := range &c.s.core[l.end] {
		v := a.to
		next.via, next.added, next.total = v, a.gain, l.total+int64(a.gain)
		if !c.promising(next.total-c.s.price(v)+atAnchor) || own.has(v) || v == l.end || v == l.via {
			continue
		}
		if !marked {
			c.markTail(l.end)
			marked = true
		}
		mark := c.tail[uint32(v)%uint32(len(c.tail))]
		behind := mark.pop == c.pop && mark.vertex == v
		for _, drop := range *c.overlay.node(v) {
			if closesCycle := behind && drop.to != mark.towardsEnd; closesCycle || drop.gain == requiredGain {
				continue
			}
			l := next
			l.end, l.dropped, l.total = drop.to, drop.gain, next.total-int64(drop.gain)
			if drop.to == none {
				c.finishSide(l)
			} else {
				c.push(l)
			}
		}
	}
}

// finishSide takes a link that leaves no open end but the anchor. That is a whole move,
// and the chain may also go on from the anchor.
func (c *chainer) finishSide(l link) {
	if l.total > c.best {
		c.propose(l)
	}
	if l.anchor != none && l.via != l.anchor {
		l.end, l.anchor, l.dropped = l.anchor, none, 0
		c.push(l)
	}
}
