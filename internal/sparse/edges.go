package sparse

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// An edge has a value by which it is ranked.
type edge struct {
	u, v  vertex
	value gain
}

// ranked returns the edges that collect appends for each block, greatest value first.
// It reports false if the team was stopped.
func (s *Solver) ranked(team parallel.Team, collect func(edges []edge, b block) []edge) (edges []edge, finished bool) {
	n := s.graph.size()
	parts, scratch := make([][]edge, n/blockSize+1), make([][]edge, team.Workers)
	if !team.For(n, blockSize, func(worker, from, to int) {
		scratch[worker] = collect(scratch[worker][:0], blockOf(from, to))
		parts[from/blockSize] = append([]edge(nil), scratch[worker]...)
	}) {
		return nil, false
	}
	return sortEdges(parts, team)
}

// sortEdges is a stable radix sort of all the parts.
func sortEdges(parts [][]edge, team parallel.Team) (sorted []edge, finished bool) {
	const digitBits, digits = 11, 3 // which cover 32 bits, with counts that stay in the cache
	digit := func(e edge, place int) uint32 {
		return uint32(math.MaxInt32-int64(e.value)) >> (place * digitBits) % (1 << digitBits)
	}
	var next [digits][1<<digitBits + 1]int
	total := 0
	for _, part := range parts {
		total += len(part)
		for _, e := range part {
			next[0][digit(e, 0)+1]++
			next[1][digit(e, 1)+1]++
			next[2][digit(e, 2)+1]++
		}
	}
	var spare []edge
	for place := range next {
		if team.Stop() {
			return nil, false
		}
		starts := &next[place]
		for d := range 1 << digitBits {
			starts[d+1] += starts[d]
		}
		if spare == nil {
			spare = make([]edge, total)
		}
		for _, part := range parts {
			for _, e := range part {
				d := digit(e, place)
				spare[starts[d]] = e
				starts[d]++
			}
		}
		clear(parts)
		sorted, spare = spare, sorted
		parts = [][]edge{sorted}
	}
	return sorted, true
}

// coreEdges ranks the core's edges that are nearly worth their prices, by reduced gain.
func (s *Solver) coreEdges(team parallel.Team) (edges []edge, finished bool) {
	least := -s.graph.spread / 64 // which takes in about two edges for each vertex
	return s.ranked(team, func(edges []edge, b block) []edge {
		for u := b.first; b.has(u); u++ {
			inside := s.cuts.insideOf(u)
			for i, a := range &s.core[u] {
				if value := a.gain - inside[i] - s.prices[u] - s.prices[a.to]; u < a.to && value >= least {
					edges = append(edges, edge{u, a.to, value})
				}
			}
		}
		return edges
	})
}
