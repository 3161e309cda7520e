package eax

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// reach is how far into a segment, from either end, a junction is looked for.
const reach = 100

// junction joins two subtours. It replaces the edges u–uNext and v–vNext with
// u–v and uNext–vNext.
type junction struct {
	u, uNext, v, vNext vertex
	loss               cost
}

// joinSmallest joins the smallest subtour to another by the cheapest junction
// that it finds. It reports false if none costs less than the limit.
func (b *breeder) joinSmallest(limit cost) bool {
	smallest, least := int32(0), vertex(math.MaxInt32)
	for i, size := range b.sizes {
		if size > 0 && size < least {
			smallest, least = int32(i), size
		}
	}
	b.parent.work += int64(len(b.cuts) / 4)
	limit = min(limit, -landscape.Fixed/2) // so that a required edge always exceeds it
	best := junction{loss: limit}
	for i, subtour := range b.subtourOf {
		if subtour != smallest {
			continue
		}
		first, last := b.segment(i)
		for at := first; at <= last; at++ {
			if at == first+reach {
				at = max(at, last-reach) // skip the middle
			}
			b.tryJunctions(b.parent.order[at], i, &best)
		}
	}
	if best.loss == limit {
		return false
	}
	b.join(best, smallest)
	return true
}

// tryJunctions tries the candidates of u, which lies in the given segment.
func (b *breeder) tryJunctions(u vertex, segment int, best *junction) {
	m := b.parent
	first, last := b.segment(segment)
	x := &m.Nodes[u]
	m.work += 2
	for _, c := range b.Candidates(u, landscape.Wide) {
		at := m.place[c.To]
		if first <= at && at <= last {
			continue
		}
		m.work++
		if b.subtourAt(at) == b.subtourOf[segment] {
			continue
		}
		y := &m.Nodes[c.To]
		for i, uNext := range x.To {
			for j, vNext := range y.To {
				open := c.Cost - x.Cost[i] - y.Cost[j] // the loss before the closing edge
				if open+max(b.Cheapest[uNext], b.Cheapest[vNext]) >= best.loss {
					continue
				}
				m.work++
				if closing, better := b.Below(vNext, uNext, best.loss-open); better {
					*best = junction{u, uNext, c.To, vNext, open + closing}
				}
			}
		}
	}
}

func (b *breeder) join(j junction, subtour int32) {
	m := b.parent
	b.record(m.Removal(j.u, j.uNext))
	b.record(m.Removal(j.v, j.vNext))
	b.record(landscape.Change{U: j.u, V: j.v, Cost: b.Cost(j.u, j.v), Added: true})
	b.record(landscape.Change{U: j.uNext, V: j.vNext, Cost: b.Cost(j.uNext, j.vNext), Added: true})
	other := b.subtourAt(m.place[j.v])
	for i, s := range b.subtourOf {
		if s == subtour {
			b.subtourOf[i] = other
		}
	}
	b.sizes[other] += b.sizes[subtour]
	b.sizes[subtour] = 0
}
