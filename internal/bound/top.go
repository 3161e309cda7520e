package bound

import "github.com/maxtsp/maxtsp/internal/parallel"

// topValues holds the greatest values at a vertex, in falling order.
type topValues struct {
	values [breadth]float64
	count  int
}

// topValuesOf returns the greatest values of the edges at each vertex, required
// ones aside. They are incomplete if it was stopped.
func topValuesOf(edges []edge, penalties []float64, stop func() bool) []topValues {
	tops := make([]topValues, len(penalties))
	for i, e := range edges {
		if i%parallel.PollEvery == 0 && stop() {
			break
		}
		if !e.required() {
			tops[e.u].add(e.value(penalties))
			tops[e.v].add(e.value(penalties))
		}
	}
	return tops
}

func (t *topValues) add(value float64) {
	for i, held := range t.values[:t.count] {
		t.values[i], value = max(held, value), min(held, value)
	}
	if t.count < len(t.values) {
		t.values[t.count] = value
		t.count++
	}
}

// at returns the value of some rank, from 1. If there are fewer it returns the
// last, and 0 if there are none.
func (t *topValues) at(rank int) float64 { return t.values[max(min(rank, t.count)-1, 0)] }
