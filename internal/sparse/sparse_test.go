package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

func gridOf(t *testing.T, lists weight.Neighbours[int32], open bool) *grid.Grid {
	t.Helper()
	team := parallel.Unlimited(1)
	w, err := lists.Check(team)
	require.NoError(t, err)
	g, err := grid.New(w, grid.Purpose{Dummy: open, Terms: int64(w.Size)}, team.Stop)
	require.NoError(t, err)
	return g
}

// randomLists name partners within reach, so that there are short cycles to avoid.
func randomLists(rng *rand.Rand, n, k, reach int, score func() float32) weight.Neighbours[int32] {
	lists := weight.Neighbours[int32]{K: k}
	for i := range n * k {
		lists.IDs, lists.Scores = append(lists.IDs, int32((i/k+rng.IntN(reach))%n)), append(lists.Scores, score())
	}
	return lists
}

// heaviestTour tries every order.
func heaviestTour(g *grid.Grid, required []weight.Pair) grid.Weight {
	best, order := grid.Weight(-1), weight.Identity(g.Size)
	var permute func(from int)
	permute = func(from int) {
		if from == len(order) && hasAll(order, required) {
			best = max(best, tour.Weight(g, order))
		}
		for i := from; i < len(order); i++ {
			order[from], order[i] = order[i], order[from]
			permute(from + 1)
			order[from], order[i] = order[i], order[from]
		}
	}
	permute(1)
	return best
}

func hasAll(order []weight.Vertex, required []weight.Pair) bool {
	links := tour.LinksOf(order)
	return !slices.ContainsFunc(required, func(e weight.Pair) bool { return !links.Has(e[0], e[1]) })
}

func requireTour(t *testing.T, g *grid.Grid, order []weight.Vertex, required []weight.Pair) {
	t.Helper()
	require.Equal(t, weight.Identity(g.Size), slices.Sorted(slices.Values(order)))
	require.True(t, hasAll(order, required))
}

func TestBoundsHoldAgainstBruteForce(t *testing.T) {
	rng, team := rand.New(rand.NewPCG(1, 2)), parallel.Unlimited(1)
	scores := []func() float32{
		rng.Float32,
		func() float32 { return float32(rng.IntN(3)) },
		func() float32 { return 1e6 + float32(rng.IntN(100)) },
		func() float32 { return float32(rng.NormFloat64() * math.Exp(20*rng.Float64())) },
	}
	const trials = 1200
	optimal := 0
	for trial := range trials {
		n := 3 + rng.IntN(4)
		lists := randomLists(rng, n, 1+rng.IntN(6), n, scores[trial%len(scores)])
		lists.Absent = []float64{0, 0, 0.5, -3, -1e9, math.Inf(-1)}[rng.IntN(6)]
		g := gridOf(t, lists, rng.IntN(2) == 0)
		var required []weight.Pair
		paths := tour.NewPaths(g.Size, nil)
		for range rng.IntN(2) * rng.IntN(2*n) {
			if u, v := vertex(rng.IntN(g.Size)), vertex(rng.IntN(g.Size)); paths.Join(u, v) {
				required = append(required, weight.Pair{u, v})
			}
		}
		best := heaviestTour(g, required)
		s := New(g, required, team)
		for range 3 {
			limit, _ := s.Bound(team)
			require.GreaterOrEqual(t, limit, best, "trial %d", trial)
			s.Search(team)
			s.Tune(team)
			requireTour(t, g, s.Tour(), required)
		}
		if tour.Weight(g, s.Tour()) == best {
			optimal++
		}
		for v := range s.prices {
			s.prices[v] = gain(rng.Uint32()) >> rng.IntN(16)
		}
		limit, _ := s.Bound(team)
		require.GreaterOrEqual(t, limit, best, "trial %d, under wild prices", trial)
	}
	assert.Greater(t, optimal, trials/2)
}

// defaultRounds returns the tour and the bound after them.
func defaultRounds(g *grid.Grid, required []weight.Pair, team parallel.Team) ([]weight.Vertex, grid.Weight) {
	s := New(g, required, team)
	for range DefaultRounds {
		s.Tune(team)
		s.Search(team)
	}
	limit, _ := s.Bound(team)
	return s.Tour(), limit
}

func TestConcurrentRoundsCloseTheGapAndRepeat(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	g := gridOf(t, randomLists(rng, 2*blockSize+100, 4, 40, rng.Float32), true)
	required := []weight.Pair{{5, g.Dummy}, {7, 9000}, {9000, 12}}
	order, limit := defaultRounds(g, required, parallel.Unlimited(1))
	requireTour(t, g, order, required)
	assert.InEpsilon(t, float64(limit), float64(tour.Weight(g, order)), 0.005)

	again, sameLimit := defaultRounds(g, required, parallel.Unlimited(5))
	assert.Equal(t, order, again)
	assert.Equal(t, limit, sameLimit)
}

// Each of the identical items lists the same few hubs, which can serve only two each.
func TestHubsOfIdenticalItemsGetTheirPrice(t *testing.T) {
	const n, copies, k = 2000, 200, 5
	lists := weight.Neighbours[int32]{K: k, Scores: slices.Repeat([]float32{1}, n*k)}
	for i := range n * k {
		lists.IDs = append(lists.IDs, int32(i/k/copies*copies+i%k))
	}
	g := gridOf(t, lists, true)
	order, limit := defaultRounds(g, nil, parallel.Unlimited(1))
	assert.Equal(t, grid.Weight(n/copies*2*k), limit)
	assert.Equal(t, limit, tour.Weight(g, order))
}

func TestOfferPatchesACoverIntoPaths(t *testing.T) {
	rng, team := rand.New(rand.NewPCG(5, 6)), parallel.Unlimited(1)
	const n = 300
	g := gridOf(t, randomLists(rng, n, 30, 6, func() float32 { return 1 }), false)
	var triangles []weight.Pair
	for v := range vertex(n) {
		triangles = append(triangles, weight.Pair{v, v/3*3 + (v+1)%3})
	}
	s := New(g, nil, team)
	s.Offer(tour.NewLinks(n, triangles), team)
	assert.Empty(t, s.cycles())
	requireTour(t, g, s.Tour(), nil)
	assert.Greater(t, tour.Weight(g, s.Tour()), grid.Weight(n*9/10))
}

// Two cycles may merge into a path, whose ends the next exchange must allow for.
func TestOfferPatchesAnyCover(t *testing.T) {
	rng, team := rand.New(rand.NewPCG(7, 8)), parallel.Unlimited(1)
	const n = 30
	for trial := range 100 {
		lists := randomLists(rng, n, 5, n, rng.Float32)
		var triangles []weight.Pair
		for v := range vertex(n) {
			next := v/3*3 + (v+1)%3
			triangles, lists.IDs[int(v)*lists.K] = append(triangles, weight.Pair{v, next}), int32(next)
		}
		g, required := gridOf(t, lists, trial%2 == 0), triangles[:trial%3]
		s := New(g, required, team)
		s.Offer(tour.NewLinks(g.Size, triangles), team)
		require.Empty(t, s.cycles())
		requireTour(t, g, s.Tour(), required)
	}
}
