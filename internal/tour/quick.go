package tour

import (
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	// quickWeights is how many weights Quick looks at before it heeds a stop: some milliseconds.
	quickWeights = 1 << 18
	// window is how many ends it chooses each next one from, which is what it costs a vertex.
	window = 32
)

// Quick returns a fair tour through the required edges, in about linear time. It
// heeds stop only once it has done some milliseconds of work, or if weights are costly.
func Quick(g *grid.Grid, required []weight.Pair, stop func() bool) []weight.Vertex {
	p := NewPaths(g.Size, required)
	for u, v := range g.Weights.LikelyPairs() {
		p.Join(u, v)
	}
	if list := g.Weights.Listing(); list != nil {
		p.joinListed(list, g.Weights.Size)
	}
	p.joinNearby(g, stop)
	return p.Tour(nil)
}

// joinListed lets each vertex in turn take its heaviest listed edges that fit
// and beat an absent one.
func (p *Paths) joinListed(list *weight.EdgeList, n int) {
	for u := range weight.Vertex(n) {
		for joined := true; joined && !p.Full(u); {
			best, heaviest := u, list.Absent
			for v, w := range list.Links(u) {
				if w > heaviest && p.Fits(u, v) {
					best, heaviest = v, w
				}
			}
			joined = p.Join(u, best)
		}
	}
}

// oneEndEach lists an end of each path, in rising order.
func (p *Paths) oneEndEach() (ends []weight.Vertex) {
	for v := range weight.Vertex(len(p.far)) {
		if !p.Full(v) && v <= p.far[v] {
			ends = append(ends, v)
		}
	}
	return ends
}

// joinNearby extends one path, each time by the best of the next few ends in the
// order of the vertices, in which most sources put good partners close. The first of
// those is always taken within a few turns, or ends that suit nobody would fill the window.
func (p *Paths) joinNearby(g *grid.Grid, stop func() bool) {
	others, costly := p.oneEndEach(), g.Weights.Costly()
	end, others := p.far[others[0]], others[1:]
	for turn, waited := 0, 0; len(others) > 0; turn, others = turn+1, others[1:] {
		if turn > quickWeights/window && stop() {
			return
		}
		best, heaviest := 0, grid.Weight(-1)
		for i := 0; i < min(window, len(others)) && waited <= 2*window; i++ {
			if costly && stop() {
				return
			}
			if w := g.At(end, others[i]); w > heaviest {
				best, heaviest = i, w
			}
		}
		waited++
		if best == 0 {
			waited = 0
		}
		chosen := others[best]
		copy(others[1:], others[:best])
		next := p.far[chosen]
		p.Join(end, chosen)
		end = next
	}
}
