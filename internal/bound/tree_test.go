package bound

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

func allEdges(g *grid.Grid, omitted weight.Vertex) (all []edge) {
	for u := range weight.Vertex(g.Size) {
		for v := range u {
			if u != omitted && v != omitted {
				all = append(all, edgeOn(g, u, v))
			}
		}
	}
	return all
}

// kruskal returns the best forest among some edges.
func kruskal(edges []edge, penalties []float64) (forest []edge) {
	edges = slices.Clone(edges)
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(b.value(penalties), a.value(penalties)) })
	components := disjoint.New[weight.Vertex](len(penalties))
	for _, e := range edges {
		if components.Union(e.u, e.v) {
			forest = append(forest, e)
		}
	}
	return forest
}

func sortedValues(edges []edge, penalties []float64) (values []float64) {
	for _, e := range edges {
		values = append(values, e.value(penalties))
	}
	slices.Sort(values)
	return values
}

func requireBestTree(t *testing.T, g *grid.Grid, penalties []float64, omitted weight.Vertex, trial int) {
	t.Helper()
	want := kruskal(allEdges(g, omitted), penalties)
	got := spanningTree(g, penalties, omitted, nil, parallel.Unlimited(2)).edges
	require.Equal(t, sortedValues(want, penalties), sortedValues(got, penalties), "trial %d", trial)
}

func TestSpanningTreeEqualsKruskalOnAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		n := 3 + rng.IntN(120)
		if trial%40 == 0 {
			n = 520
		}
		g, err := family.Grid(n, rng)
		require.NoError(t, err)
		requireBestTree(t, g, snap(g, randomPenalties(g, rng)), weight.Vertex(rng.IntN(g.Size+1))-1, trial)
	}
}

// A row must be scanned again if what it has not kept might beat its component's
// best edge by any amount at all. Here that is so, and by the least that there is.
func TestARowIsScannedAgainForTheSmallestGain(t *testing.T) {
	// Vertices below size form a clique, which hides all its edges to the rest
	// from its own rows. The rest is a larger clique, which sits the round out.
	// Only the pendant vertex, which hangs from the first clique, sees across.
	const size, pendant, n = candidates.Wide + 2, candidates.Wide + 2, 3 * candidates.Wide
	rows := family.Matrix(n, func(i, j int) float64 {
		switch {
		case i > pendant:
			return 21
		case j < size, i == 0 && j == pendant:
			return 10
		case i == 1 && j == n-1:
			return 10 // ties with the clique, and is the best way out
		case i == pendant && j == n-1:
			return 9
		}
		return 0
	})
	rng := rand.New(rand.NewPCG(7, 7))
	for trial := range 100 {
		// Which of the tied partners a row keeps depends on the numbering.
		name := rng.Perm(n)
		g := gridOf(t, family.Matrix(n, func(i, j int) float64 { return rows[name[i]][name[j]] }), weight.Maximise)
		penalties := make([]float64, n)
		if trial%2 == 1 {
			penalties[slices.Index(name, pendant)] = -1 + 0x1p-12
		}
		requireBestTree(t, g, penalties, -1, trial)
	}
}

func TestARowIsNotScannedAgainForATie(t *testing.T) {
	tree := completeTree{
		penalties: []float64{2, 0}, group: []weight.Group{0, 1}, best: []edge{{0, 1, 9}, {}}, rest: []float64{9, 0},
	}
	require.True(t, tree.cannotImprove(0))
}

// sparseGraph draws some edges of a grid with small whole weights, and whole penalties.
func sparseGraph(t *testing.T, keep float64, rng *rand.Rand) (g *grid.Grid, edges []edge, penalties []float64) {
	g = gridOf(t, family.Uniform(3+rng.IntN(40), 2+rng.IntN(1000), rng), weight.Maximise)
	edges = slices.DeleteFunc(allEdges(g, -1), func(edge) bool { return rng.Float64() > keep })
	for range g.Size {
		penalties = append(penalties, float64(rng.Int64N(int64(4*g.Span+1)))-penaltyLimit(g))
	}
	return g, edges, penalties
}

func TestForesterEqualsKruskal(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for trial := range 300 {
		g, edges, penalties := sparseGraph(t, rng.Float64()/2, rng)
		got := newForester(g, alone.Stop).tree(edges, penalties)
		require.Equal(t, sortedValues(kruskal(edges, penalties), penalties), sortedValues(got, penalties), "trial %d", trial)
	}
}

func TestPeeledForestsHaveTheBestEdgesAcrossEveryCut(t *testing.T) {
	const count = 3
	rng := rand.New(rand.NewPCG(9, 9))
	for trial := range 300 {
		g, edges, penalties := sparseGraph(t, 0.5, rng)
		side, share := rng.Perm(g.Size), 1+rng.IntN(g.Size-1)
		bestAcross := func(edges []edge) []float64 {
			across := slices.DeleteFunc(slices.Clone(edges), func(e edge) bool { return (side[e.u] < share) == (side[e.v] < share) })
			return sortedValues(across, penalties)[max(len(across)-count, 0):]
		}
		peeled := newForester(g, alone.Stop).peel(edges, penalties, count)
		require.Less(t, len(peeled), count*g.Size)
		require.Equal(t, bestAcross(edges), bestAcross(peeled), "trial %d", trial)
	}
}

func TestHierarchiesAgreeWithPathsInTheTree(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 10))
	for range 100 {
		g, edges, penalties := sparseGraph(t, 1, rng)
		tree := kruskal(edges, penalties)
		clusters, _ := newClusters(g, tree, penalties, alone.Stop)
		subtrees := newSubtrees(g.Size, tree)
		for range 10 {
			e := edges[rng.IntN(len(edges))]
			// The path is the edges without which the ends of e come apart.
			var path []edge
			for i, cut := range tree {
				if len(kruskal(slices.Concat(tree[:i], tree[i+1:], []edge{e}), penalties)) == len(tree) {
					path = append(path, cut)
				}
			}
			require.Equal(t, sortedValues(path, penalties)[0], clusters.bottleneck(e))
			require.Len(t, path, subtrees.crossedBy(e, subtrees.smallestWith(e)))
		}
	}
}

func TestEachClusterHasALandmark(t *testing.T) {
	const count, each = 7, 10
	rng := rand.New(rand.NewPCG(11, 11))
	var points [][]float64
	for i := range count * each {
		points = append(points, []float64{float64(i%count) + rng.Float64()/10})
	}
	g, _ := shortTours(t, points)
	zeros := make([]float64, g.Size)
	clusters, _ := newClusters(g, kruskal(allEdges(g, -1), zeros), zeros, alone.Stop)
	var met []int
	for _, v := range clusters.landmarks(count) {
		met = append(met, int(v)%count)
	}
	require.ElementsMatch(t, []int{0, 1, 2, 3, 4, 5, 6}, met)
}
