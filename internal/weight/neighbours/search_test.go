package neighbours

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/metric"
)

func TestFindHasTheBestPartnerOfMostRowsWithAnyWorkers(t *testing.T) {
	const n, rounds, partners, sampled = 6001, 3, 12, 100 // so each row probes about half of the panels
	rows, one, four := family.Cloud(n, 24, 40, 0.8, rand.New(rand.NewPCG(1, 1))), parallel.Unlimited(1), parallel.Unlimited(4)
	for _, kind := range []metric.Kind{metric.Cosine, metric.Euclidean} {
		w, err := weight.FromTableInCells(rows, kind, math.NaN(), weight.Minimise, one)
		require.NoError(t, err)
		g, err := grid.New(w, grid.Purpose{Terms: n}, one.Stop)
		require.NoError(t, err)
		table, isTable := g.Rows().(*weight.TableRows)
		require.True(t, isTable)
		graph := Find(table, rounds, partners, one)
		require.Equal(t, graph, Find(table, rounds, partners, four))

		listed := map[weight.Pair]bool{}
		for pair := range graph.Pairs {
			require.NotEqual(t, pair[0], pair[1])
			listed[pair], listed[weight.Pair{pair[1], pair[0]}] = true, true
		}
		found := 0
		for _, u := range weight.Shuffled(n)[:sampled] {
			best, most := u, math.Inf(-1)
			for v := range weight.Vertex(n) {
				if value := table.At(u, v) - graph.Prices[v]; v != u && value > most {
					best, most = v, value
				}
			}
			if listed[weight.Pair{u, best}] {
				found++
			}
		}
		require.Greater(t, found, sampled*9/10)
	}
}
