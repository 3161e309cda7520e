package model

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// TourOf closes an order into a tour.
func (p *Problem) TourOf(order []weight.Vertex) []weight.Vertex {
	if p.Open {
		return append(slices.Clone(order), p.dummy())
	}
	return order
}

// OrdersOf returns the orders that a tour stands for. That is one, unless the
// two ways round a closed tour differ in value.
func (p *Problem) OrdersOf(vertices []weight.Vertex) [][]weight.Vertex {
	order := p.orderOf(vertices)
	if p.Open || p.Objective.reversible() {
		return [][]weight.Vertex{order}
	}
	back := slices.Clone(order)
	slices.Reverse(back[1:])
	return [][]weight.Vertex{order, back}
}

// AnyOrder returns an order that has the required edges, without looking at a weight.
func (p *Problem) AnyOrder() []weight.Vertex {
	return p.orderOf(tour.NewPaths(p.Size(), p.Required).Tour(p.TourOf(p.vertexOf)))
}

// orderOf writes a tour from its start, and otherwise so that the same tour
// always reads the same.
func (p *Problem) orderOf(vertices []weight.Vertex) []weight.Vertex {
	if len(p.vertexOf) == 0 {
		return nil
	}
	at := slices.Index(vertices, p.origin())
	order := slices.Concat(vertices[at:], vertices[:at])
	rest := order[1:]
	if len(rest) > 1 && p.readsBackwards(rest[0], rest[len(rest)-1]) {
		slices.Reverse(rest)
	}
	if p.Open {
		return rest
	}
	return order
}

// origin is the vertex at which a tour is cut open.
func (p *Problem) origin() weight.Vertex {
	switch {
	case p.Open:
		return p.dummy()
	case p.First != tour.None:
		return p.First
	}
	return p.vertexOf[0]
}

// readsBackwards reports whether a tour that leaves the origin for head, and
// comes back from tail, is to be turned round.
func (p *Problem) readsBackwards(head, tail weight.Vertex) bool {
	switch {
	case tail == p.First || head == p.Last:
		return true
	case head == p.First || tail == p.Last:
		return false
	}
	return p.Weights.Item(tail) < p.Weights.Item(head)
}
