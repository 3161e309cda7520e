package latency

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/subset"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A family gives the weights of an instance of n vertices, from 0 to about 1.
type family func(rng *rand.Rand, n int) func(u, v int) float64

func uniform(rng *rand.Rand, _ int) func(u, v int) float64 {
	return func(int, int) float64 { return rng.Float64() }
}

func euclidean(rng *rand.Rand, n int) func(u, v int) float64 {
	x, y := make([]float64, n), make([]float64, n)
	for v := range n {
		x[v], y[v] = rng.Float64(), rng.Float64()
	}
	return func(u, v int) float64 { return math.Hypot(x[u]-x[v], y[u]-y[v]) }
}

func clustered(rng *rand.Rand, _ int) func(u, v int) float64 {
	const clusters = 4
	return func(u, v int) float64 {
		if u%clusters != v%clusters {
			return 0.3 * rng.Float64()
		}
		return 0.3*rng.Float64() + 0.3 + 0.1*float64(u%clusters)
	}
}

var families = []family{uniform, euclidean, clustered}

// matrixProblem returns a problem on w, in which −Inf forbids an edge. Each
// vertex has its heaviest edges as neighbours.
func matrixProblem(w [][]float64) *Problem {
	p := &Problem{Size: len(w), End: -1, Weight: func(u, v weight.Vertex) grid.Weight { return grid.Weight(max(w[u][v], 0)) }}
	for u := range w {
		var others []weight.Vertex
		for v := range w {
			if math.IsInf(w[u][v], -1) {
				p.Forbidden = func(u, v weight.Vertex) bool { return math.IsInf(w[u][v], -1) }
			} else if v != u {
				others = append(others, weight.Vertex(v))
			}
		}
		slices.SortStableFunc(others, func(a, b weight.Vertex) int { return int(w[u][b] - w[u][a]) })
		p.Neighbours = append(p.Neighbours, others[:min(8, len(others))])
	}
	return p
}

func randomMatrix(rng *rand.Rand, n int, kind family, forbiddenShare float64) [][]float64 {
	weight := kind(rng, n)
	w := make([][]float64, n)
	for u := range w {
		w[u] = make([]float64, n)
		for v := range u {
			w[u][v] = math.Round(1e6 * weight(u, v))
			if rng.Float64() < forbiddenShare {
				w[u][v] = math.Inf(-1)
			}
			w[v][u] = w[u][v]
		}
	}
	return w
}

func permutation(rng *rand.Rand, n int) []weight.Vertex {
	return weight.Convert[weight.Vertex](rng.Perm(n))
}

// constrain takes a start, perhaps an end, and some required edges from a random order.
func constrain(p *Problem, rng *rand.Rand) (required [][2]int) {
	p.Required = tour.NewLinks(p.Size, nil)
	order := permutation(rng, p.Size)
	p.Start = order[0]
	if rng.IntN(2) == 0 && p.Size > 1 {
		p.End = order[p.Size-1]
	}
	for i := 1; i < p.Size; i++ {
		if rng.IntN(4) == 0 {
			p.Required.Add(order[i], order[i-1])
			required = append(required, [2]int{int(order[i]), int(order[i-1])})
		}
	}
	return required
}

func requireWholeOrder(t *testing.T, n int, order []weight.Vertex) {
	t.Helper()
	require.Len(t, order, n)
	for i, v := range slices.Sorted(slices.Values(order)) {
		if i != int(v) {
			require.Failf(t, "not a permutation", "%v", order)
		}
	}
}

func defaultBudget(p *Problem) Budget { return Budget{Work: p.DefaultWork(), Bound: math.MaxInt64} }

func TestValueAndViolations(t *testing.T) {
	p := &Problem{
		Size: 4, Start: 0, End: 3,
		Weight:    func(u, v weight.Vertex) grid.Weight { return grid.Weight(u + v) },
		Forbidden: func(u, v weight.Vertex) bool { return u+v == 2 },
		Required:  tour.NewLinks(4, []weight.Pair{{1, 0}}),
	}
	assert.Equal(t, grid.Weight(1+(1+3)+(1+3+5)), p.Weight.Latency([]weight.Vertex{0, 1, 2, 3}))
	assert.Equal(t, 0, p.Violations([]weight.Vertex{0, 1, 2, 3}))
	assert.Equal(t, 1, p.Violations([]weight.Vertex{0, 1, 3, 2}), "the end")
	assert.Equal(t, 2, p.Violations([]weight.Vertex{3, 2, 1, 0}), "both ends")
	assert.Equal(t, 2, p.Violations([]weight.Vertex{0, 2, 1, 3}), "a forbidden edge and a required one")
}

// ringProblem has heavy edges only between vertices at most two apart, and counts the calls of Weight.
func ringProblem(n int, calls *int) *Problem {
	p := &Problem{Size: n, End: -1, Weight: func(u, v weight.Vertex) grid.Weight {
		*calls++
		if gap := (int(u-v) + n) % n; min(gap, n-gap) > 2 {
			return 0
		}
		return grid.Weight(1 + (u*u%97+v*v%97)%97)
	}}
	for v := range n {
		p.Neighbours = append(p.Neighbours, []weight.Vertex{weight.Vertex((v + 1) % n), weight.Vertex((v + 2) % n), weight.Vertex((v + n - 1) % n), weight.Vertex((v + n - 2) % n)})
	}
	return p
}

func TestSparseProblemsCostNoQuadraticWork(t *testing.T) {
	const n = 20_000
	var calls int
	p := ringProblem(n, &calls)
	p.Sparse = true
	start := weight.Identity(n)
	order := p.Improve([][]weight.Vertex{start}, rand.New(rand.NewPCG(1, 1)), Budget{Work: 200 * n, Bound: math.MaxInt64})
	assert.Less(t, calls, 250*n)
	requireWholeOrder(t, n, order)
	assert.Greater(t, p.Weight.Latency(order), p.Weight.Latency(start))
}

func TestStopEndsAnUnlimitedSearch(t *testing.T) {
	const n = 3000
	for _, allowed := range []int{0, 1, 5, 200} {
		var calls, callsAtPoll, polls int
		p := ringProblem(n, &calls)
		stop := func() bool {
			require.Less(t, calls-callsAtPoll, parallel.PollEvery+20*n, "calls of Weight between polls")
			callsAtPoll = calls
			polls++
			return polls > allowed
		}
		order := p.Improve([][]weight.Vertex{weight.Identity(n)}, rand.New(rand.NewPCG(1, 1)), Budget{Work: math.MaxInt64, Bound: math.MaxInt64, Stop: stop})
		requireWholeOrder(t, n, order)
		assert.Less(t, calls-callsAtPoll, 20*n, "calls of Weight after the last poll")
	}
}

func TestImproveFindsTheOptimumOfSmallInstances(t *testing.T) {
	for _, constrained := range []bool{false, true} {
		rng := rand.New(rand.NewPCG(3, 3))
		var feasible, optimal int
		for trial := range 1080 {
			n, forbiddenShare := 1+trial%12, 0.0
			if constrained {
				forbiddenShare = 0.2 * float64(rng.IntN(3))
			}
			w := randomMatrix(rng, n, families[trial/12%3], forbiddenShare)
			p := matrixProblem(w)
			var required [][2]int
			if constrained {
				required = constrain(p, rng)
			}
			want, ok := subset.Latency(w, int(p.Start), int(p.End), required)
			budget := Budget{Work: p.DefaultWork() / 10, Bound: math.MaxInt64}
			if ok {
				budget.Bound = p.Weight.Latency(weight.Convert[weight.Vertex](want))
			}

			order := p.Improve([][]weight.Vertex{weight.Identity(p.Size)}, rng, budget)
			requireWholeOrder(t, n, order)
			require.Equal(t, ok, p.Violations(order) == 0, "trial %d", trial)
			if ok {
				feasible++
				if p.Weight.Latency(order) == budget.Bound {
					optimal++
				}
			}
		}
		t.Logf("constrained %v: %d of %d optimal", constrained, optimal, feasible)
		assert.Greater(t, feasible, 600)
		assert.GreaterOrEqual(t, 200*optimal, 199*feasible)
	}
}

// The n−1 heaviest edges form a path in falling order, so no order is better.
func TestImproveFindsAPlantedOrderAndStopsAtTheBound(t *testing.T) {
	const n = 300
	rng := rand.New(rand.NewPCG(4, 4))
	w, planted := randomMatrix(rng, n, uniform, 0), permutation(rng, n)
	for i := 1; i < n; i++ {
		u, v := planted[i-1], planted[i]
		w[u][v], w[v][u] = float64(1e6+1000*(n-i)), float64(1e6+1000*(n-i))
	}
	p := matrixProblem(w)
	p.Start = planted[0]

	var reported []grid.Weight
	budget := defaultBudget(p)
	budget.Bound = p.Weight.Latency(planted)
	budget.Improved = func(order []weight.Vertex) { reported = append(reported, p.Weight.Latency(order)) }
	budget.Work = math.MaxInt64 // so only the bound can end it
	assert.Equal(t, planted, p.Improve([][]weight.Vertex{permutation(rng, n)}, rng, budget))
	assert.IsIncreasing(t, reported)
	assert.NotEmpty(t, reported)
}

func TestImproveIsNeverWorseThanItsStarts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range 1500 {
		n := 1 + trial%30
		p := matrixProblem(randomMatrix(rng, n, uniform, 0.4*float64(rng.IntN(3))))
		constrain(p, rng)
		if trial%7 == 0 {
			clear(p.Neighbours)
		}
		p.Sparse = trial%4 == 0
		starts := [][]weight.Vertex{permutation(rng, n), permutation(rng, n)}
		first := slices.Clone(starts[0])

		var reported []weight.Vertex
		budget := Budget{Work: rng.Int64N(1 << rng.IntN(18)), Bound: math.MaxInt64, Improved: func(order []weight.Vertex) { reported = order }}
		order := p.Improve(starts, rng, budget)
		requireWholeOrder(t, n, order)
		require.Equal(t, first, starts[0])
		for _, start := range starts {
			require.False(t, p.score(start).beats(p.score(order)))
		}
		if reported != nil {
			require.Zero(t, p.Violations(reported))
			require.False(t, p.score(reported).beats(p.score(order)))
		}
	}
}

func TestImproveFindsTheOptimumJustBeyondDynamicProgramming(t *testing.T) {
	const n = 17
	rng := rand.New(rand.NewPCG(7, 7))
	for trial := range 30 {
		w := randomMatrix(rng, n, families[trial%3], 0)
		p := matrixProblem(w)
		want, _ := subset.Latency(w, 0, tour.None, nil)
		budget := defaultBudget(p)
		budget.Bound = p.Weight.Latency(weight.Convert[weight.Vertex](want))
		require.Equal(t, budget.Bound, p.Weight.Latency(p.Improve([][]weight.Vertex{weight.Identity(p.Size)}, rng, budget)), "trial %d", trial)
	}
}

// withStandIns makes a share of the pairs stand-ins, of two sizes.
func withStandIns(p *Problem, share float64, rng *rand.Rand) {
	depths := randomMatrix(rng, p.Size, uniform, share)
	p.StandIn = func(u, v weight.Vertex) grid.Weight {
		if math.IsInf(depths[u][v], -1) {
			return grid.Weight(-1 - (u+v)%2)
		}
		return 0
	}
}

func TestMoreWorkNeverGivesAWorseOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for trial := range 30 {
		p := matrixProblem(randomMatrix(rng, 5+rng.IntN(60), families[trial%3], 0.1*float64(trial%2)))
		constrain(p, rng)
		if trial%5 == 0 {
			withStandIns(p, 0.7, rng)
		}
		starts, last := [][]weight.Vertex{permutation(rng, p.Size), weight.Identity(p.Size)}, worstScore()
		for work := int64(0); work < 300_000; work += 20 + work/2 {
			now := p.score(p.Improve(starts, rand.New(rand.NewPCG(1, 1)), Budget{Work: work, Bound: math.MaxInt64}))
			require.False(t, last.beats(now), "trial %d, work %d", trial, work)
			last = now
		}
	}
}

func TestSameSeedGivesTheSameOrder(t *testing.T) {
	p := matrixProblem(randomMatrix(rand.New(rand.NewPCG(6, 6)), 80, euclidean, 0))
	improve := func() []weight.Vertex {
		return p.Improve([][]weight.Vertex{weight.Identity(p.Size)}, rand.New(rand.NewPCG(1, 1)), defaultBudget(p))
	}
	first := improve()
	assert.Equal(t, first, improve())
	assert.Greater(t, p.Weight.Latency(first), p.Weight.Latency(weight.Identity(p.Size)))
}

func BenchmarkImprove1000(b *testing.B) {
	p := matrixProblem(randomMatrix(rand.New(rand.NewPCG(1, 1)), 1000, euclidean, 0))
	starts := [][]weight.Vertex{weight.Identity(p.Size)}
	for b.Loop() {
		p.Improve(starts, rand.New(rand.NewPCG(1, 1)), defaultBudget(p))
	}
}
