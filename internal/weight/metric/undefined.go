package metric

import (
	"cmp"
	"math"
	"slices"
)

// degeneracy is a state in which a row has values, and yet no distance.
type degeneracy struct {
	state string
	// support returns how many of its values a row must lose to be in the state.
	support func(i int32) int
}

// workPerPoll is the Cost, about a millisecond, between two calls of Stop.
const workPerPoll = 1 << 20

// void reports whether a row has no distance to any row, even to itself.
func (t *Table) void(i int32) bool { return math.IsNaN(t.distance(i, i)) }

// findUndefined returns an error for a row or a pair that has no distance.
func (t *Table) findUndefined(stop func() bool) error {
	if err := t.findVoidRow(); err != nil {
		return err
	}
	return t.findUndefinedPair(stop)
}

// mayHaveUndefined says yes where the search would be long. A wrong yes only widens
// the limits, and trying all pairs could use up a time limit before any order is found.
func (t *Table) mayHaveUndefined() bool {
	const mostPolls = 8 // some milliseconds
	var polls int
	return t.findUndefined(func() bool {
		polls++
		return polls > mostPolls
	}) != nil
}

// admitUndefined gives a distance to the pairs that have none.
func (t *Table) admitUndefined(undefined float64) {
	t.undefined = undefined
	if math.IsInf(undefined, 0) {
		t.limits.Infinite = true
		return
	}
	t.limits.Low, t.limits.High = min(t.limits.Low, undefined), max(t.limits.High, undefined)
	t.limits.Integral = t.limits.Integral && undefined == math.Trunc(undefined)
}

func (t *Table) findVoidRow() error {
	for i := range int32(t.size) {
		switch {
		case !t.void(i):
		case t.present.missing(i) == t.present.columns:
			return rowError(int(i), ErrUndefined, "all its values are missing")
		case t.degeneracy != nil:
			return rowError(int(i), ErrUndefined, "the row is "+t.degeneracy.state)
		default:
			return rowError(int(i), ErrUndefined, "a coordinate is missing")
		}
	}
	return nil
}

// findUndefinedPair tries few pairs. A row loses its distance only to a partner
// that lacks all of its support, and so at least that many values. Which values
// the partner has does not matter, so one row stands for all with its pattern.
func (t *Table) findUndefinedPair(stop func() bool) error {
	if t.present.complete() {
		return nil
	}
	partners, work := t.patternsByLack(), 0
	for i := range int32(t.size) {
		support := t.support(i)
		for _, j := range partners {
			if t.present.missing(j) < support {
				break
			}
			if math.IsNaN(t.distance(i, j)) {
				return t.undefinedPairError(i, j)
			}
			work += t.cost
			if work >= workPerPoll {
				if stop() {
					return ErrStopped
				}
				work = 0
			}
		}
	}
	return nil
}

func (t *Table) support(i int32) int {
	if t.degeneracy != nil {
		return t.degeneracy.support(i)
	}
	return t.present.columns - t.present.missing(i)
}

// patternsByLack returns the first row with each pattern of missing values,
// starting with those that lack most.
func (t *Table) patternsByLack() []int32 {
	p := t.present
	var rows []int32
	for i := range int32(t.size) {
		if p.missing(i) > 0 {
			rows = append(rows, i)
		}
	}
	slices.SortFunc(rows, func(i, j int32) int {
		return cmp.Or(p.missing(j)-p.missing(i), slices.Compare(p.pattern(i), p.pattern(j)), cmp.Compare(i, j))
	})
	return slices.CompactFunc(rows, func(i, j int32) bool { return slices.Equal(p.pattern(i), p.pattern(j)) })
}

func (t *Table) undefinedPairError(i, j int32) error {
	if t.present.common(i, j) == 0 {
		return pairError(i, j, ErrUndefined, "there is no column that both have")
	}
	return pairError(i, j, ErrUndefined, "one is "+t.degeneracy.state+" on the columns that both have")
}
