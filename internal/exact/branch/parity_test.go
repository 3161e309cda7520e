package branch

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// The even and the odd vertices are far apart. Required edges go between them seven
// times, three of them on one path, so every tour needs an eighth such edge. The
// root must show that, since no amount of branching would.
func TestRootPaysForAnOddNumberOfRequiredCrossings(t *testing.T) {
	const n, far = 80, 1_000_000
	required := []weight.Pair{{0, 1}, {2, 3}, {4, 5}, {6, 7}, {7, 8}, {8, 9}, {10, 12}, {12, 13}}
	for seed := range uint64(3) {
		rng := rand.New(rand.NewPCG(seed, 18))
		g := gridOf(t, family.Matrix(n, func(u, v int) float64 {
			return float64(rng.IntN(100) + far*((u+v+1)%2))
		}), false)
		candidates := make([][]weight.Vertex, n)
		for u := range candidates {
			for step := 2; step <= 16; step += 2 {
				candidates[u] = append(candidates[u], weight.Vertex((u+step)%n))
			}
		}
		order := tour.NewPaths(n, required).Tour(nil)
		prover := New(Problem{Grid: g, Required: required, Candidates: candidates, Tour: order})
		var r Report
		for r.Nodes == 0 && !r.Done {
			r = prover.Run(Budget{Work: 1}, alone)
		}
		require.Equal(t, grid.Weight(n-8), r.Bound/far, "seed %d", seed)
	}
}
