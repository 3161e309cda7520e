package branch

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/subset"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const unlimited = math.MaxInt64

var alone = parallel.Unlimited(1)

func gridOf(t testing.TB, rows [][]float64, sense weight.Sense, dummy bool) *grid.Grid {
	w, err := weight.FromMatrix(rows, true, sense, alone)
	require.NoError(t, err)
	g, err := grid.New(w, grid.Purpose{Dummy: dummy, Terms: int64(len(rows))}, alone.Stop)
	require.NoError(t, err)
	return g
}

// smallProblem draws a problem that the DP can check, with a random tour and no
// other help. Half are from any kind of source, and the rest have forbidden edges
// or are hard for their size.
func smallProblem(t testing.TB, rng *rand.Rand) Problem {
	n := 3 + rng.IntN(10)
	var g *grid.Grid
	switch rng.IntN(4) {
	case 0:
		share := rng.Float64() * 0.8
		g = gridOf(t, family.Matrix(n, func(_, _ int) float64 {
			if rng.Float64() < share {
				return math.Inf(-1)
			}
			return float64(rng.IntN(50))
		}), weight.Maximise, rng.IntN(3) == 0)
	case 1:
		g = gridOf(t, triangles(12, rng), weight.Maximise, false)
	default:
		for g == nil { // some draws overflow
			g, _ = family.Grid(n, rng)
		}
	}
	order, required := family.Tour(g.Size, rng.IntN(2)*rng.IntN(g.Size), rng)
	return Problem{Grid: g, Required: required, Tour: order}
}

// triangles returns weights that favour half of each side of n/3 triangles, and
// the whole of a matching between them. Blossoms and combs cut such points off.
func triangles(n int, rng *rand.Rand) [][]float64 {
	mate := make([]int, n)
	order := rng.Perm(n)
	for i, v := range order {
		mate[v] = order[i^1]
	}
	return family.Matrix(n, func(u, v int) float64 {
		switch {
		case u/3 == v/3:
			return float64(100 + rng.IntN(10))
		case mate[u] == v:
			return float64(130 + rng.IntN(10))
		}
		return float64(rng.IntN(80))
	})
}

// optimum solves a problem by dynamic programming.
func optimum(t testing.TB, p Problem) grid.Weight {
	rows := family.Matrix(p.Grid.Size, func(u, v int) float64 {
		if u == v {
			return 0
		}
		return float64(p.Grid.At(weight.Vertex(u), weight.Vertex(v)))
	})
	var required [][2]int
	for _, e := range p.Required {
		required = append(required, [2]int{int(e[0]), int(e[1])})
	}
	best, exists := subset.Tour(rows, required)
	require.True(t, exists)
	order := make([]weight.Vertex, len(best))
	for i, v := range best {
		order[i] = weight.Vertex(v)
	}
	return tour.Weight(p.Grid, order)
}

func requireTour(t testing.TB, p Problem, r Report) {
	require.ElementsMatch(t, p.Tour, r.Tour)
	require.Equal(t, tour.Weight(p.Grid, r.Tour), r.Weight)
	links := tour.NewLinks(len(r.Tour), nil)
	for i, v := range r.Tour {
		links.Add(v, r.Tour[(i+1)%len(r.Tour)])
	}
	for _, e := range p.Required {
		require.True(t, links.Has(e[0], e[1]), "required edge %v", e)
	}
}

// withoutSearch returns a prover that finds tours only as solutions of its LPs,
// so that a wrong bound cannot hide behind a tour that is optimal anyway.
func withoutSearch(p Problem) *Prover {
	prover := New(p)
	prover.searchWork = unlimited
	return prover
}

func TestProvesTheOptimumOfTheDP(t *testing.T) {
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := smallProblem(t, rng)
		prover := withoutSearch(p)
		if seed%4 == 0 {
			prover = New(p)
		}
		slack := p.Grid.Span >> 36
		r, best := prover.Run(Budget{Work: 1e8, Slack: slack}, alone), optimum(t, p)
		require.True(t, r.Done, "seed %d", seed)
		require.GreaterOrEqual(t, r.Bound, best, "seed %d", seed)
		require.LessOrEqual(t, r.Bound, r.Weight+slack, "seed %d", seed)
		requireTour(t, p, r)
	}
}
