package factor

import (
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// solveAll finds the cover, the matching, and the matching between the cycles
// that the given groups stand for, and joins the cover into a tour.
func solveAll(t *testing.T, w *weight.Weights, groupOfItem func(item int) int, workers int) (found [3]Solution) {
	team := parallel.Unlimited(workers)
	g, err := grid.New(w, grid.Purpose{Terms: int64(w.Size)}, team.Stop)
	require.NoError(t, err)
	groups := make([]weight.Group, g.Size)
	for v := range groups {
		groups[v] = weight.Group(groupOfItem(w.Item(weight.Vertex(v))))
	}
	engine := NewEngine(g, team)
	var errs [3]error
	found[0], errs[0] = engine.Cover(nil)
	found[1], errs[1] = engine.Matching()
	found[2], errs[2] = engine.CrossMatching(groups)
	require.Equal(t, [3]error{}, errs)
	require.True(t, tour.NewPaths(g.Size, found[0].Edges).JoinGreedily(g, nil, team.Stop))
	return found
}

// The clusters are larger than a shortlist, and distances from the middle differ
// enough that the first shortlists suit the duals badly.
func TestShortlistsGiveTheOptimaOfTheMatrixInFewCalls(t *testing.T) {
	const n = 1000
	team, rng := parallel.Unlimited(1), rand.New(rand.NewPCG(1, 1))
	group := func(item int) int { return item % 3 * (item % 5) }
	for _, centres := range []int{1, 9} {
		points := family.Cloud(n, 32, centres, 0.7, rng)
		rows := family.Matrix(n, func(i, j int) float64 { return math.Round(1e4 * floats.Distance(points[i], points[j], 2)) })
		stored, err := weight.FromMatrix(rows, false, weight.Minimise, team)
		require.NoError(t, err)
		var calls atomic.Int64
		computed, err := weight.FromFuncUntabulated(n, func(i, j int) float64 {
			calls.Add(1)
			return rows[i][j]
		}, weight.Minimise, team)
		require.NoError(t, err)

		want, got := solveAll(t, stored, group, 1), solveAll(t, computed, group, 1)
		for i := range want {
			require.Equal(t, want[i].Weight, got[i].Weight)
		}
		require.Less(t, float64(calls.Load())/(n*(n-1)/2), 7.0)
		require.Equal(t, got, solveAll(t, computed, group, 3))
	}
}

func TestAFunctionThatChangesItsAnswersEndsEveryLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{30, 150} {
		for _, later := range []func() float64{
			func() float64 { return 1e-12 * rng.Float64() },
			rng.NormFloat64,
			func() float64 { return []float64{0, math.NaN(), math.Inf(1), math.Inf(-1)}[rng.IntN(4)] },
		} {
			rows, noise := family.Cosines(family.Cloud(n, 2, 3, 1e-3, rng)), func() float64 { return 0 }
			w, err := weight.FromFuncUntabulated(n, func(i, j int) float64 { return rows[i][j] + noise() }, weight.Maximise, parallel.Unlimited(1))
			require.NoError(t, err)
			noise = later
			require.Len(t, solveAll(t, w, func(item int) int { return item % 4 }, 1)[0].Edges, n)
		}
	}
}
