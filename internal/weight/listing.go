package weight

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/locality"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// A listing is checked edges on their way to becoming an EdgeList. It is the part
// that lists of edges and lists of neighbours share.
type listing struct {
	items    int
	absent   float64 // with the caller's sign
	sense    Sense
	directed bool

	extent Extent // of the listed weights
	wide   bool   // whether one of them is no float32
	// order lists the items by vertex, and number is its inverse. Both are nil for a small graph.
	order, number []Vertex

	// each shows every edge but the loops, between vertices and with the solver's sign.
	each func(see func(u, v Vertex, weight float64))
	// repeat says what a pair weighs that is listed again, or that it is a fault.
	repeat func(first, again float64) (weight float64, ok bool)
}

// renumberFrom is about the size at which a graph outgrows the cache.
const renumberFrom = 2048

func (l *listing) begin() error {
	l.extent = EmptyExtent()
	if !l.sense.allows(l.absent) {
		return Fault(0, -1, ErrNotFinite, fmt.Sprintf("absent pairs weigh %v", l.absent))
	}
	most := MaxListedSize
	if l.directed {
		most /= 2
	}
	if l.items < 0 || l.items > most {
		return Fault(l.items, -1, ErrShape, fmt.Sprintf("the number of items must be from 0 to %d", most))
	}
	return nil
}

// renumber puts neighbours near each other in memory, unless the team is stopped.
func (l *listing) renumber(partners []locality.Partners[Vertex], team parallel.Team) {
	if l.order = locality.Order(partners, team); l.order == nil {
		return
	}
	l.number = make([]Vertex, l.items)
	for v, item := range l.order {
		l.number[item] = Vertex(v)
	}
}

func (l *listing) vertex(item Vertex) Vertex {
	if l.number == nil {
		return item
	}
	return l.number[item]
}

// eachEdge is each, with the vertices of directed items split. The two of one item
// are listed too, since they do not weigh what an absent arc does.
func (l *listing) eachEdge(see func(u, v Vertex, weight float64)) {
	if !l.directed {
		l.each(see)
		return
	}
	n := Vertex(l.items)
	l.each(func(from, to Vertex, w float64) { see(from, n+to, w) })
	for exit := range n {
		see(exit, n+exit, math.Inf(-1))
	}
}

// weights builds the EdgeList. The error is ErrStopped if the team was stopped.
func (l *listing) weights(team parallel.Team) (w *Weights, err error) {
	list := &EdgeList{Absent: l.sense.Signed(l.absent)}
	w = &Weights{Size: l.items, Extent: EmptyExtent(), source: list, sense: l.sense, items: l.order}
	if l.directed {
		list.Split, w = Vertex(l.items), splitWeights(l.items, list, l.sense)
		if l.order != nil {
			w.items = slices.Repeat(l.order, 2)
		}
	}
	list.vertices = w.Size
	if l.wide {
		list.wide, err = buildLists[float64](l, w, team)
	} else {
		list.narrow, err = buildLists[float32](l, w, team)
	}
	if err != nil {
		return nil, err
	}
	w.Extent.Merge(l.extent)
	if list.absentPairs() > 0 {
		w.Extent.Add(list.Absent)
	}
	return w, nil
}

// buildLists sorts the edges into a list for each vertex, and merges the repeats.
func buildLists[W float32 | float64](l *listing, w *Weights, team parallel.Team) (*adjacency.Lists[link[W]], error) {
	builder := adjacency.NewBuilder[link[W]](w.Size)
	l.eachEdge(func(u, v Vertex, _ float64) {
		builder.Count(int(u))
		builder.Count(int(v))
	})
	builder.Allocate()
	// Each worker reads all edges, and stores those of its own range of vertices.
	// A short range is not worth another reading.
	team.For(w.Size, max(parallel.PollEvery, (w.Size+team.Workers-1)/team.Workers), func(_, from, to int) {
		first, width := Vertex(from), uint32(to-from)
		l.eachEdge(func(u, v Vertex, weight float64) {
			if uint32(u-first) < width {
				builder.Put(int(u), link[W]{v, W(weight)})
			}
			if uint32(v-first) < width {
				builder.Put(int(v), link[W]{u, W(weight)})
			}
		})
	})
	lists := builder.Lists()
	team.For(w.Size, parallel.ListsPerTask, func(_, from, to int) {
		for u := from; u < to; u++ {
			sortLinks(lists.Of(u))
		}
	})
	if team.Stop() {
		return nil, ErrStopped
	}
	list := w.Listing()
	list.entries = lists.Arcs() / 2
	if fault := mergeRepeats(&lists, l, w); fault != nil {
		return nil, fault
	}
	list.pairs = lists.Arcs() / 2
	return &lists, nil
}

// sortLinks is stable. Most lists are short enough for plain insertion, which takes under half
// the time of the library's sort.
func sortLinks[W float32 | float64](links []link[W]) {
	const short = 128 // beyond it, quadratic time would tell on the hubs
	if len(links) > short {
		slices.SortStableFunc(links, func(a, b link[W]) int { return cmp.Compare(a.to, b.to) })
		return
	}
	for i, l := range links {
		for ; i > 0 && links[i-1].to > l.to; i-- {
			links[i] = links[i-1]
		}
		links[i] = l
	}
}

// mergeRepeats leaves one entry for each pair in the sorted lists. Of several
// faults it returns the one at the lowest item.
func mergeRepeats[W float32 | float64](lists *adjacency.Lists[link[W]], l *listing, w *Weights) (fault *Error) {
	lists.Rewrite(func(u int, links []link[W]) []link[W] {
		kept := links[:min(1, len(links))]
		for _, again := range links[len(kept):] {
			first := &kept[len(kept)-1]
			if again.to != first.to {
				kept = append(kept, again)
				continue
			}
			if again.weight == first.weight {
				continue
			}
			merged, ok := l.repeat(float64(first.weight), float64(again.weight))
			if item := w.Item(Vertex(u)); !ok && (!l.directed || u < l.items) && (fault == nil || item < fault.Row) {
				detail := fmt.Sprintf("listed as %v and as %v", w.Caller(float64(first.weight)), w.Caller(float64(again.weight)))
				fault = Fault(item, w.Item(again.to), ErrAsymmetric, detail)
			}
			first.weight = W(merged)
		}
		return kept
	})
	return fault
}
