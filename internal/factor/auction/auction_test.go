package auction

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// randomGrid is of any source. The same seed gives an equal grid.
func randomGrid(t *testing.T, n int, seed uint64) *grid.Grid {
	draw := family.Grid
	if seed%2 == 0 {
		draw = family.TableGrid
	}
	g, err := draw(n, rand.New(rand.NewPCG(seed, 1)))
	require.NoError(t, err)
	g.Shortlist(nil, nil, parallel.Unlimited(1))
	return g
}

func heaviestAssignment(g *grid.Grid) (heaviest grid.Weight) {
	family.EachOrder(g.Size, func(columns []int) {
		var sum grid.Weight
		for row, column := range columns {
			if row != column {
				sum += g.At(weight.Vertex(row), weight.Vertex(column))
			}
		}
		heaviest = max(heaviest, sum)
	})
	return heaviest
}

func TestTheBoundHoldsWheneverTheAuctionStops(t *testing.T) {
	for seed := range uint64(600) {
		g := randomGrid(t, 3+int(seed%4), seed)
		polls := int(seed % 23)
		e := Run(g, parallel.Unlimited(1).Until(func() bool {
			polls--
			return polls < 0
		}))
		require.GreaterOrEqual(t, e.Bound, heaviestAssignment(g), "seed %d", seed)
	}
}

// Complementary slackness: the duals cover every pair, and the bound is near the
// weight of the assignment, each to within a few steps a vertex.
func TestTheEstimateIsNearlyOptimal(t *testing.T) {
	complete := 0
	for seed := range uint64(60) {
		g := randomGrid(t, 100, seed)
		e := Run(g, parallel.Unlimited(1))
		require.True(t, e.Finished)
		var sum grid.Weight
		taken := map[weight.Vertex]bool{}
		for u := range weight.Vertex(g.Size) {
			for v := range u {
				if e.Y[u]+e.Y[v] < float64(g.At(u, v))-e.Step {
					t.Fatalf("seed %d: the duals of %d and %d are too low", seed, u, v)
				}
			}
			if v := e.Partner[u]; v != unassigned {
				require.False(t, taken[v], "seed %d", seed)
				taken[v] = true
				if v != u {
					sum += g.At(u, v)
				}
			}
		}
		if len(taken) == g.Size {
			complete++
			require.LessOrEqual(t, float64(e.Bound-sum), 3*e.Step*float64(g.Size)+1, "seed %d", seed)
		}
	}
	require.Greater(t, complete, 40)
}

func TestTheWorkersChangeNothing(t *testing.T) {
	const n = 300
	groups := make([]weight.Group, n+1)
	for v := range groups {
		groups[v] = weight.Group(v / 70)
	}
	for seed := range uint64(12) {
		var estimates [2][2]Estimate
		for i := range estimates {
			g, team := randomGrid(t, n, seed), parallel.Unlimited(1+2*i)
			estimates[i][0] = Run(g, team)
			estimates[i][1] = RunBetween(g, groups[:g.Size], estimates[i][0].Y, team)
		}
		require.Equal(t, estimates[0], estimates[1], "seed %d", seed)
		for u, v := range estimates[0][1].Partner {
			require.True(t, v == unassigned || int(v) == u || groups[u] != groups[v], "seed %d", seed)
		}
	}
}
