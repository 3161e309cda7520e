package model

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// TourOf closes an order into a tour.
func (p *Problem) TourOf(order []weight.Vertex) []weight.Vertex {
	vertices := make([]weight.Vertex, 0, p.Size())
	for _, exit := range order {
		if entry := p.layout.entry(exit); entry != exit {
			vertices = append(vertices, entry)
		}
		vertices = append(vertices, exit)
	}
	if p.Open {
		return append(vertices, p.dummy())
	}
	return vertices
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

// Mended returns the tour of a tour's order, if that is another tour. It can be
// only for directed weights, where a tour may run against its arcs in places.
func (p *Problem) Mended(vertices []weight.Vertex) []weight.Vertex {
	if p.layout == (undirected{}) {
		return vertices
	}
	return p.TourOf(p.orderOf(vertices))
}

func (p *Problem) orderOf(vertices []weight.Vertex) []weight.Vertex {
	if p.Count() == 0 {
		return nil
	}
	return p.layout.orderOf(p, vertices)
}
