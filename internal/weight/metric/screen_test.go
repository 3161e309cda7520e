package metric

import (
	"math"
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
		for j := range distances {
			distances[j] = table.Distance(i, int32(j))
		}
		slices.Sort(distances)
		for j := range int32(table.Len()) {
			if bound(i, j) <= distances[neighbours-1] {
				kept++
			}
		}
	}
	return kept
}

func TestBoundsDoNotDependOnTheOtherRowsOfATile(t *testing.T) {
	eachTable(t, 70, func(t *testing.T, rows [][]float64, kind Kind) {
		table := prepare(t, rows, kind)
		bound, screen := allBounds(table, false), table.NewScreen(parallel.Unlimited(1))
		for _, some := range [][]int32{{69}, {66, 3, 40, 3, 17, 0}} {
			costs := make([]float64, len(some)*TileWidth)
			screen.Bounds(costs, some, 0, false)
			for at, cost := range costs {
				i, j := some[at/TileWidth], int32(at%TileWidth)
				if cost != bound(i, j) || screen.Exact() && cost != table.Distance(i, j) {
					require.Failf(t, "another bound", "rows %d and %d", i, j)
				}
			}
		}
	})
}
