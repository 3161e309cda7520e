package tour

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Patch merges the cycles of a cover into a tour, the smallest first, each by
// the best exchange of two edges of which a new one is among the candidates.
// Required edges stay. Once stop is true, it takes the first exchange it finds.
func Patch(g *grid.Grid, cover, required Links, candidates [][]weight.Vertex, stop func() bool) []weight.Vertex {
	p := patcher{grid: g, links: slices.Clone(cover), required: required, cycles: disjoint.New[weight.Vertex](g.Size)}
	bySize := make([][]weight.Vertex, g.Size+1)
	for _, cycle := range cover.Cycles() {
		for _, v := range cycle {
			p.cycles.Union(cycle[0], v)
		}
		bySize[len(cycle)] = append(bySize[len(cycle)], cycle[0])
	}
	var cycle []weight.Vertex
	for size := range g.Size {
		for _, start := range bySize[size] {
			if p.cycles.Size(start) != size {
				continue // merged since
			}
			cycle = p.links.Walk(cycle[:0], start)
			p.merge(cycle, candidates, stop)
			grown := p.cycles.Size(start)
			bySize[grown] = append(bySize[grown], start)
		}
	}
	return p.links.Walk(nil, 0)
}

// exchange replaces the edges u–uNext and v–vNext with u–v and uNext–vNext.
type exchange struct {
	u, uNext, v, vNext weight.Vertex
	gain               grid.Weight
}

type patcher struct {
	grid            *grid.Grid
	links, required Links
	cycles          disjoint.Sets[weight.Vertex]
	best            exchange
	outsider        weight.Vertex // where the hunt for any other cycle goes on
}

// merge joins a cycle to another. If no candidate leads out of it, any exchange will do.
func (p *patcher) merge(cycle []weight.Vertex, candidates [][]weight.Vertex, stop func() bool) {
	const none = math.MinInt64
	p.best.gain = none
	for _, u := range cycle {
		if candidates == nil || stop() {
			break
		}
		for _, v := range candidates[u] {
			p.try(u, v)
		}
	}
	// Required edges form paths, so each cycle has an edge that may go.
	free := cycle[slices.IndexFunc(cycle, func(u weight.Vertex) bool { return !p.required.Full(u) })]
	for ; p.best.gain == none; p.outsider = (p.outsider + 1) % weight.Vertex(len(p.links)) {
		p.try(free, p.outsider)
	}
	e := p.best
	p.links.replace(e.u, e.uNext, e.v)
	p.links.replace(e.v, e.vNext, e.u)
	p.links.replace(e.uNext, e.u, e.vNext)
	p.links.replace(e.vNext, e.v, e.uNext)
	p.cycles.Union(e.u, e.v)
}

// try keeps the best of the exchanges that add u–v, if that joins two cycles.
func (p *patcher) try(u, v weight.Vertex) {
	if p.cycles.Find(u) == p.cycles.Find(v) {
		return
	}
	g, joined := p.grid, p.grid.At(u, v)
	for _, uNext := range p.links[u] {
		for _, vNext := range p.links[v] {
			if p.required.Has(u, uNext) || p.required.Has(v, vNext) {
				continue
			}
			if gain := joined + g.At(uNext, vNext) - g.At(u, uNext) - g.At(v, vNext); gain > p.best.gain {
				p.best = exchange{u, uNext, v, vNext, gain}
			}
		}
	}
}
