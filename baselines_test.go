package maxtsp

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlainDrawKeepsEachEdgeAnEighthOfTheTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	least := 1.0
	for range 1000 {
		s := tangledStructure(rng, randomCycleLengths(rng, 2+rng.IntN(3), 3, 4, 4, 5, 6, 9)...)
		odds := enumerateOdds(s, func(d *drawing) { d.drawPlain(d.randomSet, d.randomVictim) })
		for _, e := range edgesOfMatching(s.crossMate) {
			least = min(least, odds.kept[e[0]])
		}
	}
	assert.InDelta(t, 1.0/8, least, probabilitySlack)
}

func TestSteeredDrawAlwaysKeepsAnEighth(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for range 3000 {
		s := tangledStructure(rng, randomCycleLengths(rng, 2+rng.IntN(5), 3, 4, 4, 5, 6, 9)...)
		d := newDrawing(s, nil)
		d.drawPlain(d.promisingSet, d.lightestVictim)
		requireSoundDraw(t, s, d.result())
		requireKeptShare(t, s, d.result(), big.NewRat(1, 8))
	}
}

// stuckSource makes every coin fall the same way.
type stuckSource struct{}

func (stuckSource) Uint64() uint64 { return 1<<64 - 1 }

// unluckyStructure has one edge of M′, which a stuckSource never frees.
func unluckyStructure() structure {
	s := blankStructure(4, 4)
	s.mate = []int{2, 3, 0, 1, 6, 7, 4, 5}
	matchIfFree(s.crossMate, 0, 4)
	return s
}

func TestHassinRubinsteinEndsWhateverTheCoinsDo(t *testing.T) {
	got, err := unluckyStructure().hassinRubinstein(rand.New(stuckSource{}))
	require.NoError(t, err)
	assert.Equal(t, []edge{{0, 4}}, got.crossKept)
}

func TestSerdyukovMovesTheLightestAvailableEdge(t *testing.T) {
	s := blankStructure(3, 3)
	s.mate, s.crossMate = []int{1, 0, 3, 2, 5, 4}, nil
	s.weight = func(u, v int) int64 { return int64(u + v) }
	// {0,1} is lighter than {2,0}, but is in M already.
	assert.ElementsMatch(t, []edge{{0, 1}, {2, 3}, {4, 5}, {2, 0}, {3, 4}}, s.serdyukov().fromMatching)
}
