package maxtsp

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

func withoutExactSolver() Option { return Option{func(c *config) { c.settings.ExactSize = 0 }} }

// variant is a problem, written out with none of the solver's code.
type variant struct {
	w             [][]float64
	path, latency bool
	directed      bool
	start, end    int // or −1
	required      [][2]int
}

func closedTour(w [][]float64) variant { return variant{w: w, start: -1, end: -1} }

func (v variant) options() []Option {
	opts := []Option{WithRequiredEdges(v.required)}
	if v.directed {
		opts = append(opts, Directed())
	}
	if v.path {
		opts = append(opts, OpenPath())
	}
	if v.latency {
		opts = append(opts, MaxLatency())
	}
	if v.start >= 0 {
		opts = append(opts, StartAt(v.start))
	}
	if v.end >= 0 {
		opts = append(opts, EndAt(v.end))
	}
	return opts
}

// score is the objective of an order, or −Inf if it is not valid.
func (v variant) score(order []int) (score float64) {
	n, closed := len(order), !v.path && !v.latency
	if v.start >= 0 && order[0] != v.start || v.end >= 0 && order[n-1] != v.end {
		return math.Inf(-1)
	}
	for _, e := range v.required {
		i, j := slices.Index(order, e[0]), slices.Index(order, e[1])
		follows := func(i, j int) bool { return j == i+1 || closed && n > 1 && j == (i+1)%n }
		if !follows(i, j) && (v.directed || !follows(j, i)) {
			return math.Inf(-1)
		}
	}
	var travelled float64
	for i := 1; i < n; i++ {
		travelled += v.w[order[i-1]][order[i]]
		score += travelled
	}
	if v.latency {
		return score
	}
	if closed && n > 1 {
		travelled += v.w[order[n-1]][order[0]]
	}
	return travelled
}

func (v variant) optimum() float64 {
	best := math.Inf(-1)
	family.EachOrder(len(v.w), func(order []int) { best = max(best, v.score(order)) })
	return best
}

// noise is what two float64 sums of the same order's weights may differ by.
func (v variant) noise(order []int) (noise float64) {
	for i, u := range order {
		if w := math.Abs(v.w[u][order[(i+1)%len(order)]]); len(order) > 1 && !math.IsInf(w, 0) {
			noise += w * 0x1p-47
		}
	}
	return noise
}

func (v variant) requireValid(t *testing.T, r Result, label string) {
	t.Helper()
	require.Len(t, r.Tour, len(v.w), label)
	for i, item := range slices.Sorted(slices.Values(r.Tour)) {
		require.Equal(t, i, item, label)
	}
	require.Equal(t, v.score(r.Tour), r.Weight, label)
	require.GreaterOrEqual(t, r.UpperBound, r.Weight, label)
}

func randomVariant(n int, rng *rand.Rand) variant {
	v := closedTour(family.Small(n, rng))
	kind, order := rng.IntN(3), rng.Perm(n)
	v.path, v.latency = kind == 1, kind == 2
	if v.latency || rng.IntN(2) == 0 {
		v.start = order[0]
	}
	if kind > 0 && rng.IntN(3) == 0 {
		v.end = order[n-1]
	}
	if rng.IntN(3) == 0 {
		for range rng.IntN(n + 1) {
			if i, j := rng.IntN(n), rng.IntN(n); i != j {
				v.required = append(v.required, [2]int{i, j})
			}
		}
	}
	if rng.IntN(3) == 0 {
		for range rng.IntN(n*n/2 + 1) {
			i, j := rng.IntN(n), rng.IntN(n)
			v.w[i][j], v.w[j][i] = math.Inf(-1), math.Inf(-1)
		}
	}
	return v
}

// someInstance gives the weights in one of the forms that can hold them.
func (v variant) someInstance(rng *rand.Rand) Instance {
	w := v.w
	switch n := len(w); rng.IntN(4) {
	case 0:
		return FromFunc(n, func(i, j int) float64 { return w[i][j] })
	case 1:
		absent := w[rng.IntN(n)][rng.IntN(n)]
		var edges []Edge
		for i := range n {
			for j := range n {
				if (v.directed || j < i) && w[i][j] != absent {
					edges = append(edges, Edge{i, j, w[i][j]})
				}
			}
		}
		return FromEdges(n, edges, absent)
	}
	return FromSlice(w)
}

func TestEveryVariantAgainstBruteForce(t *testing.T) {
	for _, mode := range []string{"exact", "search", "paper"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(uint64(len(mode)), uint64(mode[0])))
			var solved, missed, proved, infeasible int
			for trial := range 1500 {
				v := randomVariant(1+rng.IntN(7), rng)
				label, optimum := fmt.Sprintf("trial %d: %+v", trial, v), v.optimum()
				opts := append(v.options(), WithAlgorithm(Algorithm(trial%3)), WithEffort(0.05), map[string]Option{"search": withoutExactSolver(), "paper": PaperOnly()}[mode])
				r, err := SolveContext(context.Background(), v.someInstance(rng), rng, opts...)
				if math.IsInf(optimum, -1) {
					require.Error(t, err, label)
					if infeasible++; mode == "exact" {
						require.ErrorIs(t, err, ErrInfeasible, label)
					}
					continue
				}
				if err != nil && mode == "paper" {
					require.ErrorIs(t, err, ErrNoTour, label)
					require.NotErrorIs(t, err, ErrInfeasible, label)
					continue
				}
				require.NoError(t, err, label)
				v.requireValid(t, r, label)
				solved++
				reached := r.Weight >= optimum-v.noise(r.Tour)
				if r.Optimal {
					proved++
					require.True(t, reached, label)
				} else {
					require.GreaterOrEqual(t, r.UpperBound, optimum, label)
					require.NotEqual(t, "exact", mode, label)
				}
				if !reached {
					missed++
				}
			}
			require.Greater(t, infeasible, 100)
			require.Greater(t, proved, solved/4)
			if mode == "search" {
				require.Less(t, missed, solved/100)
			}
			t.Log(solved, "solved,", proved, "proved,", missed, "below the optimum")
		})
	}
}
