package bound

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

var alone = parallel.Unlimited(1)

func randomPenalties(g *grid.Grid, rng *rand.Rand) []float64 {
	penalties, scale := make([]float64, g.Size), float64(g.Span)*[]float64{0, 0.05, 10}[rng.IntN(3)]
	for v := range penalties {
		penalties[v] = scale * rng.NormFloat64()
	}
	return penalties
}

// gridOf puts a matrix on a grid, and keeps its numbering.
func gridOf(t testing.TB, rows [][]float64, sense weight.Sense) *grid.Grid {
	w, err := weight.FromMatrix(rows, false, sense, alone)
	require.NoError(t, err)
	g, err := grid.New(w, grid.Purpose{Terms: int64(len(rows))}, alone.Stop)
	require.NoError(t, err)
	return g
}

// shortTours returns the grid for short tours of some points, and the weight
// that a tour of no length would have on it.
func shortTours(t testing.TB, points [][]float64) (g *grid.Grid, zero grid.Weight) {
	g = gridOf(t, family.Matrix(len(points), func(i, j int) float64 {
		return math.Round(1e6 * floats.Distance(points[i], points[j], 2))
	}), weight.Minimise)
	return g, grid.Weight(g.Size) * grid.Weight(g.Scale(0))
}

// A shape is points whose Held–Karp limit is, nearly or exactly, the length of
// the tour that visits them in the given order.
type shape struct {
	name   string
	points [][]float64
}

func shapes(rng *rand.Rand) []shape {
	const n, places = 480, 12
	along := make([]float64, n)
	for i := range along {
		along[i] = rng.Float64()
	}
	slices.Sort(along)
	var line, clusters, copies [][]float64
	for i, x := range along {
		line = append(line, []float64{x})
		// The places lie on an ellipse. A cluster is a very short arc of it.
		place := 2 * math.Pi * float64(i*places/n) / places
		copies = append(copies, []float64{3 * math.Cos(place), math.Sin(place)})
		clusters = append(clusters, []float64{3 * math.Cos(place+x/100), math.Sin(place + x/100)})
	}
	return []shape{{"line", line}, {"clusters", clusters}, {"copies", copies}}
}

// shuffled returns the grid of a shape's points in a random order, and its best tour.
func (s shape) shuffled(t testing.TB, rng *rand.Rand) (g *grid.Grid, zero grid.Weight, best []weight.Vertex) {
	best, _ = family.Tour(len(s.points), 0, rng)
	points := make([][]float64, len(best))
	for i, v := range best {
		points[v] = s.points[i]
	}
	g, zero = shortTours(t, points)
	return g, zero, best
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
		if trial%3 == 0 {
			h.TightenNear(order, team)
		}
		h.Tighten(order, DefaultSteps(g.Size), team)
		require.GreaterOrEqual(t, h.Bound, optimum, "trial %d", trial)
		if h.Bound-optimum <= g.Span/100 {
			tight++
		}
	}
	require.Greater(t, tight, trials*9/10)
}

func TestAscentConvergesOnLinesClustersAndCopies(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for _, s := range shapes(rng) {
		g, zero, best := s.shuffled(t, rng)
		shortest := float64(zero - tour.Weight(g, best))
		h := NewHeldKarp(g, nil, nil, alone)
		require.Less(t, float64(zero-h.Bound), 0.95*shortest, s.name)

		h.Tighten(tour.Quick(g, nil, alone.Stop), DefaultSteps(g.Size), alone)
		require.InEpsilon(t, shortest, float64(zero-h.Bound), 0.005, s.name)
		require.GreaterOrEqual(t, h.Bound, tour.Weight(g, best), s.name)
	}
}

func TestOnlyThePenaltiesThatFellMostAreHeldUp(t *testing.T) {
	reference := slices.Repeat([]float64{10}, 200)
	penalties := slices.Repeat([]float64{13}, 200)
	penalties[5], penalties[6], penalties[7], penalties[8] = -50, 0, 9, 99
	want := slices.Clone(penalties)
	want[5], want[6] = 9, 9
	require.Equal(t, want, heldUp(penalties, reference))
}

func TestSlicesAndWorkersDoNotChangeTheAscent(t *testing.T) {
	g, _ := shortTours(t, family.Cloud(400, 2, 10, 0.05, rand.New(rand.NewPCG(5, 5))))
	order := tour.Quick(g, nil, alone.Stop)
	whole := NewHeldKarp(g, nil, nil, alone)
	first := whole.Bound
	whole.Tighten(order, 200, alone)
	require.Less(t, whole.Bound, first)

	team := parallel.Unlimited(3)
	sliced := NewHeldKarp(g, nil, nil, team)
	for _, steps := range []int{0, 1, 30, 7, 100, 62} {
		before := sliced.Bound
		sliced.Tighten(order, steps, team)
		require.LessOrEqual(t, sliced.Bound, before)
	}
	require.Equal(t, whole.Penalties, sliced.Penalties)
	require.Equal(t, whole.Candidates(alone), sliced.Candidates(team))
}

func TestAStopAtAnyPointLeavesATrueBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	g, _ := shortTours(t, family.Cloud(9, 2, 3, 0.1, rng))
	order, required := family.Tour(g.Size, 2, rng)
	optimum := family.HeaviestTour(g, required)
	for limit := range int64(600) {
		var polls atomic.Int64
		team := alone.Until(func() bool { return polls.Add(1) > limit })
		h := NewHeldKarp(g, required, randomPenalties(g, rng), team)
		if h == nil {
			continue
		}
		h.Candidates(team)
		h.Tighten(order, 100, team)
		require.GreaterOrEqual(t, h.Bound, optimum)
		h.Tighten(order, 100, alone)
		require.GreaterOrEqual(t, h.Bound, optimum)
		require.Len(t, h.Candidates(alone).Partners, g.Size)
	}
}

// A tour is planted among forbidden pairs, and some chords are as good or nearly so. The ascent
// starts near the penalties that prove it, where steps that suit the forbidden pairs gain nothing.
func TestAscentGainsAmongForbiddenEdges(t *testing.T) {
	const n = 400
	rng := rand.New(rand.NewPCG(6, 6))
	worth := family.Integers(1, n, 50, rng)[0]
	weights, err := weight.FromMatrix(family.Matrix(n, func(u, v int) float64 {
		switch apart := max(u-v, v-u); {
		case apart == 1 || apart == n-1:
			return worth[u] + worth[v]
		case rng.IntN(n) < 4:
			return worth[u] + worth[v] - float64(rng.IntN(2))
		}
		return math.Inf(-1)
	}), true, weight.Maximise, alone)
	require.NoError(t, err)
	g, err := grid.New(weights, grid.Purpose{Terms: n}, alone.Stop)
	require.NoError(t, err)
	planted := weight.Identity(n)

	near := make([]float64, n)
	for v := range near {
		near[v] = worth[v] + 4*rng.Float64()
	}
	h := NewHeldKarp(g, nil, near, alone)
	before := h.Bound - tour.Weight(g, planted)
	h.Tighten(planted, TwoRounds, alone)
	require.GreaterOrEqual(t, h.Bound, tour.Weight(g, planted))
	require.Less(t, h.Bound-tour.Weight(g, planted), before*4/5)
}
