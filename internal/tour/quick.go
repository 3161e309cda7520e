package tour

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Quick returns a fair tour through the required edges, in about linear time.
func Quick(g *grid.Grid, required []weight.Pair, stop func() bool) []weight.Vertex {
	p := NewPaths(g.Size, required)
	if points := g.Weights.Points; points != nil && points.Dims == 2 {
		p.joinAcrossCentre(points, g.Weights.Size)
	} else if g.Weights.Sparse != nil {
		p.joinListed(g)
	}
	p.joinBySample(g, stop)
	return p.Tour(nil)
}

// joinAcrossCentre links each point to the two that lie opposite it, as seen
// from the centre. A long tour in the plane is nearly such a star.
func (p *Paths) joinAcrossCentre(points *weight.Points, n int) {
	// The angle is in the high half of a key, and the vertex in the low half.
	centre, keys := points.Centre(), make([]uint64, n)
	for v := range keys {
		at := points.At(weight.Vertex(v))
		keys[v] = uint64((math.Atan2(at[1]-centre[1], at[0]-centre[0])+4)*(1<<28))<<32 | uint64(v)
	}
	slices.Sort(keys)
	for i, key := range keys {
		p.Join(weight.Vertex(uint32(key)), weight.Vertex(uint32(keys[(i+(n-1)/2)%n])))
	}
}

// joinListed lets each vertex in turn take its heaviest listed edges that fit
// and beat an absent one.
func (p *Paths) joinListed(g *grid.Grid) {
	sparse := g.Weights.Sparse
	for u := range weight.Vertex(g.Weights.Size) {
		for joined := true; joined && !p.Full(u); {
			best := weight.Link{To: u, Weight: sparse.Absent}
			for _, link := range sparse.Links(u) {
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
	if g.Weights.Sparse != nil {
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
