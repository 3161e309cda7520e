package bound

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

func randomPenalties(g *grid.Grid, rng *rand.Rand) []float64 {
	penalties, scale := make([]float64, g.Size), float64(g.Span)*[]float64{0, 0.05, 10}[rng.IntN(3)]
	for v := range penalties {
		penalties[v] = scale * rng.NormFloat64()
	}
	return penalties
}

func TestNoBoundIsBelowTheOptimum(t *testing.T) {
	rng, team := rand.New(rand.NewPCG(1, 1)), parallel.Unlimited(2)
	const trials = 1500
	tight := 0
	for trial := range trials {
		g, err := family.Grid(3+rng.IntN(6), rng)
		require.NoError(t, err)
		order, required := family.Tour(g.Size, trial%2*3, rng)
		optimum := family.HeaviestTour(g, required)
		require.GreaterOrEqual(t, g.QuickBound(), optimum, "trial %d", trial)

		h := NewHeldKarp(g, required, randomPenalties(g, rng), team)
		require.GreaterOrEqual(t, h.Bound, optimum, "trial %d", trial)
		h.Tighten(order, 200, team)
		require.GreaterOrEqual(t, h.Bound, optimum, "trial %d", trial)
		if h.Bound-optimum <= g.Span/100 {
			tight++
		}
	}
	require.Greater(t, tight, trials*9/10)
}

func TestSpanningTreeEqualsKruskalOnAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		n := 3 + rng.IntN(120)
		if trial%20 == 0 {
			n = 520
		}
		g, err := family.Grid(n, rng)
		require.NoError(t, err)
		penalties := snap(g, randomPenalties(g, rng), fixedPoint(g, int64(g.Size)))
		omitted := weight.Vertex(rng.IntN(g.Size+1)) - 1
		var all []edge
		for u := range weight.Vertex(g.Size) {
			for v := range u {
				if u != omitted && v != omitted {
					all = append(all, newEdge(u, v, float64(g.At(u, v))))
				}
			}
		}
		slices.SortFunc(all, func(a, b edge) int { return cmp.Compare(b.value(penalties), a.value(penalties)) })
		var want, got []float64
		components := disjoint.New[weight.Vertex](g.Size)
		for _, e := range all {
			if components.Union(e.u, e.v) {
				want = append(want, e.value(penalties))
			}
		}
		for _, e := range spanningTree(g, penalties, omitted, nil, parallel.Unlimited(2)).tree {
			got = append(got, e.value(penalties))
		}
		slices.Sort(want)
		slices.Sort(got)
		require.Equal(t, want, got, "trial %d", trial)
	}
}

func TestLatencyBoundIsTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 1000 {
		g, err := family.Grid(3+rng.IntN(5), rng)
		require.NoError(t, err)
		n := g.Weights.Size
		var optimum grid.Weight
		family.EachOrder(n-1, func(order []int) {
			var sum grid.Weight
			for i, u := 0, n-1; i < len(order); i, u = i+1, order[i] {
				sum += grid.Weight(n-1-i) * g.At(weight.Vertex(u), weight.Vertex(order[i]))
			}
			optimum = max(optimum, sum)
		})
		tourBound := family.HeaviestTour(g, nil)
		got := Latency(g, weight.Vertex(n-1), tourBound, [][]float64{nil, randomPenalties(g, rng)}, parallel.Unlimited(1))
		require.GreaterOrEqual(t, got, optimum, "trial %d", trial)
		require.LessOrEqual(t, got, grid.Weight(n-1)*tourBound, "trial %d", trial)
	}
}
