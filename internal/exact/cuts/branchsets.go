package cuts

import (
	"cmp"
	"math"
	"slices"
)

// BranchSets returns up to limit different sets of the active cuts whose
// boundaries lie between 2 and 4, those nearest 3 first. A tour crosses a
// boundary either twice or at least four times, and the point does neither.
func BranchSets(p *Point, active []Cut, limit int) []Set {
	type candidate struct {
		set      Set
		distance float64
	}
	var candidates []candidate
	var m scratch
	seen := map[uint64]bool{}
	for _, c := range active {
		for _, set := range c.Sets {
			set = m.smaller(p.n, set)
			hash := set.Hash()
			// To branch on a pair is to branch on its edge.
			if seen[hash] || set.Len() <= 2 {
				continue
			}
			seen[hash] = true
			if distance := math.Abs(p.Boundary(set) - 3); distance < 1-minViolation {
				candidates = append(candidates, candidate{set, distance})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	sets := make([]Set, min(limit, len(candidates)))
	for i := range sets {
		sets[i] = candidates[i].set
	}
	return sets
}
