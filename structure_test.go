package maxtsp

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// unmatchedVertices returns an empty matching on n vertices.
func unmatchedVertices(n int) []int { return slices.Repeat([]int{-1}, n) }

// blankStructure numbers the vertices along cycles of the given lengths, with
// unit weights and empty matchings.
func blankStructure(lengths ...int) structure {
	s := structure{weight: func(int, int) int64 { return 1 }}
	n := 0
	for _, length := range lengths {
		cycle := make([]int, length)
		for j := range cycle {
			cycle[j] = n + j
		}
		s.cycles = append(s.cycles, cycle)
		n += length
	}
	s.mate, s.crossMate = unmatchedVertices(n), unmatchedVertices(n)
	return s
}

// matchIfFree matches u with v unless one of them is taken.
func matchIfFree(mate []int, u, v int) {
	if u != v && mate[u] < 0 && mate[v] < 0 {
		mate[u], mate[v] = v, u
	}
}

// drawAwkwardMatching fills M. Many of its edges join vertices that are close on
// a cycle, since those are what makes edges unavailable.
func drawAwkwardMatching(s structure, rng *rand.Rand) {
	n := len(s.mate)
	for range rng.IntN(2 * n) {
		cycle := s.cycles[rng.IntN(len(s.cycles))]
		j := rng.IntN(len(cycle))
		matchIfFree(s.mate, cycle[j], cycle[(j+1+rng.IntN(3))%len(cycle)])
	}
	free := slices.DeleteFunc(rng.Perm(n), func(v int) bool { return s.mate[v] >= 0 })
	for ; len(free) >= 2; free = free[2:] {
		matchIfFree(s.mate, free[0], free[1])
	}
}

// tangledStructure returns a structure that is rich in square pairs and serious
// pairs: edges of M′ come in twos, with their ends close together on both cycles.
func tangledStructure(rng *rand.Rand, lengths ...int) structure {
	s := blankStructure(lengths...)
	n := len(s.mate)
	drawAwkwardMatching(s, rng)
	for range 1 + rng.IntN(3*n) {
		i, j := rng.IntN(len(lengths)), rng.IntN(len(lengths))
		if i == j {
			continue
		}
		one, other := s.cycles[i], s.cycles[j]
		x, y := rng.IntN(len(one)), rng.IntN(len(other))
		matchIfFree(s.crossMate, one[x], other[y])
		matchIfFree(s.crossMate, one[(x+1+2*rng.IntN(2))%len(one)], other[(y+1)%len(other)])
	}
	salt, spread := rng.Uint64(), 1+rng.Uint64N(20)
	s.weight = func(u, v int) int64 {
		hash := rand.NewPCG(salt, uint64(min(u, v)*n+max(u, v))).Uint64()
		return 1 << (hash % spread)
	}
	return s
}

func randomCycleLengths(rng *rand.Rand, count int, choices ...int) []int {
	lengths := make([]int, count)
	for i := range lengths {
		lengths[i] = choices[rng.IntN(len(choices))]
	}
	return lengths
}

// formDisjointPaths reports whether no vertex has three edges and no edge closes a cycle.
func formDisjointPaths(n int, edges []edge) bool {
	parent, degree := unmatchedVertices(n), make([]int, n)
	root := func(v int) int {
		for parent[v] >= 0 {
			if grandparent := parent[parent[v]]; grandparent >= 0 {
				parent[v] = grandparent
			}
			v = parent[v]
		}
		return v
	}
	for _, e := range edges {
		degree[e[0]]++
		degree[e[1]]++
		a, b := root(e[0]), root(e[1])
		if a == b || degree[e[0]] > 2 || degree[e[1]] > 2 {
			return false
		}
		parent[a] = b
	}
	return true
}

func edgesOfMatching(mate []int) []edge {
	var edges []edge
	for u, v := range mate {
		if u < v {
			edges = append(edges, edge{u, v})
		}
	}
	return edges
}

func edgesOfCycles(cycles [][]int) []edge {
	var edges []edge
	for _, cycle := range cycles {
		for j, v := range cycle {
			edges = append(edges, edge{v, cycle[(j+1)%len(cycle)]})
		}
	}
	return edges
}

func structureWeight(s structure, edges []edge) int64 {
	var total int64
	for _, e := range edges {
		total += s.weight(e[0], e[1])
	}
	return total
}

// edgeMultiset lists edges in a form that ignores their order and direction.
func edgeMultiset(n int, lists ...[]edge) []int64 {
	var keys []int64
	for _, e := range slices.Concat(lists...) {
		keys = append(keys, int64(min(e[0], e[1]))*int64(n)+int64(max(e[0], e[1])))
	}
	slices.Sort(keys)
	return keys
}

// requireSoundDraw checks that both halves are disjoint paths, and that together
// they hold exactly the edges, and so the weight, of C, M and M′₇.
func requireSoundDraw(t *testing.T, s structure, got draw) {
	t.Helper()
	n := len(s.mate)
	require.True(t, formDisjointPaths(n, got.fromCover), "C is not disjoint paths")
	require.True(t, formDisjointPaths(n, got.fromMatching), "M is not disjoint paths")
	require.True(t, slices.Equal(
		edgeMultiset(n, edgesOfCycles(s.cycles), edgesOfMatching(s.mate), got.crossKept),
		edgeMultiset(n, got.fromCover, got.fromMatching)), "edges were lost or made up")
	for _, e := range got.crossKept {
		require.Equal(t, e[1], s.crossMate[e[0]])
	}
}

func requireKeptShare(t *testing.T, s structure, got draw, share *big.Rat) {
	t.Helper()
	kept := big.NewRat(structureWeight(s, got.crossKept), 1)
	due := big.NewRat(structureWeight(s, edgesOfMatching(s.crossMate)), 1)
	require.GreaterOrEqual(t, kept.Cmp(due.Mul(due, share)), 0)
}

// requireSoundAlgorithms runs all three algorithms on s.
func requireSoundAlgorithms(t *testing.T, s structure, rng *rand.Rand) {
	t.Helper()
	got, err := s.chenWang(rng)
	require.NoError(t, err)
	requireSoundDraw(t, s, got)
	requireKeptShare(t, s, got, big.NewRat(11, 80))

	got, err = s.hassinRubinstein(rng)
	require.NoError(t, err)
	requireSoundDraw(t, s, got)
	requireKeptShare(t, s, got, big.NewRat(1, 8))

	s.crossMate = nil
	got = s.serdyukov()
	requireSoundDraw(t, s, got)
	require.Len(t, got.fromCover, len(s.mate)-len(s.cycles))
}

func TestDrawsAreDisjointPathsAndConserveEdges(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	odd := 0
	for _, choices := range [][]int{{3}, {4}, {3, 4, 5}, {4, 4, 4, 6, 7, 9}, {3, 4, 12, 17, 18, 19, 41}} {
		for range 800 {
			s := tangledStructure(rng, randomCycleLengths(rng, 2+rng.IntN(8), choices...)...)
			odd += len(s.mate) % 2
			requireSoundAlgorithms(t, s, rng)
		}
	}
	assert.Greater(t, odd, 1000)
}

// largeStructures are the extremes of shape at about n vertices.
func largeStructures(n int) map[string]structure {
	rng := rand.New(rand.NewPCG(2, 2))
	return map[string]structure{
		"triangles":      tangledStructure(rng, slices.Repeat([]int{3}, n/3)...),
		"4-cycles":       linkedFourCycles(rng, n/4),
		"12-cycles":      tangledStructure(rng, slices.Repeat([]int{12}, n/12)...),
		"one long cycle": tangledStructure(rng, 3, 4, n-7),
	}
}

func TestDrawsOnLargeStructures(t *testing.T) {
	for name, s := range largeStructures(100_000) {
		t.Run(name, func(t *testing.T) { requireSoundAlgorithms(t, s, rand.New(rand.NewPCG(1, 1))) })
	}
}

func TestKeptShareSurvivesTheLargestWeights(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		s := tangledStructure(rng, 3, 4)
		s.weight = func(u, v int) int64 { return 1<<60/7 - int64(u+v)<<52 }
		requireSoundAlgorithms(t, s, rng)
	}
}

func TestSameSeedGivesTheSameDraw(t *testing.T) {
	s := tangledStructure(rand.New(rand.NewPCG(1, 3)), slices.Repeat([]int{4, 4, 3, 7}, 20)...)
	drawWith := func(seed uint64) draw {
		got, err := s.chenWang(rand.New(rand.NewPCG(seed, 0)))
		require.NoError(t, err)
		return got
	}
	first := drawWith(1)
	assert.Equal(t, first, drawWith(1))
	assert.NotEqual(t, first, drawWith(2))
}

func TestChenWangReportsCoinsThatNeverSucceed(t *testing.T) {
	_, err := unluckyStructure().chenWang(rand.New(stuckSource{}))
	assert.ErrorIs(t, err, errDrawsExhausted)
}

func BenchmarkChenWangDraw(b *testing.B) {
	for name, s := range largeStructures(1000) {
		s.weight = func(u, v int) int64 { return int64(u ^ v) }
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			rng := rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				_, err := s.chenWang(rng)
				require.NoError(b, err)
			}
		})
	}
}
