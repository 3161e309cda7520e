package cuts

import (
	"cmp"
	"iter"
	"slices"

	"github.com/maxtsp/maxtsp/internal/scramble"
)

// A Position is a vertex, numbered along a good tour from 0.
type Position int32

// An Interval is the positions p with From ≤ p < To.
type Interval struct{ From, To Position }

// A Set is a sorted list of intervals that are not empty and do not touch. The
// sets in violated cuts mostly follow a good tour, so the list is short. A set
// is never changed once it is made.
type Set []Interval

// NewSet returns the set of the members, which may repeat and be in any order.
func NewSet(members []Position) Set {
	intervals := make([]Interval, 0, usualSet)
	for _, p := range members {
		intervals = append(intervals, Interval{p, p + 1})
	}
	return append(Set(nil), unite(intervals)...)
}

// usualSet is a length that few lists of intervals or teeth exceed, and that fits on the stack.
const usualSet = 64

// unite returns the union of the intervals, in their memory.
func unite(intervals []Interval) Set {
	slices.SortFunc(intervals, compareIntervals)
	s := Set(intervals[:0])
	for _, in := range intervals {
		s = s.extend(in)
	}
	return s
}

// extend adds an interval that starts no earlier than the last one.
func (s Set) extend(in Interval) Set {
	last := len(s) - 1
	if last < 0 || s[last].To < in.From {
		return append(s, in)
	}
	s[last].To = max(s[last].To, in.To)
	return s
}

// Len returns the number of positions in the set.
func (s Set) Len() int {
	size := 0
	for _, in := range s {
		size += int(in.To - in.From)
	}
	return size
}

// Contains reports whether p is in the set, by bisection.
func (s Set) Contains(p Position) bool {
	low, high := 0, len(s)
	for low < high {
		middle := (low + high) / 2
		if s[middle].To <= p {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low < len(s) && s[low].From <= p
}

// All yields the positions in rising order.
func (s Set) All() iter.Seq[Position] {
	return func(yield func(Position) bool) {
		for _, in := range s {
			for p := in.From; p < in.To; p++ {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// complement returns the positions below n that are not in the set.
func (m *scratch) complement(n int, s Set) Set {
	rest := m.intervals.Room(len(s) + 1)
	from := Position(0)
	for _, in := range s {
		if from < in.From {
			rest = append(rest, Interval{from, in.From})
		}
		from = in.To
	}
	if int(from) < n {
		rest = append(rest, Interval{from, Position(n)})
	}
	return rest
}

// smaller returns the smaller of the set and its complement, which have the
// same boundary. Of two halves it returns the one without position 0.
func (m *scratch) smaller(n int, s Set) Set {
	inside := s.Len()
	outside := n - inside
	if inside > outside || inside == outside && s.Contains(0) {
		return m.complement(n, s)
	}
	return s
}

// Hash returns the same number for equal sets.
func (s Set) Hash() uint64 {
	hash := uint64(len(s))
	for _, in := range s {
		hash = mix(hash, uint64(in.From)<<32|uint64(in.To))
	}
	return hash
}

// mix folds a word into a hash.
func mix(hash, word uint64) uint64 {
	hash = (hash + word + 1) * scramble.Golden
	return hash ^ hash>>29
}

// wellFormed reports whether the list is a Set with some but not all of n positions.
func (s Set) wellFormed(n int) bool {
	end := Position(-1)
	for _, in := range s {
		if in.From <= end || in.To <= in.From {
			return false
		}
		end = in.To
	}
	return len(s) > 0 && int(end) <= n && s.Len() < n
}

// shared counts the positions that are in both sets.
func (s Set) shared(t Set) (count int) {
	for len(s) > 0 && len(t) > 0 {
		count += int(max(min(s[0].To, t[0].To)-max(s[0].From, t[0].From), 0))
		if s[0].To < t[0].To {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return count
}

// splits reports whether t has positions both inside and outside the set.
func (s Set) splits(t Set) bool {
	shared := s.shared(t)
	return 0 < shared && shared < t.Len()
}

func compareIntervals(a, b Interval) int {
	if a.From != b.From {
		return cmp.Compare(a.From, b.From)
	}
	return cmp.Compare(a.To, b.To)
}

func compareSets(s, t Set) int { return slices.CompareFunc(s, t, compareIntervals) }
