package maxtsp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// requireSettledShare checks, for each cycle that is not a 4-cycle, the expected
// share of the weight of its settled edges that reaches M′₇.
func requireSettledShare(t *testing.T, s structure, odds vertexOdds, share float64) {
	t.Helper()
	cycleOf := newDrawing(s, nil).cycleOf
	for i, cycle := range s.cycles {
		var kept, settled float64
		for _, u := range cycle {
			if v := s.crossMate[u]; len(cycle) != 4 && v >= 0 && (cycleOf[v] < i || len(s.cycles[cycleOf[v]]) == 4) {
				settled += float64(s.weight(u, v))
				kept += odds.kept[u] * float64(s.weight(u, v))
			}
		}
		require.GreaterOrEqual(t, kept, (share-probabilitySlack)*settled)
	}
}

func TestSettledEdgesKeep7Of48OnAverage(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 1500 {
		s := tangledStructure(rng, randomCycleLengths(rng, 2+rng.IntN(4), 3, 4, 4, 5, 6, 7, 8, 11, 19)...)
		odds := enumerateOdds(s, func(d *drawing) { d.drawColoured(d.fourCycleComponents()) })
		requireSettledShare(t, s, odds, 7.0/48)
	}
}

// besiegedCycle returns a cycle of length k, and after it 4-cycles that each
// give it a serious pair once their first edge has moved.
func besiegedCycle(rng *rand.Rand, k int) structure {
	pairs := 1 + rng.IntN(min(k/2, 5))
	s := blankStructure(append([]int{k}, slices.Repeat([]int{4}, pairs)...)...)
	drawAwkwardMatching(structure{cycles: s.cycles[:1], mate: s.mate[:k]}, rng)
	for _, square := range s.cycles[1:] {
		matchIfFree(s.mate, square[0], square[2])
		matchIfFree(s.mate, square[1], square[3])
		// Pairs near the first start are the ones that can be exposed.
		u1 := (k - 4 + rng.IntN(8) + k) % k
		if u2 := (u1 + 1 + rng.IntN(3)) % k; u1 != u2 && s.crossMate[u1] < 0 && s.crossMate[u2] < 0 {
			matchIfFree(s.crossMate, u1, square[0])
			matchIfFree(s.crossMate, u2, square[1])
		}
	}
	weights := rng.Perm(len(s.mate))
	s.weight = func(u, v int) int64 { return 1 << (weights[min(u, v)] % 12) }
	return s
}

// An edge is active with probability 1/2, so 7/48 needs 7/24 of the active weight.
func TestActiveEdgesKeep7Of24EvenInSeriousPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	var greens, restartedShort, restartedLong int
	for range 12_000 {
		k := []int{3, 5, 6, 7, 8, 9, 10, 13, 17, 18, 19, 24}[rng.IntN(12)]
		s := besiegedCycle(rng, k)
		var last *drawing
		odds := enumerateOdds(s, func(d *drawing) {
			d.reset()
			for _, square := range s.cycles[1:] {
				d.moveOnly(cycleEdge(square, 0))
			}
			d.processOtherCycles()
			d.addCrossEdges()
			d.breakCycles(d.randomVictim)
			last = d
		})
		requireSettledShare(t, s, odds, 7.0/24)

		var active, belowAThird int64
		for u, v := range s.crossMate[:k] {
			active += last.crossWeight[u]
			if v >= 0 && odds.kept[u] < 1.0/3-probabilitySlack {
				belowAThird += last.crossWeight[u]
			}
			if last.colour[u] == green {
				greens++
				require.InDelta(t, 1.0/3, odds.kept[last.finder.rival[u]], probabilitySlack, "the black edge")
			}
		}
		require.Equal(t, belowAThird, last.exposedWeight(s.cycles[0]))
		require.LessOrEqual(t, 2*belowAThird, active)

		if restarted := last.finder.start != last.finder.nextStart(0); restarted && k > maxFullyTried {
			restartedLong++
		} else if restarted {
			restartedShort++
		}
	}
	assert.Greater(t, greens, 100)
	assert.Greater(t, restartedShort, 20)
	assert.Greater(t, restartedLong, 20)
}
