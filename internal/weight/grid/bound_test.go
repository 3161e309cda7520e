package grid_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Every tour is its own bound: the limit of its grid weight must cover both its
// true weight and its float64 sum, and by little more than the grid's rounding.
func TestLimitCoversEveryTour(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	inexact := 0
	for trial := range 4000 {
		n := 3 + rng.IntN(30)
		rows := family.Small(n, rng)
		w, err := weight.FromMatrix(rows, false, weight.Sense(trial%2), parallel.Unlimited(1))
		require.NoError(t, err)
		g, err := grid.New(w, grid.Purpose{Terms: int64(n)}, func() bool { return false })
		require.NoError(t, err)
		order, _ := family.Tour(n, 0, rng)
		exact, rounded := grid.Product(0, 0), 0.0
		for i, u := range order {
			x := w.At(u, order[(i+1)%n])
			exact.Add(exact, grid.Product(1, x))
			rounded += x
		}
		limit, possible := g.Limit(tour.Weight(g, order), int64(n))
		require.True(t, possible)
		require.GreaterOrEqual(t, limit.Rounded, rounded, "trial %d", trial)
		if g.Exact {
			continue // the limit may then be that of the decimals, which the floats only approach
		}
		inexact++
		require.GreaterOrEqual(t, limit.Exact.Cmp(exact), 0, "trial %d", trial)
		if excess, _ := exact.Sub(limit.Exact, exact).Float64(); !g.Raises() {
			require.LessOrEqual(t, excess, float64(n)*g.Step(), "trial %d", trial)
		}
	}
	require.Greater(t, inexact, 1000)
}

func TestAWindowClipsBothEnds(t *testing.T) {
	rows := family.Matrix(9, func(i, j int) float64 { return []float64{-1e30, -3, 5, 1e30}[(i+j)%4] })
	w, err := weight.FromMatrix(rows, false, weight.Maximise, parallel.Unlimited(1))
	require.NoError(t, err)
	g, err := grid.New(w, grid.Purpose{Terms: 9, Window: &grid.Window{Low: -8, High: 8}}, func() bool { return false })
	require.NoError(t, err)
	row := make([]float64, 9)
	g.Fill(row, 0, 0, make([]float64, 9))
	for v := weight.Vertex(1); v < 9; v++ {
		require.Equal(t, []float64{0, 5, 13, 16}[v%4], row[v]*g.Step())
		require.Equal(t, row[v], float64(g.At(0, v)))
	}
}
