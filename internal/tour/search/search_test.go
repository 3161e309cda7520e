package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/searchtest"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const noBound = math.MaxInt64

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

func requireValid(t *testing.T, in searchtest.Instance, s *Search) {
	t.Helper()
	in.RequireTour(t, s.Best())
	require.Equal(t, tour.Weight(in.Grid, s.Best()), s.Weight())
}

func TestFindsTheOptimumOfSmallInstances(t *testing.T) {
	rng := seeded(1)
	for trial := range 300 {
		in := searchtest.Random(t, 3+rng.IntN(6), rng)
		optimum := family.HeaviestTour(in.Grid, in.Pairs)
		s := New(in.Problem, in.Order, rng)
		// The budget has no end, so this also shows that the bound stops it.
		s.Run(Budget{Work: math.MaxInt64, Bound: optimum}, parallel.Unlimited(2))
		requireValid(t, in, s)
		require.Equal(t, optimum, s.Weight(), "trial %d", trial)
	}
}

func TestStepsDependOnNeitherWorkersNorSlices(t *testing.T) {
	const work = 1_500_000
	for trial := range 2 {
		in := searchtest.Plane(t, 200, seeded(trial))
		whole, sliced := New(in.Problem, in.Order, seeded(trial)), New(in.Problem, in.Order, seeded(trial))
		whole.Run(Budget{Work: work, Bound: noBound}, parallel.Unlimited(1))
		for workers := 1; workers <= 5; workers++ {
			before := sliced.Weight()
			sliced.Run(Budget{Work: work / 5, Bound: noBound}, parallel.Unlimited(workers))
			require.GreaterOrEqual(t, sliced.Weight(), before)
		}
		require.Equal(t, whole.schedule.spent, sliced.schedule.spent)
		require.Equal(t, whole.schedule.incumbent, sliced.schedule.incumbent)
		require.Equal(t, whole.Best(), sliced.Best())
	}
}

func TestGoesOnAfterStopsOffersAndNewGuidance(t *testing.T) {
	rng := seeded(3)
	for range 20 {
		in := searchtest.Random(t, 3+rng.IntN(80), rng)
		s := New(in.Problem, in.Order, rng)
		for range 12 {
			before := s.Weight()
			switch rng.IntN(4) {
			case 0:
				other := Polish(in.Problem, in.Order, rng, nil)
				s.Offer(other)
				before = max(before, tour.Weight(in.Grid, other))
			case 1:
				_, candidates := searchtest.Guidance(in.Grid, rng)
				for v, partners := range candidates {
					candidates[v] = partners[rng.IntN(len(partners)):]
				}
				s.Guide(candidates)
			}
			var polls atomic.Int64
			most := rng.Int64N(300)
			team := parallel.Unlimited(2).Until(func() bool { return polls.Add(1) > most })
			s.Run(Budget{Work: 60_000, Bound: noBound, Improved: func(order []weight.Vertex) { in.RequireTour(t, order) }}, team)
			requireValid(t, in, s)
			require.GreaterOrEqual(t, s.Weight(), before)
		}
	}
}

func TestEveryStageKeepsATourAndItsLoss(t *testing.T) {
	rng := seeded(4)
	for range 10 {
		in := searchtest.Random(t, 40+rng.IntN(140), rng)
		for _, stage := range []stage{descent{}, mending{}, &kicks{}, &crossover{}, &regions{}} {
			l := in.Landscape()
			st := &state{landscape: l, incumbent: l.First(), rng: rng, goal: math.MinInt64}
			for turns := 0; turns < 2; {
				before := st.incumbent.Loss
				if _, turnOver := stage.step(st, parallel.Unlimited(2)); turnOver {
					turns++
				}
				require.LessOrEqual(t, st.incumbent.Loss, before)
			}
			in.RequireAccounts(t, l, st.incumbent)
		}
	}
}

func TestLargeToursAreTheSameOnAnyWorkers(t *testing.T) {
	in := searchtest.Band(t, largeSize, seeded(5))
	var results [][]weight.Vertex
	for _, workers := range []int{1, 3} {
		s := New(in.Problem, in.Order, seeded(5))
		s.Run(Budget{Bound: noBound}, parallel.Unlimited(workers))
		requireValid(t, in, s)
		require.Greater(t, s.Weight(), tour.Weight(in.Grid, in.Order))
		results = append(results, s.Best())
	}
	require.True(t, slices.Equal(results[0], results[1]))
}

func TestMoreLanesAreTheSameOnAnyWorkers(t *testing.T) {
	in := searchtest.Plane(t, 200, seeded(6))
	var results []landscape.Tour
	for _, workers := range []int{1, 5} {
		l, longRunning := in.Landscape(), &kicks{earlier: 1e9}
		st := &state{landscape: l, incumbent: l.First(), rng: seeded(6), goal: math.MinInt64}
		for range 3 {
			longRunning.step(st, parallel.Unlimited(workers))
		}
		require.Len(t, longRunning.lanes, 12)
		in.RequireAccounts(t, l, st.incumbent)
		for _, lane := range longRunning.lanes {
			require.LessOrEqual(t, st.incumbent.Loss, lane.Loss)
		}
		results = append(results, st.incumbent)
	}
	require.Equal(t, results[0], results[1])
}
