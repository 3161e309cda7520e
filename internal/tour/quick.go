package tour

import (
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Quick returns a fair tour through the required edges, in about linear time.
func Quick(g *grid.Grid, required []weight.Pair, stop func() bool) []weight.Vertex {
	p := NewPaths(g.Size, required)
	for u, v := range g.Weights.LikelyPairs() {
		p.Join(u, v)
	}
	if list := g.Weights.Listing(); list != nil {
		p.joinListed(list, g.Weights.Size)
	}
	p.joinBySample(g, stop)
	return p.Tour(nil)
}

// joinListed lets each vertex in turn take its heaviest listed edges that fit
// and beat an absent one.
func (p *Paths) joinListed(list *weight.EdgeList, n int) {
	for u := range weight.Vertex(n) {
		for joined := true; joined && !p.Full(u); {
			best := weight.Link{To: u, Weight: list.Absent}
			for _, link := range list.Links(u) {
				if link.Weight > best.Weight && p.Fits(u, link.To) {
					best = link
				}
			}
			joined = p.Join(u, best.To)
		}
	}
}

// joinBySample extends one path, each time by the best of a few other ends.
func (p *Paths) joinBySample(g *grid.Grid, stop func() bool) {
	var others []weight.Vertex // one end of each path
	for v := range weight.Vertex(g.Size) {
		if !p.Full(v) && v <= p.far[v] {
			others = append(others, v)
		}
	}
	sample := min(256, 1+(1<<18)/len(others))
	if g.Weights.Listed() {
		sample = min(sample, 2) // nearly all are absent
	}
	end, others := others[0], others[1:]
	for at := 0; len(others) > 0 && !stop(); {
		best, heaviest := 0, grid.Weight(-1)
		for range min(sample, len(others)) {
			at = (at + 1) % len(others)
			if w := g.At(end, others[at]); w > heaviest {
				best, heaviest = at, w
			}
			if g.Weights.Costly() && stop() {
				break
			}
		}
		next := p.far[others[best]]
		p.Join(end, others[best])
		others[best] = others[len(others)-1]
		end, others = next, others[:len(others)-1]
	}
}
