package sparse

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// width is the number of arcs that a vertex has in the core. They fill a cache line.
const width = 8

// candidates are the core at one vertex: its arcs of greatest reduced gain, best
// first. Where it has too few, the rest are loops of noGain.
type candidates [width]arc

const noGain = -requiredGain

// A rank orders the arcs of a vertex. Its high half is the reduced gain, and its low half
// is the place of the arc.
type rank = int64

// selectCore is a sweep over the whole graph. It keeps the arcs that are best under the
// prices, and sets each price that is not held.
func (s *Solver) selectCore(held []bool, team parallel.Team) (finished bool) {
	s.prices.freeze()
	finished = team.For(s.graph.size(), blockSize, func(_, from, to int) {
		var arcs []arc
		var ranks []rank
		b := blockOf(from, to)
		for u := b.first; b.has(u); u++ {
			arcs, ranks = s.graph.arcs(arcs[:0], u), ranks[:0]
			var best topThree
			for i, a := range arcs {
				value := a.gain - s.prices.seenFrom(b, a.to)
				best.show(value)
				ranks = append(ranks, rank(value)<<32|rank(i))
			}
			if held == nil || !held[u] {
				s.prices[u] = best.middle()
			}
			s.core[u] = candidatesOf(u, arcs, ranks)
		}
	})
	return finished && s.attachCuts(team)
}

// candidatesOf picks the arcs of greatest rank.
func candidatesOf(u vertex, arcs []arc, ranks []rank) (list candidates) {
	const unfilled = math.MinInt64
	var top [width]rank
	for i := range top {
		top[i] = unfilled
	}
	for _, r := range ranks {
		if r < top[width-1] {
			continue
		}
		for i := range top {
			top[i], r = max(top[i], r), min(top[i], r)
		}
	}
	for i, r := range top {
		list[i] = arc{u, noGain}
		if r != unfilled {
			list[i] = arcs[uint32(r)]
		}
	}
	return list
}
