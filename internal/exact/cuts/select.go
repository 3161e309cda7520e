package cuts

// Choosing among violated cuts. The routines find families of cuts that differ
// in a few positions. One of a family does nearly all the good, and each costs
// the simplex method as much as its sets are large. So cuts are ranked by
// violation for their size, and one of each family is kept.

import (
	"cmp"
	"math"
	"slices"
)

// A Found cut is valid, canonical and violated.
type Found struct {
	Cut
	Violation float64
	rank
}

// Select returns the best cut of each family, the best first, and at most limit
// of them. It may be given the results of several routines, and overwrites them.
func Select(found []Found, limit int) []Found {
	found = bestOfFamilies(found, func(f Found) rank { return f.rank })
	return found[:min(len(found), limit)]
}

// A rank is what is needed to choose among cuts or handles.
type rank struct {
	merit  float64 // the violation for each position
	family family
}

func rankOf(c Cut, violation float64) rank {
	f := emptyFamily
	for i, s := range c.Sets {
		for p := range s.All() {
			if i < c.Handles {
				f = f.with(^uint64(p)) // which differs from the same position in a tooth
			} else {
				f = f.with(uint64(p))
			}
		}
	}
	return rank{violation / float64(c.size()), f}
}

// bestOfFamilies keeps, in place, the item of most merit in each family, the best first.
func bestOfFamilies[T any](items []T, rankOf func(T) rank) []T {
	byFallingMerit := func(a, b T) int { return cmp.Compare(rankOf(b).merit, rankOf(a).merit) }
	slices.SortFunc(items, func(a, b T) int {
		return cmp.Or(cmp.Compare(rankOf(a).family, rankOf(b).family), byFallingMerit(a, b))
	})
	items = slices.CompactFunc(items, func(a, b T) bool { return rankOf(a).family == rankOf(b).family })
	slices.SortFunc(items, byFallingMerit)
	return items
}

// A family is the least hash of a set's members. The chance that two sets have
// the same is the share of their union that is in both (Broder's MinHash).
type family uint64

const emptyFamily family = math.MaxUint64

// with returns the family of a set with one more member.
func (f family) with(member uint64) family { return min(f, family(mix(mix(0, member), 0))) }
