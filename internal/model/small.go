package model

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// Small is a problem written out for dynamic programming, on stops: the items by
// their exits, and then the dummy if it is asked for.
type Small struct {
	// Weights[a][b] is for going from a to b.
	Weights [][]float64
	// Required are pairs of stops that must be neighbours.
	Required [][2]int
}

// Small writes out the problem, with the weights that weigh gives to the edges
// between items.
func (p *Problem) Small(withDummy bool, weigh func(weight.Pair) float64) Small {
	n, stops := p.Count(), p.Count()
	if withDummy {
		stops++
	}
	s := Small{Weights: make([][]float64, stops)}
	for a := range stops {
		s.Weights[a] = make([]float64, stops)
		for b := range n {
			if a != b && a < n {
				s.Weights[a][b] = weigh(p.edge(weight.Vertex(a), weight.Vertex(b)))
			}
		}
	}
	required := tour.NewLinks(p.Size(), p.Required)
	for a := range stops {
		for b := range stops {
			e := p.edge(p.stop(a), p.stop(b))
			if a == b || !required.Has(e[0], e[1]) {
				continue
			}
			s.Required = append(s.Required, [2]int{a, b})
			// A required arc is a pair of neighbours that cannot be taken backwards.
			if back := p.edge(p.stop(b), p.stop(a)); !required.Has(back[0], back[1]) {
				s.Weights[b][a] = math.Inf(-1)
			}
		}
	}
	return s
}

func (p *Problem) stop(index int) weight.Vertex {
	if index == p.Count() {
		return p.dummy()
	}
	return weight.Vertex(index)
}

// TourOfStops returns the tour that takes the stops of a Small problem in turn.
func (p *Problem) TourOfStops(stops []int) []weight.Vertex {
	if at := slices.Index(stops, p.Count()); at >= 0 {
		stops = slices.Concat(stops[at+1:], stops[:at])
	}
	return p.TourOf(weight.Convert[weight.Vertex](stops))
}
