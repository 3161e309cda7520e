package cuts

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestValidRefusesCorruptedCuts(t *testing.T) {
	const n = 8
	handle, a, b, c := setOf(0b010101), setOf(0b000011), setOf(0b001100), setOf(0b110000)
	comb := func(rhs int, sets ...Set) Cut { return Cut{Sets: sets, RHS: rhs, Handles: 1} }
	subtour := func(s Set) Cut { return Cut{Sets: []Set{s}, RHS: 2} }
	require.True(t, comb(10, handle, a, b, c).Valid(n))
	require.True(t, subtour(a).Valid(n))
	for name, cut := range map[string]Cut{
		"no sets":               {},
		"larger right side":     comb(12, handle, a, b, c),
		"even teeth":            comb(7, handle, a, b),
		"teeth that meet":       comb(10, handle, a, b, setOf(0b110010)),
		"repeated tooth":        comb(10, handle, a, b, a),
		"tooth outside":         comb(10, handle, a, b, setOf(0b1100000)),
		"tooth inside":          comb(10, setOf(0b110101), a, b, c),
		"no teeth":              comb(2, handle),
		"negative handles":      {Sets: []Set{a}, RHS: 2, Handles: -1},
		"empty set":             subtour(nil),
		"whole set":             subtour(Set{{0, n}}),
		"whole set in two":      subtour(Set{{0, 3}, {3, n}}),
		"empty interval":        subtour(Set{{2, 2}}),
		"reversed interval":     subtour(Set{{3, 1}}),
		"unsorted intervals":    subtour(Set{{4, 5}, {1, 2}}),
		"overlapping intervals": subtour(Set{{1, 4}, {3, 5}}),
		"negative position":     subtour(Set{{-1, 0}}),
		"position beyond n":     subtour(Set{{n, n + 1}}),
	} {
		assert.False(t, cut.Valid(n), name)
	}
}

// randomSystem returns random handles, and teeth that are mostly disjoint.
func randomSystem(n int, rng *rand.Rand) Cut {
	c := Cut{Handles: rng.IntN(maxHandles + 1)}
	for range c.Handles {
		c.Sets = append(c.Sets, setOf(rng.IntN(1<<n)))
	}
	teeth := make([]int, 3+rng.IntN(2))
	for p := range n {
		teeth[p%len(teeth)] |= 1 << p
	}
	for _, tooth := range teeth {
		if rng.IntN(8) == 0 {
			tooth ^= 1 << rng.IntN(n)
		}
		for range 1 + rng.IntN(4)/3 {
			c.Sets = append(c.Sets, setOf(tooth))
		}
	}
	return c
}

func TestWhatValidAcceptsHoldsForAllTours(t *testing.T) {
	const enough = 400 // of each number of handles
	rng := rand.New(rand.NewPCG(6, 6))
	var accepted, tight [maxHandles + 1]int
	for range 10_000 {
		n := 6 + rng.IntN(5)
		c := randomSystem(n, rng)
		for c.RHS = 0; c.RHS <= 40 && accepted[c.Handles] < enough; c.RHS += 2 {
			if !c.Valid(n) {
				continue
			}
			least := leastOverTours(c, n)
			require.GreaterOrEqual(t, least, c.RHS, c)
			accepted[c.Handles]++
			if least == c.RHS {
				tight[c.Handles]++
			}
		}
	}
	for handles, count := range tight[:4] {
		assert.Positive(t, count, "tight cuts with %d handles", handles)
	}
}

// Three handles cut a tooth's three positions off one at a time. Each trace is
// different, but they are dependent, and a tour can miss all three handles with
// three paths. Every other condition holds.
func TestValidRefusesDependentTraces(t *testing.T) {
	const n = 15
	c := Cut{Handles: 3, RHS: 3*4 + 2*7, Sets: make([]Set, 3)}
	c.Sets = append(c.Sets, Set{{0, 3}})
	for i := range Position(3) {
		first := 3 + 4*i
		c.Sets[i] = NewSet([]Position{i, first + 1, first + 2})
		c.Sets = append(c.Sets, Set{{first, first + 2}}, Set{{first + 2, first + 4}})
	}
	require.Less(t, leastOverTours(c, n), c.RHS)
	assert.False(t, c.Valid(n))

	// With a position outside every handle, it is a clique tree.
	c.Sets[3] = Set{{0, 3}, {n, n + 1}}
	require.Equal(t, c.RHS, leastOverTours(c, n+1))
	assert.True(t, c.Valid(n+1))
}
