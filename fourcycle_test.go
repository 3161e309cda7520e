package maxtsp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/h1"
)

// linkedFourCycles returns some 4-cycles, most of them chained by square pairs,
// and then a triangle. A few stray edges of M′ make or spoil dead ends.
func linkedFourCycles(rng *rand.Rand, count int) structure {
	s := blankStructure(append(slices.Repeat([]int{4}, count), 3)...)
	drawAwkwardMatching(s, rng)
	for i := range count - rng.IntN(2) {
		if from, to := 4*i, 4*((i+1)%count); from != to && rng.IntN(8) > 0 {
			twist := rng.IntN(2)
			matchIfFree(s.crossMate, from+2, to+twist)
			matchIfFree(s.crossMate, from+3, to+1-twist)
		}
	}
	for range rng.IntN(4 * len(s.mate)) {
		if u, v := rng.IntN(len(s.mate)), rng.IntN(len(s.mate)); u/4 != v/4 {
			matchIfFree(s.crossMate, u, v)
		}
	}
	for _, cycle := range s.cycles {
		turn := rng.IntN(len(cycle))
		copy(cycle, slices.Concat(cycle[turn:], cycle[:turn]))
	}
	return s
}

func TestLemma33HoldsForAllTenTypes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	reached := map[h1.Type]int{}
	for trial := range 2500 {
		count := 1 + trial%5
		s := linkedFourCycles(rng, count)
		components := newDrawing(s, nil).fourCycleComponents()
		for _, q := range components {
			reached[q.Type]++
		}

		odds := enumerateOdds(s, func(d *drawing) {
			d.drawColoured(components)
			got := d.result()
			require.True(t, formDisjointPaths(len(s.mate), got.fromMatching), "statement 1")
			require.True(t, formDisjointPaths(len(s.mate), got.fromCover))
			// Every cycle has lost an edge, so by this count exactly one.
			require.Equal(t, len(s.mate)/2+len(s.cycles), len(got.fromMatching), "statement 2")
		})
		for u, v := range s.crossMate[:4*count] {
			if v >= 4*count {
				require.GreaterOrEqual(t, odds.freed[u], 0.5-probabilitySlack, "statement 3, trial %d", trial)
			} else if v >= 0 {
				require.GreaterOrEqual(t, odds.kept[u], 1.0/6-probabilitySlack, "statement 4, trial %d", trial)
			}
		}
	}
	for kind := h1.SingleNode; kind <= h1.TwoEdgeChorded; kind++ {
		assert.GreaterOrEqual(t, reached[kind], 10, "type %d", kind)
	}
}

func TestDeadEndPathKeepsEachSquareEdgeAQuarterOfTheTime(t *testing.T) {
	s := blankStructure(4, 4)
	s.mate = []int{2, 3, 0, 1, 6, 7, 4, 5}
	s.crossMate = []int{4, 5, -1, -1, 0, 1, -1, -1}
	// Figure 2 picks the link with probability 1/2, and then one of its two edges.
	odds := enumerateOdds(s, func(d *drawing) {
		d.drawColoured(d.fourCycleComponents())
		assert.True(t, d.colour[0] == red || d.colour[1] == red)
	})
	assert.InDeltaSlice(t, []float64{0.25, 0.25, 0, 0}, odds.kept[:4], probabilitySlack)
}
