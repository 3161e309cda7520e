package maxtsp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestShortCycleLimit(t *testing.T) {
	for k := 2; k <= 21; k++ {
		for epsilon, want := range map[float64]int{
			1 / float64(k):                  k - 1,
			math.Nextafter(1/float64(k), 0): k - 1,
			1 / (float64(k) - 0.999):        k - 1,
		} {
			got, err := shortCycleLimit(epsilon)
			require.NoError(t, err)
			assert.Equal(t, want, got, "epsilon %v", epsilon)
		}
	}
	for _, epsilon := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -0.1, 0, 1, 2} {
		_, err := shortCycleLimit(epsilon)
		assert.ErrorContains(t, err, "above 0 and below 1")
	}
	for _, epsilon := range []float64{1 / 21.001, 1e-30, math.SmallestNonzeroFloat64} {
		_, err := shortCycleLimit(epsilon)
		assert.ErrorContains(t, err, "at least 1/21")
	}
}

// heaviestPathByTrial tries every order of rest after the vertex last, or −1.
func heaviestPathByTrial(s structure, last int, rest []int) int64 {
	var best int64
	for i, v := range rest {
		total := heaviestPathByTrial(s, v, slices.Concat(rest[:i], rest[i+1:]))
		if last >= 0 {
			total += s.weight(last, v)
		}
		best = max(best, total)
	}
	return best
}

func TestOpenCyclesEqualsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	for range 300 {
		s := tangledStructure(rng, randomCycleLengths(rng, 3, 3, 4, 5, 6, 7, 20)...)
		limit := 1 + rng.IntN(7)
		var wantPaths, wantBound int64
		for i, cycle := range s.cycles {
			if len(cycle) <= limit {
				best := heaviestPathByTrial(s, -1, cycle)
				wantPaths, wantBound = wantPaths+best, wantBound+best
				continue
			}
			var weights []int64
			for _, e := range edgesOfCycles(s.cycles[i : i+1]) {
				w := s.weight(e[0], e[1])
				weights = append(weights, w)
				wantPaths, wantBound = wantPaths+w, wantBound+w
			}
			wantPaths -= slices.Min(weights)
		}

		paths, b1, ok := s.openCycles(limit, func() bool { return false })
		require.True(t, ok)
		require.True(t, formDisjointPaths(len(s.mate), paths))
		require.Len(t, paths, len(s.mate)-len(s.cycles))
		require.Equal(t, wantPaths, structureWeight(s, paths))
		require.Equal(t, wantBound, b1)
	}
}

func TestOpenCyclesStops(t *testing.T) {
	_, _, ok := blankStructure(3, 20).openCycles(20, func() bool { return true })
	assert.False(t, ok)
}

func TestStep7DeletesOneEdgeOfEachCycle(t *testing.T) {
	tests := []struct {
		name      string
		triangles int
		green     bool
		want      []float64 // the chance that each of the first two edges of M′ is kept
	}{
		{"two edges", 2, false, []float64{0.5, 0.5}},
		{"two edges, one green", 2, true, []float64{1.0 / 3, 2.0 / 3}},
		{"four edges, one green", 4, true, []float64{0.75, 0.75}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			s := blankStructure(slices.Repeat([]int{3}, test.triangles)...)
			for i := range test.triangles {
				matchIfFree(s.crossMate, 3*i+1, 3*(i+1)%len(s.mate))
			}
			odds := enumerateOdds(s, func(d *drawing) {
				d.reset()
				for _, triangle := range s.cycles {
					d.moveOnly(cycleEdge(triangle, 0))
				}
				if test.green {
					d.paint(1, green)
				}
				d.addCrossEdges()
				d.breakCycles(d.randomVictim)
			})
			assert.InDeltaSlice(t, test.want, []float64{odds.kept[1], odds.kept[4]}, probabilitySlack)
		})
	}
}
