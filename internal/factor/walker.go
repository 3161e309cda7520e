package factor

import (
	"slices"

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

// walker goes through the rows in the order of the blossoms, and raises the price
// of each vertex by the blossoms that hold both it and the row.
//
// Blossoms can nest thousands deep, and raising each in turn would take
// quadratic time. So their raises are put off until catchUp. Prices that are too
// low hide no violation, and the few that they feign are weeded out by confirm.
type walker struct {
	blossom.Duals
	prices *scan.Prices
	places []int32 // by vertex
	raise  []int64 // by place
	change []int64 // pending changes to raise, as differences
	// The places from low to high have changes pending.
	low, high int32
	inside    []blossom.Span // the blossoms that hold the row, the outer first
	raised    int            // so many of those have had their raise
	upcoming  []blossom.Span
	skip      []weight.Vertex
}

func newWalker(prices *scan.Prices, duals blossom.Duals, places []int32) *walker {
	n := len(duals.Order)
	return &walker{Duals: duals, prices: prices.Clone(), places: places, raise: make([]int64, n), change: make([]int64, n+1), low: int32(n), upcoming: duals.Spans}
}

// moveTo goes forward to the row at a place.
func (w *walker) moveTo(place int32) {
	for last := len(w.inside) - 1; last >= 0 && w.inside[last].End <= place; last-- {
		if last < w.raised {
			w.add(w.inside[last], -2*w.inside[last].Z)
			w.raised = last
		}
		w.inside = w.inside[:last]
	}
	for ; len(w.upcoming) > 0 && w.upcoming[0].Start <= place; w.upcoming = w.upcoming[1:] {
		if span := w.upcoming[0]; place < span.End {
			w.inside = append(w.inside, span)
		}
	}
	w.settle()
}

// catchUp makes the prices right for the row.
func (w *walker) catchUp() {
	for _, span := range w.inside[w.raised:] {
		w.add(span, 2*span.Z)
	}
	w.raised = len(w.inside)
	w.settle()
}

// confirm lowers the values of hits by the raises that were put off, and keeps
// those that are still above the floor.
func (w *walker) confirm(hits []scan.Hit, floor float64) []scan.Hit {
	for i := range hits {
		place := w.places[hits[i].To]
		for _, span := range w.inside[w.raised:] {
			if span.Start <= place && place < span.End {
				hits[i].Value -= float64(span.Z)
			}
		}
	}
	return slices.DeleteFunc(hits, func(hit scan.Hit) bool { return hit.Value <= floor })
}

func (w *walker) add(span blossom.Span, raise int64) {
	w.change[span.Start] += raise
	w.change[span.End] -= raise
	w.low, w.high = min(w.low, span.Start), max(w.high, span.End)
}

// settle carries out the pending changes.
func (w *walker) settle() {
	var sum int64
	for i := w.low; i < w.high; i++ {
		sum += w.change[i]
		w.change[i] = 0
		if sum != 0 {
			v := w.Order[i]
			w.raise[i] += sum
			w.prices.Set(weight.Vertex(v), atMostHalf(w.Potential[v]+w.raise[i]))
		}
	}
	w.change[w.high] = 0
	w.low, w.high = int32(len(w.Order)), 0
	w.prices.Refresh()
}
