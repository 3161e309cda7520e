package metric

import (
	"fmt"
	"slices"
	"testing"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

func narrowRows(family string, n, columns int, missing float64) [][]float32 {
	return mapCells(generate(family, n, columns, missing), func(x float64) float32 { return float32(x) })
}

func BenchmarkPrepareAndSketch(b *testing.B) {
	rows := narrowRows("normal", 40_000, 300, 0)
	b.ReportAllocs()
	for b.Loop() {
		prepare(b, rows, Cosine).NewScreen(parallel.Unlimited(2))
	}
}

// BenchmarkPass bounds half of the matrix.
func BenchmarkPass(b *testing.B) {
	for _, c := range []struct {
		kind       Kind
		family     string
		n, columns int
		missing    float64
	}{
		{Cosine, "normal", 20_000, 128, 0},
		{Euclidean, "normal", 20_000, 9, 0},
		{Cosine, "normal", 3000, 128, 0.02},
		{Correlation, "normal", 3000, 128, 0.02},
		{NaNEuclidean, "normal", 3000, 128, 0.02},
		{Manhattan, "normal", 3000, 128, 0},
		{Manhattan, "normal", 3000, 128, 0.02},
		{Manhattan, "binary", 3000, 500, 0.02},
		{Hamming, "binary", 3000, 300, 0.02},
		{Jaccard, "binary", 3000, 300, 0},
	} {
		b.Run(fmt.Sprintf("%s/%s/%dx%d/missing=%v", names[c.kind], c.family, c.n, c.columns, c.missing), func(b *testing.B) {
			table := prepare(b, narrowRows(c.family, c.n, c.columns, c.missing), c.kind)
			screen, rows := table.NewScreen(parallel.Unlimited(1)), allRows(table)
			costs := make([]float64, TileWidth*TileWidth)
			for b.Loop() {
				for band := range slices.Chunk(rows, TileWidth) {
					for from := band[0]; from < int32(c.n); from += TileWidth {
						screen.Bounds(costs, band, from, false)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/(float64(c.n)*float64(c.n)/2), "ns/pair")
		})
	}
}
