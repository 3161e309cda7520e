package maxtsp

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const noVertex = -1

// problem is checked weights and options, in terms of the solver's vertices,
// which may be numbered otherwise than the caller's items.
type problem struct {
	config
	weights *weight.Weights
	// open says that tours pass through a dummy vertex, numbered n, and so are
	// paths (paths.go).
	open        bool
	first, last weight.Vertex   // the fixed ends, or noVertex
	pinned      []weight.Pair   // the required edges, with those that fix the ends of a path
	given       []weight.Vertex // the initial order, or nil
	vertexOf    []weight.Vertex // by item
}

func newProblem(w *weight.Weights, c config) (*problem, error) {
	p := &problem{config: c, weights: w, vertexOf: make([]weight.Vertex, w.Size)}
	for v := range weight.Vertex(w.Size) {
		p.vertexOf[w.Item(v)] = v
	}
	// Latency starts from a closed tour, unless that could hide valid orders.
	p.open = c.path || c.latency && (c.end != nil || len(c.required) > 0 || w.Forbids())
	for _, read := range []func() error{p.readEnds, p.readRequired, p.readInitial} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// size is the number of vertices in a tour.
func (p *problem) size() int {
	if p.open {
		return p.weights.Size + 1
	}
	return p.weights.Size
}

// vertex looks up an item that an option names in the given role.
func (p *problem) vertex(role string, name int) (weight.Vertex, error) {
	if p.names != nil {
		item, found := slices.BinarySearch(p.names, name)
		if !found {
			return 0, optionError(fmt.Sprintf("%s is %d, but no node has that ID", role, name))
		}
		return p.vertexOf[item], nil
	}
	if name < 0 || name >= p.weights.Size {
		return 0, optionError(fmt.Sprintf("%s is %d, but there are %d items, counted from 0", role, name, p.weights.Size))
	}
	return p.vertexOf[name], nil
}

// name is the inverse of vertex.
func (p *problem) name(v weight.Vertex) int {
	if p.names != nil {
		return p.names[p.weights.Item(v)]
	}
	return p.weights.Item(v)
}

// readRequired pins the required edges, which must form paths or one whole tour.
func (p *problem) readRequired() error {
	paths := tour.NewPaths(p.size(), p.pinned)
	for _, pair := range p.required {
		var e weight.Pair
		for i, name := range pair {
			var err error
			if e[i], err = p.vertex("an end of a required edge", name); err != nil {
				return err
			}
		}
		u, v := e[0], e[1]
		refuse := func(why string) error {
			return contradiction(fmt.Sprintf("the required edge %d–%d %s", pair[0], pair[1], why))
		}
		switch {
		case u == v:
			return refuse("joins an item to itself")
		case paths.Has(u, v):
			continue
		case math.IsInf(p.weights.At(u, v), -1):
			return refuse("is forbidden")
		case paths.Full(u) || paths.Full(v):
			return refuse("is one too many at an item")
		case paths.Join(u, v):
		case len(p.pinned) == p.size()-1:
			paths.Add(u, v)
		default:
			return refuse("closes the tour or path before it has every item")
		}
		p.pinned = append(p.pinned, e)
	}
	return nil
}

func (p *problem) readInitial() error {
	n := p.weights.Size
	if p.initial == nil {
		return nil
	}
	if len(p.initial) != n {
		return optionError(fmt.Sprintf("the initial tour has %d items, not %d", len(p.initial), n))
	}
	place := make([]int, n+1) // from 1, with the dummy at 0
	for i, name := range p.initial {
		v, err := p.vertex("an item of the initial tour", name)
		if err != nil {
			return err
		}
		if place[v] != 0 {
			return optionError(fmt.Sprintf("the initial tour has item %d twice", name))
		}
		place[v], p.given = i+1, append(p.given, v)
	}
	if p.latency && p.given[0] != p.first {
		return optionError(fmt.Sprintf("the initial order begins at %d, not at the start %d", p.initial[0], *p.start))
	}
	for _, e := range p.pinned {
		if apart := max(place[e[0]]-place[e[1]], place[e[1]]-place[e[0]]); apart == 1 || apart == p.size()-1 {
			continue
		} else if int(e[1]) == n {
			return optionError(fmt.Sprintf("the initial path does not have item %d at its end", p.name(e[0])))
		}
		return optionError(fmt.Sprintf("the initial tour lacks the required edge %d–%d", p.name(e[0]), p.name(e[1])))
	}
	return nil
}

// terms is how many weights the objective adds up.
func (p *problem) terms() int64 {
	n := int64(p.weights.Size)
	if p.latency {
		return n * (n - 1) / 2
	}
	if p.open {
		return max(n-1, 0)
	}
	return n
}

// length adds up the caller's weights along an order of the items, and back to
// the first unless tours are open.
func (p *problem) length(order []weight.Vertex) (sum float64) {
	for i := 1; i < len(order); i++ {
		sum += p.weights.At(order[i-1], order[i])
	}
	if !p.open && len(order) > 1 {
		sum += p.weights.At(order[len(order)-1], order[0])
	}
	return sum
}

// value is the objective for an order of the items.
func (p *problem) value(order []weight.Vertex) float64 {
	if p.latency {
		return p.latencyOf(order)
	}
	return p.length(order)
}

// sum adds up the caller's weights on some edges, passing over the dummy's.
func (p *problem) sum(edges []edge) (sum float64) {
	for _, e := range edges {
		if max(e[0], e[1]) < p.weights.Size {
			sum += p.weights.At(weight.Vertex(e[0]), weight.Vertex(e[1]))
		}
	}
	return sum
}

// ratio is the share of the optimum that the algorithm's theorem promises.
func (p *problem) ratio() float64 {
	ratio := [...]float64{
		ChenWang:         251 * (1 - p.epsilon) / (331 - 320*p.epsilon),
		Serdyukov:        3.0 / 4,
		HassinRubinstein: 25 * (1 - p.epsilon) / (33 - 32*p.epsilon),
	}[p.algorithm]
	if n := float64(p.size()); p.size()%2 == 1 {
		ratio *= (n - 1) / n
	}
	if p.latency {
		ratio /= 2
	}
	return ratio
}
