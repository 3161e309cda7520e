package cuts

// Combs from the teeth of other cuts. A domino is a tooth with its division in
// two by a handle. If both halves are shrunk to nodes then the tooth is an edge,
// and the exact search for blossoms finds the best handle for such teeth. Dominoes
// overlap, so each trial shrinks a random choice of disjoint ones, at the cost
// of one exact search.

import "github.com/maxtsp/maxtsp/internal/disjoint"

const (
	// dominoTrials is the number of graphs that are searched.
	dominoTrials = 2
	// maxDominoCost is the most that a domino may add to a comb's slack. The
	// costs in a violated comb sum to less than 1.
	maxDominoCost = 0.9
)

// A domino is the two halves of a tooth.
type domino [2]Set

func (s *separator) dominoes() {
	dominoes := s.activeDominoes()
	if len(dominoes) == 0 {
		return
	}
	g := s.Point.support
	rng := s.Point.random()
	used := newMarks(s.Point.n)
	for range dominoTrials {
		rng.Shuffle(len(dominoes), func(i, j int) { dominoes[i], dominoes[j] = dominoes[j], dominoes[i] })
		groups := disjoint.New[node](s.Point.n)
		used.clear()
		for _, d := range dominoes {
			if used.hasAny(d[0]) || used.hasAny(d[1]) {
				continue
			}
			for _, half := range d {
				for p := range half.All() {
					used.add(node(p))
					groups.Union(node(half[0].From), node(p))
				}
			}
		}
		s.blossomsOf(s.shortenPaths(s.contract(g, groups)), doubtful)
	}
}

// activeDominoes returns the different dominoes of the active cuts that are
// larger than an edge, and that would add little to a comb's slack.
func (s *separator) activeDominoes() []domino {
	var dominoes []domino
	seen := map[uint64]bool{}
	for _, c := range s.Active {
		for _, handle := range c.handles() {
			for _, tooth := range c.teeth() {
				if tooth.Len() == 2 {
					continue
				}
				d := domino{tooth.intersect(handle), tooth.intersect(handle.Complement(s.Point.n))}
				s.spend(2 * len(handle))
				hash := d[0].Hash() ^ d[1].Hash()
				if seen[hash] || len(d[0]) == 0 || len(d[1]) == 0 {
					continue
				}
				seen[hash] = true
				if (s.boundary(tooth)+s.boundary(d[0])+s.boundary(d[1]))/2-3 < maxDominoCost {
					dominoes = append(dominoes, d)
				}
			}
		}
	}
	return dominoes
}
