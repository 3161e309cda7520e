package blossom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func never() bool { return false }

// bruteForce gives the weight of a heaviest f-factor by trying every subset.
func bruteForce(f []int32, edges []Edge) (best int64, ok bool) {
	need := append(append([]int32(nil), f...), math.MaxInt32)
	left := make([]int32, len(need))
	for _, e := range edges {
		left[e.U]++
		left[e.V]++
	}
	var try func(i int, weight int64)
	try = func(i int, weight int64) {
		for v := range f {
			if need[v] < 0 || need[v] > left[v] {
				return
			}
		}
		if i == len(edges) {
			if !ok || weight > best {
				best, ok = weight, true
			}
			return
		}
		e := edges[i]
		left[e.U]--
		left[e.V]--
		try(i+1, weight)
		need[e.U]--
		need[e.V]--
		try(i+1, weight+e.Weight)
		need[e.U]++
		need[e.V]++
		left[e.U]++
		left[e.V]++
	}
	try(0, 0)
	return best, ok
}

// randomGraph favours triples, whose odd rings nest, and has many ties.
func randomGraph(rng *rand.Rand, n int, density float64) (f []int32, edges []Edge, y []int64) {
	spread := []int64{1, 2, 4, 30, 1000}[rng.IntN(5)]
	kind, bonus := rng.IntN(4), rng.Int64N(3)*spread
	for u := range int32(n) {
		f = append(f, []int32{1, 1, 2, rng.Int32N(3)}[kind])
		y = append(y, rng.Int64N(3*spread)-spread)
		if kind == 1 {
			edges = append(edges, Edge{u, int32(n), 0})
		}
		for v := range u {
			if rng.Float64() < density || u/3 == v/3 {
				w := rng.Int64N(spread) - spread/4
				for size := int32(3); size < 30; size *= 3 {
					if u/size == v/size {
						w += bonus
					}
				}
				edges = append(edges, Edge{u, v, w})
			}
		}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return f, edges, y
}

func weightOf(s *Solver) (sum int64) {
	for _, e := range s.Chosen() {
		sum += e.Weight
	}
	return sum
}

func nested(d Duals) bool {
	for i := 1; i < len(d.Spans); i++ {
		if d.Spans[i].End <= d.Spans[i-1].End {
			return true
		}
	}
	return false
}

func TestEqualsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var infeasible, withNesting int
	for trial := range 8000 {
		f, edges, y := randomGraph(rng, 1+rng.IntN(10), 0.6*rng.Float64())
		want, feasible := bruteForce(f, edges)
		s := New(f, edges, y)
		err := s.Solve(never)
		if !feasible {
			require.ErrorIs(t, err, ErrInfeasible, "trial %d", trial)
			infeasible++
			continue
		}
		require.NoError(t, err, "trial %d", trial)
		require.Equal(t, want, weightOf(s), "trial %d", trial)
		require.NoError(t, s.Certificate().Verify(), "trial %d", trial)
		if nested(s.Duals()) {
			withNesting++
		}
	}
	require.Greater(t, infeasible, 500)
	require.Greater(t, withNesting, 100)
}

func TestWarmRestartsStayCertified(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	restarts := 0
	for trial := range 2500 {
		n := 10 + rng.IntN(80)
		f, edges, y := randomGraph(rng, n, (4+8*rng.Float64())/float64(n))
		known := len(edges) * 3 / 4
		s := New(f, slices.Clone(edges[:known]), y)
		if s.Solve(never) != nil {
			continue
		}
		for known < len(edges) {
			more := min(1+rng.IntN(n/2), len(edges)-known)
			s.Add(edges[known : known+more])
			known += more
			require.NoError(t, s.Solve(never), "trial %d", trial)
			require.NoError(t, s.Certificate().Verify(), "trial %d", trial)
			restarts++
		}
	}
	require.Greater(t, restarts, 3000)
}

func TestVerifyRejectsBrokenCertificates(t *testing.T) {
	// Two heavy triangles and a light bridge: no vertex duals alone prove it.
	edges := []Edge{{0, 1, 9}, {1, 2, 9}, {0, 2, 9}, {3, 4, 9}, {4, 5, 9}, {3, 5, 9}, {2, 3, 1}}
	for name, damage := range map[string]func(*Certificate){
		"wrong degree":    func(c *Certificate) { c.Chosen[6] = false },
		"raised dual":     func(c *Certificate) { c.Y[0] += 2 },
		"lowered dual":    func(c *Certificate) { c.Y[0] -= 2 },
		"no cuts":         func(c *Certificate) { c.Cuts = nil },
		"even cut":        func(c *Certificate) { c.Cuts[0].Inside = c.Cuts[0].Inside[:2] },
		"negative dual":   func(c *Certificate) { c.Cuts[0].Z = -1 },
		"misplaced teeth": func(c *Certificate) { c.Cuts[0].Teeth = []int{0, 3} },
		"heavier edge":    func(c *Certificate) { c.Edges = append(c.Edges, Edge{0, 5, 8}) },
	} {
		s := New([]int32{1, 1, 1, 1, 1, 1}, edges, make([]int64, 6))
		require.NoError(t, s.Solve(never))
		c := s.Certificate()
		require.NoError(t, c.Verify())
		damage(&c)
		require.Error(t, c.Verify(), name)
	}
}

func TestSolveStops(t *testing.T) {
	const n = 20000
	f, edges := make([]int32, n), make([]Edge, n)
	for v := range int32(n) {
		f[v], edges[v] = 1, Edge{v, (v + 1) % n, int64(v % 7)}
	}
	require.ErrorIs(t, New(f, edges, make([]int64, n)).Solve(func() bool { return true }), ErrStopped)
}

// Among ties blossoms nest deep. If each level of a nest filed its dormant arcs anew,
// their list would grow with the depth, and so would the time.
func TestADeepNestKeepsItsDormantArcs(t *testing.T) {
	const n = 2000
	rng := rand.New(rand.NewPCG(5, 5))
	f, worth := make([]int32, n), make([]int64, n)
	for v := range f {
		f[v], worth[v] = 2, rng.Int64N(50)
	}
	var edges []Edge
	for u := range int32(n) {
		for _, step := range []int32{1, 2 + rng.Int32N(200), 202 + rng.Int32N(200), 402 + rng.Int32N(200), 602 + rng.Int32N(200)} {
			v := (u + step) % n
			edges = append(edges, Edge{u, v, worth[u] + worth[v] - rng.Int64N(3)*int64(min(step-1, 1))})
		}
	}
	s := New(f, edges, make([]int64, n))
	require.NoError(t, s.Solve(never))
	require.Less(t, cap(s.dormant), 4*len(edges))
}
