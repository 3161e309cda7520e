package metric

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Query says which pairs to find. The row i and another column j pass if
//
//	cost + Price[j] ≤ Limit[i],
//
// evaluated just so in float64. Rounding is monotone, so the same test on a
// lower limit of the cost needs no further margin.
type Query struct {
	Farthest bool
	Price    []float64 // by item, finite
	Limit    []float64 // by item, and perhaps infinite
	// Mirrored looks only at j > i, and lets a pair pass either way round, so
	// that half of the matrix serves.
	Mirrored bool
	// Group, unless nil, keeps items of the same group from passing.
	Group []int32
}

// Hit is a pair that passes, and its distance.
type Hit struct {
	Row, Column int32
	Distance    float64
}

// tileColumns are the columns of one tile, as a query sees them.
type tileColumns struct {
	first        int32
	wanted       uint64
	price, limit [TileWidth]float64
}

// Append adds exactly the pairs that pass among some rows and the columns
// from..to−1. They come by tile, then as in rows, then by column. It measures a
// pair only if its bound passes, and reads no limit but those of the rows, and
// those of the columns if the query is mirrored.
func (s *Screen) Append(hits []Hit, q *Query, rows []int32, from, to int32) []Hit {
	var tile [kernel.Band * TileWidth]float64
	var columns tileColumns
	for first := from - from%TileWidth; first < to; first += TileWidth {
		columns.load(q, first, max(from, first), min(to, first+TileWidth))
		for band := range slices.Chunk(rows, kernel.Band) {
			if q.Mirrored && slices.Min(band) >= first+TileWidth {
				continue
			}
			s.Bounds(tile[:], band, first, q.Farthest)
			for r, i := range band {
				hits = s.confirm(hits, q, i, first, columns.candidates(q, i, tileRow(tile[:], r)))
			}
		}
	}
	return hits
}

func (t *tileColumns) load(q *Query, first, from, to int32) {
	t.first, t.wanted = first, firstBits(to-first)&^firstBits(from-first)
	copy(t.price[from-first:], q.Price[from:to])
	if q.Mirrored {
		copy(t.limit[from-first:], q.Limit[from:to])
	}
}

// candidates returns the columns whose bounds pass with a row.
func (t *tileColumns) candidates(q *Query, i int32, bounds *[TileWidth]float64) uint64 {
	rowPrice, wanted := math.NaN(), t.wanted // with NaN, nothing passes the other way round
	if q.Mirrored {
		rowPrice, wanted = q.Price[i], wanted&^firstBits(i-t.first)
	}
	return wanted & kernel.MaskWithin(bounds, &t.price, &t.limit, rowPrice, q.Limit[i])
}

// confirm measures the candidates of a row, and adds those that pass.
func (s *Screen) confirm(hits []Hit, q *Query, i, first int32, candidates uint64) []Hit {
	for ; candidates != 0; candidates &= candidates - 1 {
		j := first + int32(bits.TrailingZeros64(candidates))
		if j == i || q.Group != nil && q.Group[i] == q.Group[j] {
			continue
		}
		distance := s.table.Distance(i, j)
		cost := signOf(q.Farthest) * distance
		if cost+q.Price[j] <= q.Limit[i] || q.Mirrored && cost+q.Price[i] <= q.Limit[j] {
			hits = append(hits, Hit{i, j, distance})
		}
	}
	return hits
}
