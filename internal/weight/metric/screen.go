package metric

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// TileWidth is the number of columns that a Screen takes at once.
const TileWidth = kernel.Word

// Screen bounds the costs of pairs, a tile at a time. The cost of a pair is its
// distance, or the negative of that when the farthest partners are sought. A
// Screen is safe for concurrent use.
type Screen struct {
	table  *Table
	sketch *sketch // or nil, if every pair must be measured
}

// NewScreen costs O(nd), and takes up to four bytes for each cell.
func (t *Table) NewScreen(team parallel.Team) *Screen { return &Screen{t, newSketch(t, team)} }

// Exact reports whether all bounds are the costs themselves.
func (s *Screen) Exact() bool { return s.sketch == nil }

func signOf(farthest bool) float64 {
	if farthest {
		return -1
	}
	return 1
}

func tileRow(tile []float64, r int) *[TileWidth]float64 {
	return (*[TileWidth]float64)(tile[r*TileWidth:])
}

// firstBits returns a mask of the first columns of a tile: none if the count is
// negative, and all if it is too large.
func firstBits(count int32) uint64 { return 1<<max(0, count) - 1 }

// Bounds sets dst[r·TileWidth + c] to a lower limit on the cost of rows[r] and
// from+c, or to +Inf past the last column. From is a multiple of TileWidth.
func (s *Screen) Bounds(dst []float64, rows []int32, from int32, farthest bool) {
	sign, panel := signOf(farthest), from/TileWidth
	for r := 0; r < len(rows) && s.sketch != nil; r += kernel.Band {
		s.sketch.bounds(dst[r*TileWidth:], rows[r:min(len(rows), r+kernel.Band)], panel, sign)
	}
	width := min(TileWidth, int32(s.table.size)-from)
	for r, i := range rows {
		costs, unsketched := tileRow(dst, r), firstBits(width)
		if s.sketch != nil && s.sketch.holds(i) {
			unsketched = s.sketch.absent[panel]
		}
		for ; unsketched != 0; unsketched &= unsketched - 1 {
			c := int32(bits.TrailingZeros64(unsketched))
			costs[c] = sign * s.table.Distance(i, from+c)
		}
		for c := width; c < TileWidth; c++ {
			costs[c] = math.Inf(1)
		}
	}
}
