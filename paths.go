package maxtsp

import (
	"fmt"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// An open path is a tour through one more vertex, the dummy, whose edges all
// weigh the same. A fixed end is a required edge to the dummy.

func (p *problem) readEnds() (err error) {
	p.first, p.last = noVertex, noVertex
	if p.start != nil {
		if p.first, err = p.vertex("the start", *p.start); err != nil {
			return err
		}
	}
	if p.end != nil {
		if p.last, err = p.vertex("the end", *p.end); err != nil {
			return err
		}
	}
	if p.last != noVertex && p.first == p.last && p.weights.Size > 1 {
		return optionError(fmt.Sprintf("the start and the end are both %d; to come back to the start, ask for a closed tour", *p.start))
	}
	for _, v := range [2]weight.Vertex{p.first, p.last} {
		if p.open && v != noVertex && p.weights.Size > 1 {
			p.pinned = append(p.pinned, weight.Pair{v, weight.Vertex(p.weights.Size)})
		}
	}
	return nil
}

// tourOf closes an order of the items.
func (p *problem) tourOf(order []weight.Vertex) []weight.Vertex {
	if p.open {
		return append(slices.Clone(order), weight.Vertex(len(order)))
	}
	return order
}

// orderOf writes a tour as the caller gets it: from the start, and otherwise
// so that the same tour always reads the same.
func (p *problem) orderOf(tour []weight.Vertex) []weight.Vertex {
	n := p.weights.Size
	if n == 0 {
		return nil
	}
	origin := p.vertexOf[0]
	if p.open {
		origin = weight.Vertex(n)
	} else if p.first != noVertex {
		origin = p.first
	}
	at := slices.Index(tour, origin)
	order := slices.Concat(tour[at:], tour[:at])
	rest := order[1:]
	if len(rest) > 1 {
		head, tail := rest[0], rest[len(rest)-1]
		if tail == p.first || head == p.last || head != p.first && tail != p.last && p.weights.Item(tail) < p.weights.Item(head) {
			slices.Reverse(rest)
		}
	}
	if p.open {
		return rest
	}
	return order
}
