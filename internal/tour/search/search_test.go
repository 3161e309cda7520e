package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

func randomProblem(t *testing.T, n int, rng *rand.Rand) (p Problem, order []weight.Vertex, required []weight.Pair) {
	g, err := family.Grid(n, rng)
	require.NoError(t, err)
	order, required = family.Tour(g.Size, rng.IntN(2)*n/2, rng)
	h := bound.NewHeldKarp(g, required, nil, parallel.Unlimited(1))
	h.Tighten(order, 30, parallel.Unlimited(1))
	return Problem{g, tour.NewLinks(g.Size, required), h.Penalties, h.Candidates}, order, required
}

func TestFindsTheOptimumOfSmallInstances(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 1000 {
		p, order, required := randomProblem(t, 3+rng.IntN(6), rng)
		optimum := family.HeaviestTour(p.Grid, required)
		// The budget has no end, so this also shows that the bound stops it.
		got := Improve(p, order, rng, Budget{Work: math.MaxInt64, Bound: optimum, Lanes: 2}, parallel.Unlimited(2))
		require.Equal(t, optimum, tour.Weight(p.Grid, got), "trial %d", trial)
	}
}

func TestKeepsATourAndItsAccountsThroughKicksAndMerges(t *testing.T) {
	rng, never := rand.New(rand.NewPCG(2, 2)), func() bool { return false }
	for trial := range 120 {
		p, order, required := randomProblem(t, 5+rng.IntN(150), rng)
		lead := newSearcher(newLandscape(p, styleOf(0)), order, math.MaxInt64, never)
		lane := lead.fork(newLandscape(p, styleOf(trial)), rng)
		lead.descendEverywhere()
		for range 3 {
			before := lead.weight()
			lane.shake()
			lane.kickFor(20_000)
			lead.absorb(lane)
			require.GreaterOrEqual(t, lead.weight(), max(before, lane.weight()))
			for _, s := range []*searcher{lead, lane} {
				got := s.tour()
				require.Equal(t, tour.Weight(p.Grid, got), s.weight(), "trial %d", trial)
				require.Equal(t, slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(got)))
				for _, e := range required {
					require.True(t, s.vertices[e[0]].linked(e[1]), "trial %d", trial)
				}
			}
		}
	}
}

func TestLayCountsTheCyclesOfAnyExchange(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	seen := map[int]bool{}
	for range 3000 {
		order, _ := family.Tour(10+rng.IntN(20), 0, rng)
		n := len(order)
		r := newRing(order, func(_, _ weight.Vertex) int64 { return 0 })
		var e exchange
		cuts := rng.Perm(n / 2)[:2+rng.IntN(4)] // every other edge, so that no end repeats
		links := tour.NewLinks(n, nil)
		for i, cut := range cuts {
			side := rng.IntN(2)
			e.ends[2*i+side], e.ends[2*i+1-side] = order[(2*cut+n-1)%n], order[2*cut]
		}
		e.alternate(0, len(cuts))
		for i, v := range order {
			if u := order[(i+n-1)%n]; !e.removes(e.size, u, v) {
				links.Add(u, v)
			}
		}
		for j, mate := range e.mate[:2*e.size] {
			if j < int(mate) {
				links.Add(e.ends[j], e.ends[mate])
			}
		}
		var l layout
		r.lay(&e, &l)
		require.Len(t, links.Cycles(), l.cycles)
		seen[l.cycles] = true
	}
	require.GreaterOrEqual(t, len(seen), 3)
}
