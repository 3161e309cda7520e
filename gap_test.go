package maxtsp

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

func TestGapZeroAgreesWithDynamicProgramming(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var solved, proved, infeasible int
	for trial := range 1000 {
		v := randomVariant(4+rng.IntN(9), rng)
		if v.latency {
			continue
		}
		label, instance := fmt.Sprintf("trial %d: %+v", trial, v), v.someInstance(rng)
		want, wantErr := SolveContext(context.Background(), instance, nil, v.options()...)
		got, err := SolveContext(context.Background(), instance, rng, append(v.options(), withoutExactSolver(), WithGap(0))...)
		if wantErr != nil {
			require.ErrorIs(t, err, ErrInfeasible, label)
			infeasible++
			continue
		}
		require.NoError(t, err, label)
		v.requireValid(t, got, label)
		require.GreaterOrEqual(t, got.UpperBound, want.Weight-v.noise(want.Tour), label)
		require.InDelta(t, want.Weight, got.Weight, 1e-9*math.Abs(want.Weight)+v.noise(want.Tour), label)
		solved++
		if got.Gap <= 1e-9 {
			proved++
		}
	}
	// The rest have weights of 30 orders of magnitude, which no one grid can hold.
	require.Greater(t, proved, solved*99/100)
	require.Greater(t, infeasible, 50)
}

func TestGapIsReachedOnEverySource(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	points := family.Cloud(90, 2, 5, 0.2, rng)
	var edges []Edge
	family.Neighbours(120, 6, rng, func(from, to int, similarity float64) { edges = append(edges, Edge{from, to, 1 - similarity}) })
	manhattan := func(i, j int) float64 {
		return math.Round(1000 * (math.Abs(points[i][0]-points[j][0]) + math.Abs(points[i][1]-points[j][1])))
	}
	for name, instance := range map[string]Instance{
		"points": FromPoints(points, Euclidean), "table": FromPoints(family.Cloud(90, 9, 4, 0.5, rng), Cosine),
		"function": FromFunc(90, manhattan), "edges": FromEdges(120, edges, 5),
	} {
		best := mustSolve(t, instance, Minimize(), OpenPath(), WithGap(0))
		require.LessOrEqual(t, best.Gap, 1e-9, name)
		require.Equal(t, name == "function", best.Optimal, name)
		for _, gap := range []float64{0.2, 0.01, 0.0005} {
			r := mustSolve(t, instance, Minimize(), OpenPath(), WithGap(gap))
			require.LessOrEqual(t, r.Gap, gap, name)
			require.LessOrEqual(t, r.LowerBound, best.Weight, name)
		}
	}
}

func TestGapOfLatencyIsForSmallProblems(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	require.True(t, mustSolve(t, FromSlice(family.Uniform(9, 50, rng)), MaxLatency(), StartAt(0), WithGap(0)).Optimal)
	_, err := Solve(family.Uniform(17, 50, rng), nil, MaxLatency(), StartAt(0), WithGap(0.5))
	require.ErrorIs(t, err, ErrOption)
}

func TestConcurrentProofsRepeat(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	instance := FromPoints(family.Cloud(150, 2, 1, 1000, rand.New(rand.NewPCG(4, 4))), RoundedEuclidean)
	want := mustSolve(t, instance, Minimize(), WithGap(0), WithWorkers(1))
	require.True(t, want.Optimal)
	require.Equal(t, want, mustSolve(t, instance, Minimize(), WithGap(0), WithProgress(func(Progress) {})))
}

func TestMoreEffortIsNeverWorse(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	points := FromPoints(family.Cloud(250, 2, 9, 0.1, rng), Euclidean)
	for _, opts := range [][]Option{{Minimize()}, {Minimize(), MaxLatency(), StartAt(0)}} {
		var weights []float64
		for _, effort := range []float64{0, 0.003, 0.02, 0.07, 0.13} {
			weights = append(weights, mustSolve(t, points, append(opts, WithEffort(effort))...).Weight)
		}
		require.IsNonIncreasing(t, weights)
		require.Less(t, weights[len(weights)-1], weights[0])
	}
}

// The generalised Petersen graph on 2·45 nodes has only a few tours.
func TestDefaultGoesOnUntilItHasATour(t *testing.T) {
	const ring = 45
	for seed := range uint64(3) {
		name := rand.New(rand.NewPCG(seed, 1)).Perm(2 * ring)
		var edges []Edge
		for i := range ring {
			outer, inner := name[i], name[ring+i]
			edges = append(edges, Edge{outer, name[(i+1)%ring], 1}, Edge{outer, inner, 1}, Edge{inner, name[ring+(i+2)%ring], 1})
		}
		result, err := SolveContext(context.Background(), FromEdges(2*ring, edges, math.Inf(-1)), nil)
		require.NoError(t, err, "seed %d", seed)
		require.InDelta(t, 2*ring, result.Weight, 0, "seed %d", seed)
	}
}
