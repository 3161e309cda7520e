package solve

import (
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/twins"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/neighbours"
)

// tourOfDistinctRows is tourOfTwins for a large table. If many rows are copies, it
// solves the table that has one of each, which needs no matrix.
func (r run) tourOfDistinctRows(table *weight.TableRows, graph neighbours.Graph) ([]weight.Vertex, error) {
	clock := r.clock.shortened(halfTime)
	classes, finished := twins.Find(r.grid, r.problem.Required, closestPartners(graph), clock.Team().Stop)
	if count := classes.Count(); !finished || count <= 3 || count > int(mergedShare*float64(r.grid.Size)) {
		return nil, nil
	}
	// The classes are the items. The dummy, if there is one, is the last class, and is left out.
	rows := classes.Firsts()
	if r.problem.Open {
		rows = rows[:len(rows)-1]
	}
	variant := model.Variant{Objective: r.problem.Objective}
	for i, pair := range r.problem.Required {
		u, v := int(classes.Required[i][0]), int(classes.Required[i][1])
		switch item := min(u, v); {
		case max(u, v) < len(rows):
			variant.Required = append(variant.Required, [2]int{u, v})
		case r.problem.First != tour.None && min(pair[0], pair[1]) == r.problem.First:
			variant.Start = &item
		default:
			variant.End = &item
		}
	}
	p, err := model.New(table.Part(rows, clock.Team()), variant)
	if err != nil {
		return nil, err
	}
	best, effort := newIncumbent(p, nil), 1.0
	if err := findOrder(best, Settings{Algorithm: r.Algorithm, Rand: r.Rand, Effort: &effort}, clock); err != nil || best.order == nil {
		return nil, err
	}
	order := weight.Convert[weight.Vertex](p.Items(best.order))
	if r.problem.Open {
		order = append(order, weight.Vertex(len(rows)))
	}
	return classes.Expand(order), nil
}

// findOrder is schedule for a caller that has no use for a bound.
func findOrder(best *incumbent, s Settings, clock Clock) error {
	r, err := newRun(best, s, clock, nil)
	if err != nil {
		return err
	}
	if table := r.largeTable(); table != nil {
		_, err = r.orderByNeighbours(table, neighbourRounds)
	} else {
		_, err = schedule(best, s, clock, nil)
	}
	return err
}

// closestPartners lists the edges of greatest weight, which copies have between them.
func closestPartners(graph neighbours.Graph) [][]weight.Vertex {
	partners, heaviest := make([][]weight.Vertex, len(graph.Prices)), 0.0
	for _, e := range graph.Edges {
		heaviest = max(heaviest, e.Weight)
	}
	for _, e := range graph.Edges {
		if u, v := e.Pair[0], e.Pair[1]; e.Weight == heaviest {
			partners[u], partners[v] = append(partners[u], v), append(partners[v], u)
		}
	}
	return partners
}
