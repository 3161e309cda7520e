package maxtsp

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/solve"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// requireHonestGuarantee checks a claim of the ratio against a weight that some
// valid order has, in exact arithmetic.
func (v variant) requireHonestGuarantee(t *testing.T, r Result, better []int, label string) {
	t.Helper()
	if !r.Guaranteed {
		return
	}
	n, least := len(v.w), 0.0
	for i := range n {
		for _, w := range v.w[i][:i] {
			if !math.IsInf(w, -1) {
				least = min(least, w)
			}
		}
	}
	shift := closedTour(nil)
	shift.w, shift.path = family.Matrix(n, func(_, _ int) float64 { return least }), v.path
	base := shift.exactScore(r.Tour)
	got, due := v.exactScore(r.Tour), v.exactScore(better)
	got.Sub(got, base)
	due.Sub(due, base).Mul(due, new(big.Rat).SetFloat64(promisedRatio(ChenWang, n+map[bool]int{true: 1}[v.path])*(1-1e-9)))
	require.GreaterOrEqual(t, got.Cmp(due), 0, label)
}

func TestConstraintsVoidTheTheorem(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	short := map[string]int{}
	for trial := range 2000 {
		n := 6 + 2*rng.IntN(2)
		v := closedTour(family.Matrix(n, func(_, _ int) float64 { return float64(rng.IntN(100) * (rng.IntN(5) / 4)) }))
		kind := []string{"required", "forbidden"}[trial%2]
		for order, i := rng.Perm(n), 0; i < n && kind == "required"; i += 2 {
			v.required = append(v.required, [2]int{order[i], order[i+1]})
		}
		for range n * (trial % 2) {
			i, j := rng.IntN(n), rng.IntN(n)
			v.w[i][j], v.w[j][i] = math.Inf(-1), math.Inf(-1)
		}
		r, err := Solve(v.w, nil, append(v.options(), PaperOnly())...)
		if err != nil {
			continue
		}
		best := mustSolve(t, FromSlice(v.w), v.options()...)
		v.requireHonestGuarantee(t, r, best.Tour, fmt.Sprint(trial))
		if r.Weight < promisedRatio(ChenWang, n)*best.Weight {
			short[kind]++
		}
	}
	require.Positive(t, short["required"], "no case fell short of the ratio")
	require.Positive(t, short["forbidden"], "no case fell short of the ratio")
}

func TestGuaranteedIsTheRatioOfTheBound(t *testing.T) {
	// The initial order is 0, 1, 2 and so on, and no time is given to better it.
	const n = 40
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, along := range []float64{40, 60, 74, 76, 90} {
		var edges []Edge
		initial := make([]int, n)
		for i := range n {
			initial[i] = i
			edges = append(edges, Edge{i, (i + 1) % n, along})
		}
		edges = append(edges, Edge{0, 2, 100})
		w := family.Matrix(n, func(_, _ int) float64 { return 0 })
		for _, e := range edges {
			w[e.From][e.To], w[e.To][e.From] = e.Weight, e.Weight
		}
		r, _ := SolveContext(ctx, FromSlice(w), nil, WithInitialTour(initial))
		require.InDelta(t, n*along, r.Weight, 100-along)
		require.Equal(t, n*100.0, r.UpperBound)
		require.Equal(t, along > 75.6, r.Guaranteed, along)
	}
}

func TestAnOverflowingShiftGuaranteesNothing(t *testing.T) {
	v := closedTour(family.Matrix(20, func(i, j int) float64 {
		if max(i, j) == min(i, j)+1 && min(i, j) < 12 {
			return -1e307
		}
		return 1
	}))
	good := mustSolve(t, FromSlice(v.w))
	require.Equal(t, 20.0, good.Weight)
	for polls := range int64(100) {
		for _, opt := range []Option{{}, PaperOnly()} {
			ctx := countdown{context.Background(), new(atomic.Int64)}
			ctx.left.Store(polls)
			r, _ := SolveContext(ctx, FromSlice(v.w), nil, opt, WithWorkers(1))
			v.requireValid(t, r, fmt.Sprint(polls))
			v.requireHonestGuarantee(t, r, good.Tour, fmt.Sprint(polls))
		}
	}

	// Here the edges are required, so the order is poor, and the bound knows nothing.
	for i := range 12 {
		v.required = append(v.required, [2]int{i, i + 1})
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	r, _ := SolveContext(ctx, FromSlice(v.w), nil, v.options()...)
	require.Less(t, r.Weight, -1e308)
	require.Positive(t, r.UpperBound)
	require.False(t, r.Guaranteed)
}

func TestEdgesThatAreNoPathsAreAnError(t *testing.T) {
	g, err := family.Grid(5, rand.New(rand.NewPCG(2, 2)))
	require.NoError(t, err)
	for _, edges := range [][]edge{{{0, 1}, {1, 2}, {2, 0}}, {{0, 1}, {0, 2}, {0, 3}}, {{0, 1}, {1, 0}}} {
		_, err := completeTours([3][]edge{edges}, solve.Task{Grid: g, Team: parallel.Unlimited(1)})
		require.ErrorIs(t, err, errNotPaths)
	}
}
