package tour

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

func never() bool { return false }

func requireTourThrough(t *testing.T, order []weight.Vertex, n int, required []weight.Pair) {
	t.Helper()
	require.Len(t, slices.Compact(slices.Sorted(slices.Values(order))), n)
	require.Len(t, order, n)
	for _, e := range required {
		apart := (slices.Index(order, e[0]) - slices.Index(order, e[1]) + n) % n
		require.True(t, apart == 1 || apart == n-1)
	}
}

func TestJoinGreedilyEqualsSortingAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		n := 3 + rng.IntN(60)
		w, err := weight.FromMatrix(family.Uniform(n, 1<<30, rng), true, weight.Maximise, parallel.Unlimited(1))
		require.NoError(t, err)
		g, err := grid.New(w, grid.Purpose{Terms: int64(n)}, never)
		require.NoError(t, err)
		var pairs []weight.Pair
		for u := range weight.Vertex(n) {
			for v := range u {
				pairs = append(pairs, weight.Pair{u, v})
			}
		}
		slices.SortFunc(pairs, func(a, b weight.Pair) int { return cmp.Compare(g.At(b[0], b[1]), g.At(a[0], a[1])) })
		_, given := family.Tour(n, n, rng)

		paths := NewPaths(n, given)
		require.True(t, paths.JoinGreedily(g, nil, never))
		require.Equal(t, NewPaths(n, append(given, pairs...)).Tour(nil), paths.Tour(nil))
	}
}

func TestEveryBuilderKeepsRequiredEdges(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 600 {
		g, err := family.Grid(3+rng.IntN(40), rng)
		require.NoError(t, err)
		stop := func() bool { return trial%5 == 0 }
		order, required := family.Tour(g.Size, g.Size, rng)
		requireTourThrough(t, Quick(g, required, stop), g.Size, required)

		paths := NewPaths(g.Size, required)
		paths.JoinGreedily(g, nil, stop)
		requireTourThrough(t, paths.Tour(nil), g.Size, required)

		// Close the order into short cycles, wherever no required edge is cut.
		fixed, cover, first := NewLinks(g.Size, required), NewLinks(g.Size, nil), 0
		candidates := make([][]weight.Vertex, g.Size)
		for i, v := range order {
			candidates[v] = []weight.Vertex{order[(i+5)%g.Size]}
			if i == g.Size-1 || i-first >= 2 && i+3 < g.Size && !fixed.Has(v, order[i+1]) {
				cover.Add(v, order[first])
				first = i + 1
			} else {
				cover.Add(v, order[i+1])
			}
		}
		requireTourThrough(t, Patch(g, cover, fixed, candidates, stop), g.Size, required)
	}
}
