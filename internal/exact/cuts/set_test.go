package cuts

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSetsAgreeWithBitMasks(t *testing.T) {
	const n, all = 12, 1<<12 - 1
	rng := rand.New(rand.NewPCG(7, 7))
	edges := randomEdges(n, true, rng)
	point := NewPoint(n).Load(edges)
	for mask := 1; mask < all; mask++ {
		s, other := setOf(mask), rng.IntN(all)
		require.True(t, s.wellFormed(n))
		require.Equal(t, bits.OnesCount(uint(mask)), s.Len())
		require.Equal(t, bits.OnesCount(uint(mask&other)), s.shared(setOf(other)))
		require.Equal(t, mask>>(other%n)&1 == 1, s.Contains(Position(other%n)))
		require.Equal(t, s, NewSet(slices.Collect(s.All())))
		require.Equal(t, setOf(all^mask), new(scratch).complement(n, s))
		cut := Subtour(n, s)
		require.Equal(t, cut, Subtour(n, setOf(all^mask)))
		require.InDelta(t, plainSlack(cut, edges), point.Slack(cut), 1e-9)
	}
}

func TestCombsAreCanonical(t *testing.T) {
	a, b, c := setOf(0b000011), setOf(0b001100), setOf(0b110000)
	first := Comb(7, setOf(0b0010101), []Set{a, b, c})
	second := Comb(7, setOf(0b1101010), []Set{c, a, b})
	assert.Equal(t, first, second)
	assert.Equal(t, first.Hash(), second.Hash())
	assert.NotEqual(t, first.Hash(), Comb(7, setOf(0b0010110), []Set{a, b, c}).Hash())
}
