package latency

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A timeline is the prefix sums of some weights along an order, which price a
// move in constant time.
type timeline struct {
	weight  Weights
	arrival []grid.Weight // arrival[i] is the weight travelled to reach position i
	total   []grid.Weight // total[i] is the sum of arrival[:i]

	saved []grid.Weight // the arrivals of the route's base
	spare []grid.Weight
}

func newTimeline(w Weights, order []weight.Vertex) *timeline {
	t := &timeline{weight: w, arrival: make([]grid.Weight, len(order)), total: make([]grid.Weight, len(order)+1)}
	for i := 1; i < len(order); i++ {
		t.arrival[i] = t.arrival[i-1] + w(order[i-1], order[i])
	}
	t.saved = slices.Clone(t.arrival)
	t.addUp(0)
	return t
}

func (t *timeline) latency() grid.Weight { return t.total[len(t.arrival)] }

// edgeInto returns the weight of the edge into position i, or 0 past either end.
func (t *timeline) edgeInto(i int) grid.Weight {
	if i == 0 || i == len(t.arrival) {
		return 0
	}
	return t.arrival[i] - t.arrival[i-1]
}

// gain returns what m adds to the latency.
func (t *timeline) gain(order []weight.Vertex, m *move) (gain grid.Weight) {
	at, clock := order[m.lo-1], t.arrival[m.lo-1]
	for _, p := range m.pieces[:m.count] {
		clock += t.weight(at, order[p.first])
		from, to := t.arrival[p.first], t.arrival[p.last]
		if p.first <= p.last {
			// Each arrival moves by as much as the first.
			gain += grid.Weight(p.last-p.first+1) * (clock - from)
			clock += to - from
		} else {
			// Each arrival a becomes clock + from − a.
			gain += grid.Weight(p.first-p.last+1)*(clock+from) - 2*(t.total[p.first+1]-t.total[p.last])
			clock += from - to
		}
		at = order[p.last]
	}
	if rest := len(order) - m.hi; rest > 0 {
		gain += grid.Weight(rest) * (clock + t.weight(at, order[m.hi]) - t.arrival[m.hi])
	}
	return gain
}

// apply follows a move that the order is about to make.
func (t *timeline) apply(order []weight.Vertex, m *move) {
	arrival := t.spare[:0]
	at, clock := order[m.lo-1], t.arrival[m.lo-1]
	for _, p := range m.pieces[:m.count] {
		clock += t.weight(at, order[p.first])
		from := t.arrival[p.first]
		if p.first <= p.last {
			for _, old := range t.arrival[p.first : p.last+1] {
				arrival = append(arrival, clock+old-from)
			}
		} else {
			for _, old := range slices.Backward(t.arrival[p.last : p.first+1]) {
				arrival = append(arrival, clock+from-old)
			}
		}
		at, clock = order[p.last], arrival[len(arrival)-1]
	}
	t.spare = arrival
	copy(t.arrival[m.lo:], arrival)
	if rest := t.arrival[m.hi:]; len(rest) > 0 {
		delay := clock + t.weight(at, order[m.hi]) - rest[0]
		for i := range rest {
			rest[i] += delay
		}
	}
	t.addUp(m.lo)
}

// save and restore copy the arrivals from position lo on.
func (t *timeline) save(lo int) { copy(t.saved[lo:], t.arrival[lo:]) }

func (t *timeline) restore(lo int) {
	copy(t.arrival[lo:], t.saved[lo:])
	t.addUp(lo)
}

// addUp recomputes total from position lo on.
func (t *timeline) addUp(lo int) {
	sum, totals := t.total[lo], t.total[lo+1:]
	for i, arrival := range t.arrival[lo:] {
		sum += arrival
		totals[i] = sum
	}
}
