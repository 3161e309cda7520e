package metric

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

func allRows(table *Table) []int32 {
	rows := make([]int32, table.Len())
	for i := range rows {
		rows[i] = int32(i)
	}
	return rows
}

// allBounds returns the bound of any pair, the padding included.
func allBounds(table *Table, farthest bool) func(i, j int32) float64 {
	screen, tiles := table.NewScreen(parallel.Unlimited(2)), make([][]float64, wordsFor(table.Len()))
	for panel := range tiles {
		tiles[panel] = make([]float64, table.Len()*TileWidth)
		screen.Bounds(tiles[panel], allRows(table), int32(panel*TileWidth), farthest)
	}
	return func(i, j int32) float64 { return tiles[j/TileWidth][i*TileWidth+j%TileWidth] }
}

func requireTrueBounds(t *testing.T, table *Table) {
	for _, farthest := range []bool{false, true} {
		bound := allBounds(table, farthest)
		eachPair(t, table, "not below its bound", func(i, j int32) bool { return bound(i, j) <= signOf(farthest)*table.Distance(i, j) })
		require.Equal(t, math.Inf(1), bound(0, int32(table.Len())))
	}
}

func TestBoundsAreTrue(t *testing.T) {
	eachTable(t, 70, func(t *testing.T, rows [][]float64, kind Kind) { requireTrueBounds(t, prepare(t, rows, kind)) })
}

func TestBoundsAreTrueWhenRowsDifferInMagnitude(t *testing.T) {
	for _, missing := range []float64{0, 0.1} {
		rows := generate("normal", 100, 5, missing)
		for i, row := range rows {
			for k := range row {
				row[k] = math.Ldexp(row[k], 490-16*i)
			}
		}
		for kind := NaNEuclidean; kind <= Correlation; kind++ {
			requireTrueBounds(t, prepare(t, rows, kind))
		}
	}
}

func TestBoundsAreTrueWhenAColumnIsEmptyOrNearlySo(t *testing.T) {
	rows := generate("far out", 3*centreSample+1, 12, 0)
	for i, row := range rows {
		row[0] = nan
		if i != 1 && i != 2 {
			row[1] = nan
		}
	}
	for kind := NaNEuclidean; kind <= Correlation; kind++ {
		requireTrueBounds(t, prepare(t, rows, kind))
	}
}

// A screen that kept everything would be true, and useless. The rows of the
// outliers, one in 25, do keep everything: all others are about as far from them.
func TestBoundsRuleOutMostPairs(t *testing.T) {
	const n = 300
	for _, family := range []string{"normal", "far out", "outliers", "badly scaled"} {
		for _, missing := range []float64{0, 0.02} {
			for kind := NaNEuclidean; kind <= Correlation; kind++ {
				table := prepare(t, generate(family, n, 20, missing), kind)
				require.False(t, table.NewScreen(parallel.Unlimited(1)).Exact())
				if kind == Cosine && family == "far out" && missing > 0 {
					continue // these angles are tiny, and the sketch cannot centre them
				}
				assert.Less(t, keptForNeighbours(table), n*n/10, "%s, %s, %v missing", family, names[kind], missing)
			}
		}
	}
}

// keptForNeighbours counts the pairs whose bounds would let them be among the
// few nearest of a row.
func keptForNeighbours(table *Table) (kept int) {
	const neighbours = 5
	bound, distances := allBounds(table, false), make([]float64, table.Len())
	for _, i := range allRows(table) {
		table.Row(distances, i, 0)
		slices.Sort(distances)
		for j := range int32(table.Len()) {
			if bound(i, j) <= distances[neighbours-1] {
				kept++
			}
		}
	}
	return kept
}

// tightQuery sets each row's limit to exactly the priced cost of some pair.
func tightQuery(table *Table, rng *rand.Rand) *Query {
	n := table.Len()
	q := &Query{Farthest: rng.IntN(2) == 0, Mirrored: rng.IntN(2) == 0}
	for range n {
		q.Price = append(q.Price, rng.NormFloat64()*table.Distance(1, 2))
	}
	for i := range int32(n) {
		j := rng.Int32N(int32(n))
		q.Limit = append(q.Limit, signOf(q.Farthest)*table.Distance(i, j)+q.Price[j])
	}
	q.Limit[rng.IntN(n)], q.Limit[rng.IntN(n)] = math.Inf(1), math.Inf(-1)
	if rng.IntN(2) == 0 {
		for range n {
			q.Group = append(q.Group, rng.Int32N(4))
		}
	}
	return q
}

func passes(q *Query, i, j int32, distance float64) bool {
	if i == j || q.Group != nil && q.Group[i] == q.Group[j] {
		return false
	}
	cost := signOf(q.Farthest) * distance
	if q.Mirrored {
		return j > i && (cost+q.Price[j] <= q.Limit[i] || cost+q.Price[i] <= q.Limit[j])
	}
	return cost+q.Price[j] <= q.Limit[i]
}

func TestAppendFindsExactlyThePairsThatPass(t *testing.T) {
	const n = 150
	eachTable(t, n, func(t *testing.T, cells [][]float64, kind Kind) {
		table := prepare(t, cells, kind)
		rng := rand.New(rand.NewPCG(uint64(kind), math.Float64bits(table.Distance(0, 1))))
		q, rows := tightQuery(table, rng), allRows(table)
		rng.Shuffle(n, func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
		rows = rows[:1+rng.IntN(20)]
		from, to := rng.Int32N(n/2), n-rng.Int32N(n/2)

		var want []Hit
		for _, i := range rows {
			for j := from; j < to; j++ {
				if d := table.Distance(i, j); passes(q, i, j, d) {
					want = append(want, Hit{i, j, d})
				}
			}
		}
		slices.SortStableFunc(want, func(a, b Hit) int { return int(a.Column/TileWidth - b.Column/TileWidth) })
		assert.Equal(t, want, table.NewScreen(parallel.Unlimited(1)).Append(nil, q, rows, from, to))
	})
}
