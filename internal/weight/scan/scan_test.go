package scan

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
)

func TestTopAgreesWithEveryPair(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var inBlocks, skippedBlocks int
	for trial := range 300 {
		g, err := family.Grid([]int{2 + rng.IntN(30), 60 + rng.IntN(80), 512 + rng.IntN(90)}[trial%3], rng)
		require.NoError(t, err)
		values, noise := make([]float64, g.Size), float64(g.Span)*[]float64{0, 0.001, 1}[rng.IntN(3)]
		for v := range values {
			values[v] = math.Round(noise * rng.NormFloat64())
		}
		prices := NewPrices(g, values)
		var groups []weight.Group
		if rng.IntN(2) == 0 {
			for v, run := 0, 1+rng.IntN(g.Size); v < g.Size; v++ {
				groups = append(groups, weight.Group(v/run%3))
			}
		}
		for range rng.IntN(g.Size) {
			if v := weight.Vertex(rng.IntN(g.Size)); !math.IsInf(values[v], 1) && groups == nil && trial%2 == 0 {
				prices.Retire(v)
				values[v] = math.Inf(1)
			} else {
				values[v] += math.Round(noise * rng.Float64())
				prices.Set(v, values[v])
			}
		}
		if rng.IntN(2) == 0 {
			prices.Refresh()
		}
		prices = prices.Between(groups)

		var s Scanner
		for range 30 {
			q := Query{Row: weight.Vertex(rng.IntN(g.Size)), Least: 1 << rng.IntN(5), Floor: math.Inf(-1), Skip: []weight.Vertex{weight.Vertex(rng.IntN(g.Size))}}
			q.Most = q.Least * (1 + rng.IntN(4))
			if rng.IntN(3) == 0 {
				q.Floor = math.Round(float64(g.Span) * rng.Float64())
			}
			if rng.IntN(3) == 0 {
				q.Tolerance = float64(g.Span) / 100
			}
			allowed := map[weight.Vertex]float64{}
			for v := range weight.Vertex(g.Size) {
				if v != q.Row && v != q.Skip[0] && (groups == nil || groups[v] != groups[q.Row]) {
					if value := float64(g.At(q.Row, v)) - values[v]; value > q.Floor {
						allowed[v] = value
					}
				}
			}
			hits, rest := s.Top(prices, q)
			require.True(t, len(hits) >= min(q.Least, len(allowed)) && len(hits) <= q.Most, "trial %d: %d hits for %+v", trial, len(hits), q)
			for _, hit := range hits {
				require.Contains(t, allowed, hit.To, "trial %d", trial)
				require.Equal(t, allowed[hit.To], hit.Value, "trial %d", trial)
				delete(allowed, hit.To)
			}
			limit := rest
			if slices.SortFunc(hits, BestFirst); len(hits) > 0 && q.Tolerance == 0 && q.Least == q.Most {
				limit = min(limit, hits[len(hits)-1].Value)
			}
			for v, value := range allowed {
				if value > limit {
					t.Fatalf("trial %d: %+v leaves out %d at %v, above %v", trial, q, v, value, limit)
				}
			}
			if prices.blocks != nil {
				inBlocks++
				skippedBlocks += len(s.place) - len(s.opened)
			}
		}
	}
	require.Greater(t, inBlocks, 200)
	require.Greater(t, skippedBlocks, 4*inBlocks)
}
