package maxtsp

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/subset"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

func TestLatencyBearsNoMoreStandInsThanItMust(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 3 {
		n, planted := 17+trial%2, rng.Perm(17+trial%2)
		never := [][]float64{{-1e18}, {-1e18, -3e18}, {-1e18, -1e18, -1e18, math.Inf(-1)}}[trial%3]
		w := family.Matrix(n, func(_, _ int) float64 {
			if rng.IntN(100) < 85 {
				return never[rng.IntN(len(never))]
			}
			return float64(rng.IntN(100))
		})
		var required [][2]int
		for i := 1; i < n; i += 4 {
			u, v := planted[i-1], planted[i]
			w[u][v], w[v][u] = 0, 0
			required = append(required, [2]int{u, v})
		}
		// The stand-ins alone, in units of 1e18, add up exactly.
		units := family.Matrix(n, func(i, j int) float64 { return math.Round(w[i][j] / 1e18) })
		burden := func(order []int) (sum float64) {
			for i := 1; i < n; i++ {
				sum += float64(n-i) * units[order[i-1]][order[i]]
			}
			return sum
		}
		want, exists := subset.Latency(units, planted[0], -1, required)
		require.True(t, exists)

		result, err := Solve(w, rng, MaxLatency(), StartAt(planted[0]), WithRequiredEdges(required))
		require.NoError(t, err)
		require.Equal(t, burden(want), burden(result.Tour), "trial %d", trial)
	}
}

func TestLatencySearchReportsItsGains(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var reported []float64
	result, err := Solve(family.Uniform(150, 1000, rng), rng, MaxLatency(), StartAt(0), WithProgress(func(p Progress) {
		if p.Phase == "latency" {
			reported = append(reported, p.Weight)
		}
	}))
	require.NoError(t, err)
	require.IsNonDecreasing(t, reported)
	require.Less(t, reported[0], reported[len(reported)-1])
	require.LessOrEqual(t, reported[len(reported)-1], result.Weight)
}

// One huge weight hides the others from the first grid. A solve with no end to its
// work must still go on to the second, as the default does.
func TestEndlessLatencySearchDoesTheDefaultsWorkFirst(t *testing.T) {
	w := family.Uniform(40, 100, rand.New(rand.NewPCG(3, 3)))
	w[3][9], w[9][3] = 1e18, 1e18
	solve := func(ctx context.Context, opts ...Option) []int {
		r, _ := SolveContext(ctx, FromSlice(w), nil, append(opts, MaxLatency(), StartAt(0))...)
		return r.Tour
	}
	reports := 0
	want := solve(context.Background(), WithProgress(func(Progress) { reports++ }))

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	got := solve(ctx, WithTimeLimit(time.Minute), WithProgress(func(Progress) {
		reports--
		if reports == 0 {
			cancel()
		}
	}))
	v := variant{w: w, latency: true}
	require.GreaterOrEqual(t, v.exactScore(got).Cmp(v.exactScore(want)), 0)
}
