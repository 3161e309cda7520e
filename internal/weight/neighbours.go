package weight

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/locality"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// Neighbours are lists as a search library returns them: K ids and K scores for each
// item. An id of −1 is padding, and an item may list itself. A pair that is listed
// twice has its better score.
type Neighbours[ID int32 | int64] struct {
	IDs    []ID
	Scores []float32
	K      int
	// Absent is the weight of all other pairs.
	Absent   float64
	Sense    Sense
	Directed bool
}

// entriesPerPoll is some milliseconds of work on the lists.
const entriesPerPoll = 1 << 18

// Check checks the lists, and sorts them into an EdgeList. If they are long and the
// team is stopped before that is done, the weights are read from the lists as they are.
func (nb *Neighbours[ID]) Check(team parallel.Team) (*Weights, error) {
	if nb.K < 1 || len(nb.IDs) != len(nb.Scores) || len(nb.IDs)%nb.K != 0 {
		return nil, Fault(0, -1, ErrShape, fmt.Sprintf("%d ids and %d scores do not make rows of %d each", len(nb.IDs), len(nb.Scores), nb.K))
	}
	l := listing{items: len(nb.IDs) / nb.K, absent: nb.Absent, sense: nb.Sense, directed: nb.Directed}
	if err := l.begin(); err != nil {
		return nil, err
	}
	partners, fault := nb.checkEntries(&l, team.Until(nil))
	if fault != nil {
		return nil, fault
	}
	if len(nb.IDs) < entriesPerPoll {
		team = team.Until(nil)
	}
	if l.items >= renumberFrom {
		l.renumber(partners, team)
	}
	entries := nb.byVertex(&l, team)
	l.each = func(see func(u, v Vertex, weight float64)) {
		for u := 0; u < l.items && (u%parallel.ListsPerTask != 0 || !team.Stop()); u++ {
			for _, entry := range entries[u*nb.K:][:nb.K] {
				if entry.to >= 0 && entry.to != Vertex(u) {
					see(Vertex(u), entry.to, float64(entry.weight))
				}
			}
		}
	}
	l.repeat = func(first, again float64) (float64, bool) { return max(first, again), true }
	w, err := l.weights(team)
	if errors.Is(err, ErrStopped) {
		return nb.unsorted(&l), nil
	}
	return w, err
}

func (nb *Neighbours[ID]) row(item Vertex) ([]ID, []float32) {
	return nb.IDs[int(item)*nb.K:][:nb.K], nb.Scores[int(item)*nb.K:][:nb.K]
}

// checkEntries checks every entry, records the extent, and returns each item's best partners.
func (nb *Neighbours[ID]) checkEntries(l *listing, team parallel.Team) ([]locality.Partners[Vertex], *Error) {
	grain := entriesPerPoll/nb.K + 1
	tasks := l.items/grain + 1
	partners, extents, faults := make([]locality.Partners[Vertex], l.items), slices.Repeat([]Extent{EmptyExtent()}, tasks), make([]*Error, tasks)
	team.For(l.items, grain, func(_, from, to int) {
		extent := EmptyExtent()
		for item := from; item < to; item++ {
			ids, scores := nb.row(Vertex(item))
			best := noPartners(Vertex(item))
			for place, id := range ids {
				if id == -1 {
					continue
				}
				w := nb.Sense.Signed(float64(scores[place]))
				if id < 0 || id >= ID(l.items) || !(w <= math.MaxFloat64 || id == ID(item) && w > 0) {
					faults[from/grain] = nb.fault(item, place, l.items)
					return
				}
				if id != ID(item) {
					extent.Add(w)
					best.offer(Vertex(id), float32(w))
				}
			}
			partners[item] = best.partners
		}
		extents[from/grain] = extent
	})
	for _, extent := range extents {
		l.extent.Merge(extent)
	}
	return partners, cmp.Or(faults...)
}

func (nb *Neighbours[ID]) fault(item, place, n int) *Error {
	ids, scores := nb.row(Vertex(item))
	if id := ids[place]; id < 0 || id >= ID(n) {
		return Fault(item, place, ErrShape, fmt.Sprintf("the id %d is neither from 0 to %d nor −1 for padding", id, n-1))
	}
	return Fault(item, place, ErrNotFinite, fmt.Sprintf("the score of id %d is %v", ids[place], scores[place]))
}

// byVertex returns the rows in the order of the vertices, with vertices for ids and
// with the solver's sign. The passes of buildLists then read memory in order.
func (nb *Neighbours[ID]) byVertex(l *listing, team parallel.Team) []link[float32] {
	entries := make([]link[float32], len(nb.IDs))
	sign := float32(nb.Sense.Signed(1))
	team.For(l.items, entriesPerPoll/nb.K+1, func(_, from, to int) {
		for item := Vertex(from); item < Vertex(to); item++ {
			ids, scores := nb.row(item)
			row := entries[int(l.vertex(item))*nb.K:][:nb.K]
			for place, id := range ids {
				row[place] = link[float32]{Vertex(id), sign * scores[place]}
				if id >= 0 {
					row[place].to = l.vertex(Vertex(id))
				}
			}
		}
	})
	return entries
}

// unsorted returns weights that search the caller's rows for each pair. They serve
// a solve that has no time left, for a first order and a bound from the extent.
func (nb *Neighbours[ID]) unsorted(l *listing) *Weights {
	w := &Weights{Size: l.items, Extent: EmptyExtent(), source: nb, sense: nb.Sense}
	if nb.Directed {
		arc := func(from, to int) float64 { return nb.Sense.Signed(nb.At(Vertex(from), Vertex(to))) }
		w = splitWeights(l.items, &arcs{Vertex(l.items), arc, nb.Sense}, nb.Sense)
	}
	w.Extent.Merge(l.extent)
	w.Extent.Add(nb.Sense.Signed(nb.Absent))
	return w
}

// At implements Source. For directed lists it is the arc from u to v.
func (nb *Neighbours[ID]) At(u, v Vertex) float64 {
	best, listed := nb.best(u, v)
	if !nb.Directed {
		back, listedBack := nb.best(v, u)
		best, listed = max(best, back), listed || listedBack
	}
	if !listed {
		return nb.Sense.Signed(nb.Absent)
	}
	return best
}

// best returns the best weight that u gives to v, or −Inf if it does not list it.
func (nb *Neighbours[ID]) best(u, v Vertex) (best float64, listed bool) {
	ids, scores := nb.row(u)
	best = math.Inf(-1)
	for place, id := range ids {
		if id == ID(v) {
			best, listed = max(best, nb.Sense.Signed(float64(scores[place]))), true
		}
	}
	return best, listed
}

// Scaled implements Source.
func (nb *Neighbours[ID]) Scaled(scale Scale) Rows { return &pairByPair{nb, scale} }

// likelyPairs yields the first entries of each row, which are its best as a rule.
func (nb *Neighbours[ID]) likelyPairs(yield func(u, v Vertex) bool) {
	for item := range Vertex(len(nb.IDs) / nb.K) {
		ids, _ := nb.row(item)
		for _, id := range ids[:min(len(ids), locality.Width)] {
			if id >= 0 && !yield(item, Vertex(id)) {
				return
			}
		}
	}
}
