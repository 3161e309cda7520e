package bound

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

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
		got := Latency(g, weight.Vertex(n-1), tourBound, [][]float64{nil, randomPenalties(g, rng)}, alone)
		require.GreaterOrEqual(t, got, optimum, "trial %d", trial)
		require.LessOrEqual(t, got, grid.Weight(n-1)*tourBound, "trial %d", trial)
	}
}
