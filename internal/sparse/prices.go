package sparse

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// blockSize is the number of vertices that one worker sweeps at a time. Their part
// of the core is about the size of a processor core's own cache.
const blockSize = 1 << 13

// topThree keeps the three greatest values that it is shown, greatest first. It begins
// at 0, which is what absent edges offer.
type topThree [3]gain

func (p *topThree) show(x gain) {
	p[2] = max(p[2], min(p[1], x))
	p[1] = max(p[1], min(p[0], x))
	p[0] = max(p[0], x)
}

// middle is the mean of the second and the third. Just two values lie above it.
func (p *topThree) middle() gain { return (p[1] + p[2]) >> 1 }

// prices has each vertex's price, and then a copy of them all from before the sweep.
// A worker reads the copy outside its own block, so the result does not depend on how
// the blocks are shared out.
type prices []gain

func (p prices) live() []gain { return p[:len(p)/2] }

func (p prices) freeze() { copy(p[len(p)/2:], p.live()) }

// block is a range of vertices.
type block struct{ first, size vertex }

func blockOf(from, to int) block { return block{vertex(from), vertex(to - from)} }

func (b block) has(v vertex) bool { return uint32(v-b.first) < uint32(b.size) }

// seenFrom returns the price of v as the worker of a block is to see it.
func (p prices) seenFrom(b block, v vertex) gain {
	offset := len(p) / 2
	if b.has(v) {
		offset = 0
	}
	return p[offset+int(v)]
}

// guessPrices gives each vertex half of the gain at which it has just two better edges,
// and returns the hubs, which get all of it.
//
// A hub here ties for very many partners, as the first few of a set of identical items
// do. Half each would be a standstill there, since neither the hub nor a partner could
// lower the bound by moving alone.
func (s *Solver) guessPrices(team parallel.Team) (hubs []bool) {
	n := s.graph.size()
	crowd, tie := 4*s.graph.list.Pairs()/n, s.graph.tie()
	hubs = make([]bool, n)
	team.For(n, blockSize, func(_, from, to int) {
		var arcs []arc
		for u := from; u < to; u++ {
			var best topThree
			arcs = s.graph.arcs(arcs[:0], vertex(u))
			for _, a := range arcs {
				best.show(a.gain)
			}
			s.prices[u] = best.middle() / 2
			if len(arcs) <= crowd {
				continue
			}
			if tied := slices.DeleteFunc(arcs, func(a arc) bool { return a.gain < best[2]-tie }); len(tied) > crowd {
				s.prices[u], hubs[u] = best.middle(), true
			}
		}
	})
	return hubs
}

// sweep sets each price to where just two of its arcs in the core are worth taking,
// and then each cut's bonus likewise. That is the best for each variable on its own.
func (s *Solver) sweep(team parallel.Team) {
	s.prices.freeze()
	team.For(s.graph.size(), blockSize, func(_, from, to int) {
		b, prices := blockOf(from, to), s.prices
		for u := b.first; b.has(u); u++ {
			var best topThree
			list, inside := &s.core[u], s.cuts.insideOf(u)
			for i := range list {
				best.show(list[i].gain - inside[i] - prices.seenFrom(b, list[i].to))
			}
			prices[u] = best.middle()
		}
		s.tuneCuts(s.cuts.within[from/blockSize], b)
	})
	s.tuneCuts(s.cuts.straddling, blockOf(0, s.graph.size()))
}
