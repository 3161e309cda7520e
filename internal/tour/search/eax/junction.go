package eax

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// junction joins two subtours. It replaces the edges u–uNext and v–vNext with
// u–v and uNext–vNext.
type junction struct {
	u, uNext, v, vNext vertex
	loss               cost
}

// joinSmallest joins the smallest subtour to another by the cheapest junction
// that it finds. It reports false if none costs less than the limit.
func (r *recombiner) joinSmallest(limit cost) bool {
	smallest, least := int32(0), vertex(math.MaxInt32)
	for i, size := range r.sizes {
		if size > 0 && size < least {
			smallest, least = int32(i), size
		}
	}
	r.parent.work += int64(len(r.cuts) / 4)
	limit = min(limit, -landscape.Fixed/2) // so that a required edge always exceeds it
	best := junction{loss: limit}
	for i, subtour := range r.subtourOf {
		if subtour != smallest {
			continue
		}
		first, last := r.segment(i)
		for _, u := range r.parent.order[first : last+1] {
			r.tryJunctions(u, i, &best)
		}
	}
	if best.loss == limit {
		return false
	}
	r.join(best, smallest)
	return true
}

// tryJunctions tries the candidates of u, which lies in the given segment.
func (r *recombiner) tryJunctions(u vertex, segment int, best *junction) {
	m := r.parent
	first, last := r.segment(segment)
	x := &m.Nodes[u]
	m.work += 2
	for _, c := range r.Candidates(u, candidates.Wide) {
		at := m.place[c.To]
		if first <= at && at <= last {
			continue
		}
		m.work++
		if r.subtourAt(at) == r.subtourOf[segment] {
			continue
		}
		y := &m.Nodes[c.To]
		for i, uNext := range x.To {
			for j, vNext := range y.To {
				open := c.Cost - x.Cost[i] - y.Cost[j] // the loss before the closing edge
				if open+max(r.Cheapest[uNext], r.Cheapest[vNext]) >= best.loss {
					continue
				}
				m.work++
				if closing, better := r.Below(vNext, uNext, best.loss-open); better {
					*best = junction{u, uNext, c.To, vNext, open + closing}
				}
			}
		}
	}
}

func (r *recombiner) join(j junction, subtour int32) {
	m := r.parent
	r.record(m.Removal(j.u, j.uNext))
	r.record(m.Removal(j.v, j.vNext))
	r.record(landscape.Change{U: j.u, V: j.v, Cost: r.Cost(j.u, j.v), Added: true})
	r.record(landscape.Change{U: j.uNext, V: j.vNext, Cost: r.Cost(j.uNext, j.vNext), Added: true})
	other := r.subtourAt(m.place[j.v])
	for i, s := range r.subtourOf {
		if s == subtour {
			r.subtourOf[i] = other
		}
	}
	r.sizes[other] += r.sizes[subtour]
	r.sizes[subtour] = 0
}
