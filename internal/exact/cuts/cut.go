package cuts

import "slices"

// A Cut is the inequality Σ x(δ(S)) ≥ RHS, summed over the Sets, where δ(S) is
// the edges with exactly one end in S. A set may occur more than once. A cut is
// never changed once it is made.
type Cut struct {
	Sets    []Set
	RHS     int
	Handles int // the first Handles sets are the handles, and the rest the teeth
}

// Subtour returns the cut x(δ(S)) ≥ 2 on n positions, in canonical form.
func Subtour(n int, s Set) Cut { return new(scratch).subtour(n, s) }

// Comb returns the cut x(δ(H)) + Σ x(δ(T)) ≥ 3t + 1 for a handle H and t teeth
// T, in canonical form. A blossom is a comb whose teeth are edges.
func Comb(n int, handle Set, teeth []Set) Cut { return new(scratch).comb(n, handle, teeth) }

func (m *scratch) subtour(n int, s Set) Cut {
	return Cut{Sets: append(m.sets.Room(1), m.smaller(n, s)), RHS: 2}
}

func (m *scratch) comb(n int, handle Set, teeth []Set) Cut {
	sets := append(m.sets.Room(1+len(teeth)), handle)
	return m.canonical(n, Cut{Sets: append(sets, teeth...), RHS: 3*len(teeth) + 1, Handles: 1})
}

// canonical rewrites a new cut, in place: the smaller sides of the handles in order,
// and then the teeth in order.
func (m *scratch) canonical(n int, c Cut) Cut {
	for i, handle := range c.handles() {
		c.Sets[i] = m.smaller(n, handle)
	}
	slices.SortFunc(c.handles(), compareSets)
	slices.SortFunc(c.teeth(), compareSets)
	return c
}

func (c Cut) handles() []Set { return c.Sets[:c.Handles] }
func (c Cut) teeth() []Set   { return c.Sets[c.Handles:] }

// Hash returns the same number for equal cuts.
func (c Cut) Hash() uint64 {
	hash := uint64(c.RHS)
	for _, s := range c.Sets {
		hash = mix(hash, s.Hash())
	}
	return hash
}

// size returns the number of positions in all the sets.
func (c Cut) size() int {
	size := 0
	for _, s := range c.Sets {
		size += s.Len()
	}
	return size
}
