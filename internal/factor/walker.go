package factor

import (
	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// atMostHalf converts a dual to whole weights. That is exact within 2^51, and
// so is a weight less the result. Beyond, it errs low by more than a scan can
// round, so that a scan may name a pair in vain but cannot miss one.
func atMostHalf(dual int64) float64 {
	if size := max(dual, -dual); size > 1<<51 {
		dual -= size >> 48
	}
	return float64(dual) / 2
}

// walker goes through the rows in the order of the blossoms, and keeps the
// price of each vertex raised by the blossoms that hold both it and the row.
type walker struct {
	blossom.Duals
	prices *scan.Prices
	raise  []int64 // by place
	change []int64 // pending changes to raise, as differences
	// The places from low to high have changes pending.
	low, high int32
	inside    []blossom.Span // those that hold the row, the outer first
	upcoming  []blossom.Span
	skip      []weight.Vertex
}

func newWalker(prices *scan.Prices, duals blossom.Duals) *walker {
	n := len(duals.Order)
	return &walker{Duals: duals, prices: prices.Clone(), raise: make([]int64, n), change: make([]int64, n+1), upcoming: duals.Spans}
}

// moveTo goes forward to the row at a place.
func (w *walker) moveTo(place int32) {
	w.low, w.high = int32(len(w.Order)), 0
	for last := len(w.inside) - 1; last >= 0 && w.inside[last].End <= place; last-- {
		w.add(w.inside[last], -2*w.inside[last].Z)
		w.inside = w.inside[:last]
	}
	for ; len(w.upcoming) > 0 && w.upcoming[0].Start <= place; w.upcoming = w.upcoming[1:] {
		if span := w.upcoming[0]; span.End > place {
			w.add(span, 2*span.Z)
			w.inside = append(w.inside, span)
		}
	}
	var sum int64
	for i := w.low; i < w.high; i++ {
		if sum += w.change[i]; sum != 0 {
			w.raise[i] += sum
			w.prices.Set(weight.Vertex(w.Order[i]), atMostHalf(w.Potential[w.Order[i]]+w.raise[i]))
		}
		w.change[i] = 0
	}
	w.change[w.high] = 0
	w.prices.Refresh()
}

func (w *walker) add(span blossom.Span, raise int64) {
	w.change[span.Start] += raise
	w.change[span.End] -= raise
	w.low, w.high = min(w.low, span.Start), max(w.high, span.End)
}
