package maxtsp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

func negated(w [][]float64) [][]float64 {
	return family.Matrix(len(w), func(i, j int) float64 { return 0 - w[i][j] })
}

func TestMinimizeAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	solved := 0
	for trial := range 1500 {
		v := randomVariant(1+rng.IntN(7), rng)
		label, optimum := fmt.Sprintf("trial %d: %+v", trial, v), 0-v.optimum()
		mode := []Option{{}, withoutExactSolver(), PaperOnly()}[trial%3]
		r, err := SolveContext(context.Background(), closedTour(negated(v.w)).someInstance(rng), rng, append(v.options(), Minimize(), WithEffort(0.05), mode)...)
		if err != nil {
			require.True(t, math.IsInf(optimum, 1) || trial%3 == 2 && !errors.Is(err, ErrInfeasible), label)
			continue
		}
		solved++
		require.Equal(t, [2]float64{0 - v.score(r.Tour), r.Weight}, [2]float64{r.Weight, r.UpperBound}, label)
		if r.Optimal {
			optimum += v.noise(r.Tour)
		}
		require.LessOrEqual(t, r.LowerBound, optimum, label)
	}
	require.Greater(t, solved, 1000)
}

func TestMinimizeMirrorsMaximize(t *testing.T) {
	w := family.Cliques(60, []int{3, 4, 5}, rand.New(rand.NewPCG(2, 2)))
	var reports []Progress
	got := mustSolve(t, FromSlice(negated(w)), Minimize(), WithEffort(0.1), WithProgress(func(p Progress) { reports = append(reports, p) }))
	want := mustSolve(t, FromSlice(w), WithEffort(0.1))
	p := want.Paper
	require.Equal(t, Result{
		Tour: want.Tour, Weight: -want.Weight, LowerBound: -want.UpperBound, UpperBound: -want.Weight,
		Gap: want.Gap, Optimal: want.Optimal, Guaranteed: want.Guaranteed,
		Paper: Paper{true, -p.T1, -p.T2, -p.T3, -p.CycleCover, -p.Matching, -p.CrossMatching, -p.CrossKept},
	}, got)
	for i, next := range reports[1:] {
		require.True(t, reports[i].LowerBound <= next.LowerBound && next.Weight == next.UpperBound && next.UpperBound <= reports[i].UpperBound)
	}

	w[3][5] = math.Inf(-1)
	_, err := Solve(w, nil, Minimize())
	require.ErrorIs(t, err, ErrNotFinite)
	require.ErrorContains(t, err, "-Inf")
}

// Beside the distances between near duplicates, all others look like stand-ins.
func TestNearDuplicatesLeaveTheOtherDistancesApart(t *testing.T) {
	const n = 60
	for name, original := range map[string]func(i int) int{
		"one group": func(i int) int { return max(i, n/4) },
		"triples":   func(i int) int { return i / 3 },
	} {
		rng := rand.New(rand.NewPCG(7, 7))
		apart := family.Matrix(n, func(_, _ int) float64 { return 1 + rng.Float64() })
		solve := func(noise float64) Result {
			return mustSolve(t, FromSlice(family.Matrix(n, func(i, j int) float64 {
				if original(i) == original(j) {
					return noise * apart[i][j]
				}
				return apart[original(i)][original(j)]
			})), Minimize(), PaperOnly())
		}
		want, got := solve(0), solve(1e-16)
		require.InDelta(t, want.Paper.CycleCover, got.Paper.CycleCover, 1e-9, name)
		require.InDelta(t, want.Paper.Matching, got.Paper.Matching, 1e-9, name)
		require.True(t, got.Guaranteed, name)
	}
}
