package maxtsp

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// restOf adds up the weights along a result that are below 1,000 in size, and
// counts the others.
func (v variant) restOf(r Result) (rest float64, huge int) {
	for i, u := range r.Tour {
		if i+1 == len(r.Tour) && (v.path || v.latency) {
			break
		}
		if w := v.w[u][r.Tour[(i+1)%len(r.Tour)]]; math.Abs(w) < 1000 {
			rest += w
		} else {
			huge++
		}
	}
	return rest, huge
}

func TestForcedStandInsLeaveTheRestAlone(t *testing.T) {
	draws := map[string]func(*rand.Rand) float64{
		"decimals": func(rng *rand.Rand) float64 { return float64(rng.IntN(1001)) / 1000 },
		"floats":   (*rand.Rand).Float64,
	}
	for name, draw := range draws {
		for _, n := range []int{5, 12, 30, 200} {
			// With a slope, the stand-ins differ and two of them are the best.
			for _, slope := range []float64{0, 1} {
				solve := func(never float64) (float64, Result) {
					rng := rand.New(rand.NewPCG(uint64(n), 1))
					v := closedTour(family.Matrix(n, func(i, j int) float64 {
						if min(i, j) == 0 {
							return never * (1 + slope*float64(i+j))
						}
						return draw(rng)
					}))
					r := mustSolve(t, FromSlice(v.w), WithEffort(0.1))
					rest, _ := v.restOf(r)
					return rest, r
				}
				want, _ := solve(-1e6)
				for _, never := range []float64{-1e18, -1e300} {
					label := fmt.Sprint(name, n, slope, never)
					got, r := solve(never)
					if r.Optimal {
						require.GreaterOrEqual(t, got, want-1e-9, label)
					}
					require.InEpsilon(t, want, got, 1e-3, label)
					require.True(t, r.Optimal || n > 16, label)
				}
			}
		}
	}
}

func TestHugeWeightsLeaveTheRestAlone(t *testing.T) {
	for name, c := range map[string]struct {
		variant
		n, pairs, used int
	}{
		"one":             {variant{start: -1, end: -1}, 200, 1, 1},
		"three, unequal":  {variant{start: -1, end: -1}, 40, 3, 3},
		"ends of a path":  {variant{path: true, start: 0, end: 1}, 40, 1, 0},
		"ends and others": {variant{path: true, start: 0, end: 1}, 40, 3, 2},
	} {
		solve := func(huge float64) (float64, Result) {
			c.w = family.Uniform(c.n, 100, rand.New(rand.NewPCG(2, 2)))
			for i := range c.pairs {
				c.w[2*i][2*i+1], c.w[2*i+1][2*i] = huge*float64(1+i), huge*float64(1+i)
			}
			r := mustSolve(t, FromSlice(c.w), append(c.options(), WithEffort(0.1))...)
			rest, used := c.restOf(r)
			require.Equal(t, c.used, used, name)
			return rest, r
		}
		want, _ := solve(1e9)
		for _, huge := range []float64{1e18, 1e200} {
			got, r := solve(huge)
			require.InEpsilon(t, want, got, 2e-4, name)
			require.True(t, r.Guaranteed || c.used == 0, name)
		}
	}
}

// exactScore is score with no rounding, for a valid order.
func (v variant) exactScore(order []int) *big.Rat {
	sum, n := new(big.Rat), len(order)
	for i, u := range order {
		times := 1
		if v.latency || v.path && i == n-1 {
			times = n - 1 - i
		}
		if times > 0 && n > 1 {
			w := new(big.Rat).SetFloat64(v.w[u][order[(i+1)%n]])
			sum.Add(sum, w.Mul(w, big.NewRat(int64(times), 1)))
		}
	}
	return sum
}

func TestSmallProblemsAreExactAcrossScales(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 300 {
		v := randomVariant(3+rng.IntN(4), rng)
		v.w = family.Matrix(len(v.w), func(_, _ int) float64 {
			if trial%3 == 0 { // alike in size, but their sums do not fit a float64
				return float64(rng.IntN(7)) + []float64{1e15, -8e15, 8e15}[rng.IntN(3)]
			}
			return float64(rng.IntN(7)-3) * []float64{1, 1, 0x1p70, 0x1p700}[rng.IntN(4)]
		})
		r, err := Solve(v.w, nil, v.options()...)
		if err != nil {
			require.ErrorIs(t, err, ErrInfeasible)
			continue
		}
		require.True(t, r.Optimal)
		got := v.exactScore(r.Tour)
		family.EachOrder(len(v.w), func(order []int) {
			if !math.IsInf(v.score(order), -1) {
				require.LessOrEqual(t, v.exactScore(order).Cmp(got), 0, "trial %d", trial)
			}
		})
	}
}

func TestATourThatOverflowsIsNotInfeasible(t *testing.T) {
	x, i := -math.MaxFloat64, math.Inf(-1)
	_, err := Solve([][]float64{{0, i, 2, i, 1}, {i, 0, i, x, x}, {2, i, 0, 1, 2}, {i, x, 1, 0, i}, {1, x, 2, i, 0}}, nil)
	require.ErrorIs(t, err, ErrTooLarge)
	require.NotErrorIs(t, err, ErrInfeasible)

	rng := rand.New(rand.NewPCG(4, 4))
	for _, n := range []int{6, 12, 20, 40} {
		_, err := Solve(family.Matrix(n, func(a, b int) float64 {
			switch {
			case min(a, b) > 0:
				return float64(rng.IntN(9))
			case max(a, b) < n-2:
				return i
			}
			return x
		}), nil, WithEffort(0.05))
		require.ErrorIs(t, err, ErrTooLarge, n)
	}
}

func TestTheShortestLimitStillAvoidsStandIns(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for _, share := range []float64{0.1, 0.5, 0.8} {
		v := closedTour(family.Matrix(150, func(_, _ int) float64 {
			if rng.Float64() < share {
				return -math.MaxFloat64
			}
			return float64(rng.IntN(100))
		}))
		for variety := range 4 {
			v.path, v.directed = variety%2 == 1, variety >= 2
			opts := append(v.options(), WithTimeLimit(time.Microsecond))
			r := mustSolve(t, FromSlice(v.w), opts...)
			v.requireValid(t, r, "matrix")
			require.LessOrEqual(t, r.UpperBound, 150*100.0)
			v.requireValid(t, mustSolve(t, FromFunc(150, func(i, j int) float64 { return v.w[i][j] }), opts...), "function")
		}
	}
}

func TestAFunctionThatWaversStillEnds(t *testing.T) {
	w := family.Cosines(family.Cloud(30, 8, 3, 0.5, rand.New(rand.NewPCG(6, 6))))
	var calls atomic.Int64
	r := mustSolve(t, FromFunc(30, func(i, j int) float64 { return w[i][j] + 1e-12*float64(calls.Add(1)%7) }))
	require.InEpsilon(t, mustSolve(t, FromSlice(w)).Weight, r.Weight, 1e-9)
}

// A hub keeps the light pairs connected, but a cover needs heavy ones as well.
func TestTheCoverRanksTheStandInsThatItNeeds(t *testing.T) {
	const n = 20
	solve := func(light float64) Result {
		rng := rand.New(rand.NewPCG(7, 7))
		return mustSolve(t, FromSlice(family.Matrix(n, func(i, j int) float64 {
			x := rng.Float64()
			if min(i, j) < 2 {
				return light * x
			}
			return 1 + x
		})), Minimize(), PaperOnly())
	}
	want, got := solve(0), solve(1e-12)
	require.InDelta(t, want.Paper.CycleCover, got.Paper.CycleCover, 1e-9)
	require.True(t, got.Guaranteed)
}

// Directed weights come with forbidden edges, which pinned ones must not be taken for.
func TestPinnedStandInsLeaveTheRestAloneAmongForbiddenEdges(t *testing.T) {
	solve := func(never float64) float64 {
		rng := rand.New(rand.NewPCG(8, 8))
		v := closedTour(family.Matrix(60, func(i, j int) float64 {
			x := float64(rng.IntN(1000)) / 10
			if i%2 != j%2 {
				return never * float64(1+(i+j)%3)
			}
			return x
		}))
		rest, huge := v.restOf(mustSolve(t, FromSlice(v.w), Directed(), WithEffort(0.05)))
		require.Equal(t, 2, huge)
		return rest
	}
	require.InEpsilon(t, solve(-1e6), solve(-1e18), 0.05)
}
