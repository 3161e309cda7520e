package cuts

// Combs from the teeth of other cuts. A domino is a tooth with its division in
// two by a handle. If both halves are shrunk to nodes then the tooth is an edge,
// and the search for blossoms finds new handles for such teeth. Dominoes overlap,
// so each trial shrinks a random choice of disjoint ones, and costs one cut tree.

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
	rng := s.Point.random()
	for range dominoTrials {
		if s.stopped() {
			return
		}
		rng.Shuffle(len(dominoes), func(i, j int) { dominoes[i], dominoes[j] = dominoes[j], dominoes[i] })
		shrunk := s.contract(s.Point.support, groupHalves(s.Point.n, dominoes))
		s.blossomsOf(s.shortenPaths(shrunk), doubtful)
	}
}

// groupHalves makes two groups of each domino that meets none taken before it.
func groupHalves(n int, dominoes []domino) disjoint.Sets[node] {
	groups := disjoint.New[node](n)
	used := newMarks(n)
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
	return groups
}

// activeDominoes returns the different dominoes of the active cuts that are
// larger than an edge, and that would add little to a comb's slack.
func (s *separator) activeDominoes() []domino {
	var dominoes []domino
	seen := map[uint64]bool{}
	for c := range s.promising(s.Active) {
		for _, handle := range c.handles() {
			outside := handle.complement(s.Point.n)
			for _, tooth := range c.teeth() {
				s.spend(len(handle))
				if tooth.Len() == 2 || !handle.splits(tooth) {
					continue
				}
				d := domino{tooth.intersect(handle), tooth.intersect(outside)}
				hash := d[0].Hash() ^ d[1].Hash()
				if seen[hash] {
					continue
				}
				seen[hash] = true
				cost := (s.boundary(tooth)+s.boundary(d[0])+s.boundary(d[1]))/2 - 3
				if cost < maxDominoCost {
					dominoes = append(dominoes, d)
				}
			}
		}
	}
	return dominoes
}
