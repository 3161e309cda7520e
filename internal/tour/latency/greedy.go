package latency

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// Greedy returns an order that takes the heaviest next edge each time, and
// honours the constraints where it can. Once stop, which may be nil, returns
// true, the rest of the order is finished from the neighbour lists alone.
func (p *Problem) Greedy(stop func() bool) []int {
	if p.Size == 0 {
		return []int{}
	}
	w := newWalk(p)
	effort := meter{limit: unlimited, stop: stop}
	for len(w.waiting) > 0 {
		next := w.requiredNext()
		if next < 0 && (p.Sparse || effort.spent()) {
			next = w.heaviestNeighbour()
		} else if next < 0 {
			next = w.heaviestOf(w.waiting)
			effort.add(len(w.waiting))
		}
		w.visit(next)
	}
	if end := p.fixedEnd(); end >= 0 {
		w.order = append(w.order, end)
	}
	return w.order
}

// A walk is an order under construction.
type walk struct {
	*Problem
	constraints
	order   []int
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
		Problem:     p,
		constraints: newConstraints(p),
		order:       append(make([]int, 0, p.Size), p.Start),
		slot:        make([]int, p.Size),
		reluctance:  make([]int8, p.Size),
	}
	for v := range p.Size {
		w.slot[v] = -1
		if v != p.Start && v != p.End {
			w.slot[v] = len(w.waiting)
			w.waiting = append(w.waiting, weight.Vertex(v))
		}
		if w.partnersOf(v)[1] >= 0 {
			w.reluctance[v] = insideRequired
		}
	}
	if end := p.fixedEnd(); end >= 0 && w.partnersOf(end)[1] < 0 {
		w.reluctance[w.otherEndOfRequired(end)] = leadsToEnd
	}
	return w
}

// otherEndOfRequired follows a path of required edges from its end v.
func (w *walk) otherEndOfRequired(v int) int {
	previous := -1
	for range w.Size {
		next := w.partnersOf(v)
		if next[0] == previous {
			next[0] = next[1]
		}
		if next[0] < 0 {
			break
		}
		previous, v = v, next[0]
	}
	return v
}

func (w *walk) last() int { return w.order[len(w.order)-1] }

func (w *walk) visit(v int) {
	w.order = append(w.order, v)
	moved := w.waiting[len(w.waiting)-1]
	w.waiting[w.slot[v]], w.slot[moved] = moved, w.slot[v]
	w.waiting, w.slot[v] = w.waiting[:len(w.waiting)-1], -1
}

// requiredNext returns a waiting vertex that must follow the last one, or −1.
func (w *walk) requiredNext() int {
	for _, v := range w.partnersOf(w.last()) {
		if v >= 0 && w.slot[v] >= 0 {
			return v
		}
	}
	return -1
}

func (w *walk) reluctanceTo(v int) int {
	if w.forbids(w.last(), v) {
		return overForbidden + int(w.reluctance[v])
	}
	return int(w.reluctance[v])
}

// heaviestOf returns the best waiting vertex among choices to go to next, or −1.
func (w *walk) heaviestOf(choices []weight.Vertex) int {
	next, best := -1, score{}
	for _, choice := range choices {
		v := int(choice)
		if w.slot[v] < 0 {
			continue
		}
		if step := (score{w.reluctanceTo(v), w.Weight(w.last(), v)}); next < 0 || step.beats(best) {
			next, best = v, step
		}
	}
	return next
}

// heaviestNeighbour returns the next vertex without a scan of all that wait.
// From a dead end it jumps to where heavy edges are left.
func (w *walk) heaviestNeighbour() int {
	neighbour := w.heaviestOf(w.neighbours(w.last()))
	if neighbour >= 0 && w.reluctanceTo(neighbour) == 0 {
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
	heaviest := make([]int64, w.Size)
	for _, v := range w.waiting {
		for _, u := range w.neighbours(int(v)) {
			if u != v {
				heaviest[v] = max(heaviest[v], w.Weight(int(v), int(u)))
			}
		}
	}
	w.restarts = slices.Clone(w.waiting)
	slices.SortFunc(w.restarts, func(u, v weight.Vertex) int {
		return cmp.Or(cmp.Compare(w.reluctance[u], w.reluctance[v]), cmp.Compare(heaviest[v], heaviest[u]), cmp.Compare(u, v))
	})
}
