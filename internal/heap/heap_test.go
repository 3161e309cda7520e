package heap

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPopsInTheOrderOfASortedList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var h Min[int64]
	var sorted []int64
	for range 5000 {
		if len(sorted) == 0 || rng.IntN(5) < 3 {
			key := rng.Int64N(200) - 100
			h.Push(key, 3*key)
			at, _ := slices.BinarySearch(sorted, key)
			sorted = slices.Insert(sorted, at, key)
			continue
		}
		key, value := h.Pop()
		require.Equal(t, sorted[0], key)
		require.Equal(t, 3*key, value)
		sorted = sorted[1:]
	}
	require.Len(t, h, len(sorted))
}
