package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Tighten tunes the penalties for at most the given number of steps. The tour
// is the best one known: its weight is the target, and it ends the work if the
// bound reaches it.
func (h *HeldKarp) Tighten(best []weight.Vertex, steps int, team parallel.Team) {
	var tourEdges []edge
	var target grid.Weight
	for i, v := range best {
		tourEdges = append(tourEdges, h.edge(v, best[(i+1)%len(best)]))
		target += grid.Weight(tourEdges[i].weight)
	}
	// Where the cover is loose, its duals can be worse penalties than none.
	if !h.evaluate(nil, team) {
		return
	}
	a := newAscent(h, float64(target))
	// The graph goes stale fastest at first, while the penalties move most.
	for period := 20; steps > 0 && h.Bound > target; period *= 2 {
		if steps < 2*period {
			period = steps
		}
		// With a tour in it, the graph cannot lead the penalties off for ever.
		a.restart(newGraph(h.grid.Size, h.recent[0], h.recent[1], h.recent[2], tourEdges))
		taken, before := 0, h.Bound
		for taken < period && !team.Stop() && a.step() {
			taken++
		}
		a.graph = graph{} // frees it for the evaluation
		if steps -= period; !h.evaluate(a.centre, team) || taken == 0 || h.Bound == before && a.pace < 1e-4 {
			return
		}
	}
}

// ascent is the volume algorithm of Barahona and Anbil: from the best penalties
// so far, step along a running average of the 1-trees' excess degrees.
type ascent struct {
	*HeldKarp
	graph  graph
	target float64

	centre    []float64
	least     float64 // the value of the centre
	trial     []float64
	direction []float64
	pace      float64
	failures  int
	steps     int

	excess []float64 // the last 1-tree's degrees, less 2
	prim
}

func newAscent(h *HeldKarp, target float64) *ascent {
	n := h.grid.Size
	return &ascent{
		HeldKarp: h, target: target, pace: 0.1,
		centre: slices.Clone(h.Penalties), trial: make([]float64, n), excess: make([]float64, n),
		prim: prim{nodes: make([]primNode, n)},
	}
}

func (a *ascent) restart(g graph) {
	a.graph = g
	if a.least = a.sparseBound(a.centre); a.direction == nil {
		a.direction = slices.Clone(a.excess)
	}
}

// step reports false if no step can help.
func (a *ascent) step() bool {
	var norm float64
	for _, d := range a.direction {
		norm += float64(d * d)
	}
	if norm == 0 || a.least < a.target+0.75 {
		return false
	}
	length := a.pace * (a.least - a.target) / norm
	for v, d := range a.direction {
		a.trial[v] = a.centre[v] + float64(length*d)
	}
	value := a.sparseBound(a.trial)
	// The average looks ever further back, and the pace follows how steps fare.
	var agreement float64
	a.steps++
	blend := 2 / float64(20+a.steps)
	for v, excess := range a.excess {
		agreement += float64(excess * a.direction[v])
		a.direction[v] += float64(blend * (excess - a.direction[v]))
	}
	if value < a.least {
		a.least, a.centre, a.trial, a.failures = value, a.trial, a.centre, 0
		if agreement >= 0 {
			a.pace = min(a.pace*1.1, 2)
		}
	} else if a.failures++; a.failures == 10 {
		a.pace, a.failures = a.pace*0.66, 0
	}
	return true
}

// sparseBound returns the bound that the sparse graph would give, and sets excess.
func (a *ascent) sparseBound(penalties []float64) (sum float64) {
	for v := range a.nodes {
		a.nodes[v] = primNode{bar: math.Inf(-1), penalty: penalties[v], place: -1}
		a.excess[v] = -2
	}
	link := func(u, v weight.Vertex, weight float64) {
		sum += weight
		a.excess[u]++
		a.excess[v]++
	}
	a.nodes[a.hub].bar = math.Inf(1)
	for u := weight.Vertex(0); ; {
		a.nodes[u].bar = math.Inf(1)
		penalty, pinned := penalties[u], len(a.required) > 0
		for _, e := range a.graph.arcsOf(u) {
			offer := e.weight - penalty
			if pinned && a.fixed.Has(u, e.to) {
				offer = math.MaxFloat64
			}
			if node := &a.nodes[e.to]; offer > node.bar {
				node.bar, node.from, node.weight = offer, u, e.weight
				a.raise(e.to, offer-node.penalty)
			}
		}
		if len(a.heap) == 0 {
			break
		}
		u = a.pop()
		link(u, a.nodes[u].from, a.nodes[u].weight)
	}
	for _, e := range a.twoAtHub(penalties) {
		link(a.hub, e.to, e.weight)
	}
	for v, excess := range a.excess {
		sum -= float64(excess * penalties[v])
	}
	return sum
}

func (a *ascent) twoAtHub(penalties []float64) (best [2]arc) {
	first, second := math.Inf(-1), math.Inf(-1)
	for _, e := range a.graph.arcsOf(a.hub) {
		value := e.weight - penalties[e.to]
		if a.fixed.Has(a.hub, e.to) {
			value = math.MaxFloat64
		}
		if value > first {
			best, first, second = [2]arc{e, best[0]}, value, first
		} else if value > second {
			best[1], second = e, value
		}
	}
	return best
}
