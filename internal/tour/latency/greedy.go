package latency

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Greedy returns an order that takes the heaviest next edge each time, and
// honours the constraints where it can. Once stop, which may be nil, returns
// true, the rest of the order is finished from the neighbour lists alone.
func (p *Problem) Greedy(stop func() bool) []weight.Vertex {
	w := newWalk(p)
	effort := meter{limit: unlimited, stop: stop}
	for len(w.waiting) > 0 {
		next := w.requiredNext()
		switch {
		case next != tour.None:
		case p.Sparse || effort.spent():
			next = w.heaviestNeighbour()
		default:
			next = w.heaviestOf(w.waiting)
			effort.add(len(w.waiting))
		}
		w.visit(next)
	}
	if p.End != tour.None {
		w.order = append(w.order, p.End)
	}
	return w.order
}

// A walk is an order under construction.
type walk struct {
	*Problem
	order   []weight.Vertex
	waiting []weight.Vertex // the vertices still to visit, but for a fixed end
	slot    []int           // the index of each vertex in waiting, or −1
	// reluctance is 0 for a vertex that may be entered freely, and more for one
	// that would break a path of required edges.
	reluctance []int8
	restarts   []weight.Vertex // the vertices by their heaviest edge, best first
}

const (
	// leadsToEnd is the reluctance to enter the required path that ends the order.
	leadsToEnd = 1 + iota
	// insideRequired is the reluctance to enter a required path in its middle.
	insideRequired
	// overForbidden is the reluctance to use a forbidden edge.
	overForbidden
)

// restartChoices is how many vertices are tried when no neighbour is left.
const restartChoices = 8

func newWalk(p *Problem) *walk {
	w := &walk{
		Problem:    p,
		order:      append(make([]weight.Vertex, 0, p.Size), p.Start),
		slot:       make([]int, p.Size),
		reluctance: make([]int8, p.Size),
	}
	for v := range weight.Vertex(p.Size) {
		w.slot[v] = -1
		if v != p.Start && v != p.End {
			w.slot[v] = len(w.waiting)
			w.waiting = append(w.waiting, v)
		}
		if p.Required != nil && p.Required.Full(v) {
			w.reluctance[v] = insideRequired
		}
	}
	if p.End != tour.None && p.Required != nil && !p.Required.Full(p.End) {
		path := p.Required.Walk(nil, p.End)
		w.reluctance[path[len(path)-1]] = leadsToEnd
	}
	return w
}

func (w *walk) last() weight.Vertex { return w.order[len(w.order)-1] }

func (w *walk) visit(v weight.Vertex) {
	w.order = append(w.order, v)
	moved := w.waiting[len(w.waiting)-1]
	w.waiting[w.slot[v]] = moved
	w.waiting = w.waiting[:len(w.waiting)-1]
	w.slot[moved] = w.slot[v]
	w.slot[v] = -1
}

// requiredNext returns a waiting vertex that must follow the last one, or tour.None.
func (w *walk) requiredNext() weight.Vertex {
	for _, v := range w.partnersOf(w.last()) {
		if v != tour.None && w.slot[v] >= 0 {
			return v
		}
	}
	return tour.None
}

func (w *walk) reluctanceTo(v weight.Vertex) int {
	if w.forbids(w.last(), v) {
		return overForbidden + int(w.reluctance[v])
	}
	return int(w.reluctance[v])
}

// heaviestOf returns the best waiting vertex among choices to go to next, or tour.None.
func (w *walk) heaviestOf(choices []weight.Vertex) weight.Vertex {
	next, best := weight.Vertex(tour.None), score{}
	for _, v := range choices {
		if w.slot[v] < 0 {
			continue
		}
		step := score{violations: w.reluctanceTo(v), value: w.Weight(w.last(), v)}
		if next == tour.None || step.beats(best) {
			next, best = v, step
		}
	}
	return next
}

// heaviestNeighbour returns the next vertex without a scan of all that wait.
// From a dead end it jumps to where heavy edges are left.
func (w *walk) heaviestNeighbour() weight.Vertex {
	neighbour := w.heaviestOf(w.Neighbours[w.last()])
	if neighbour != tour.None && w.reluctanceTo(neighbour) == 0 {
		return neighbour
	}
	if w.restarts == nil {
		w.rankRestarts()
	}
	for w.slot[w.restarts[0]] < 0 {
		w.restarts = w.restarts[1:]
	}
	return w.heaviestOf(w.restarts[:min(restartChoices, len(w.restarts))])
}

func (w *walk) rankRestarts() {
	heaviest := make([]grid.Weight, w.Size)
	for _, v := range w.waiting {
		for _, u := range w.Neighbours[v] {
			if u != v {
				heaviest[v] = max(heaviest[v], w.Weight(v, u))
			}
		}
	}
	w.restarts = slices.Clone(w.waiting)
	slices.SortFunc(w.restarts, func(u, v weight.Vertex) int {
		return cmp.Or(cmp.Compare(w.reluctance[u], w.reluctance[v]), cmp.Compare(heaviest[v], heaviest[u]), cmp.Compare(u, v))
	})
}
