// Package neighbours finds good partners for each row of a large table, without
// looking at all pairs.
//
// A partner is good if the pair's weight is high beside the prices of its ends. The
// prices estimate the duals of the cycle cover. They keep the hubs, which are near
// to very many rows but can be next to only two, from filling every list.
//
// The table is numbered cell by cell, so a panel of 64 consecutive vertices holds
// similar rows. Comparing a vertex with a whole panel, which is a probe, costs about as
// much as one exact weight that misses the cache. In each round
//
//	plan.go    each vertex chooses panels: those of its nearest cells at first, and
//	           later those that hold the most partners of its partners (ballot.go);
//	probe.go   the vertices that chose a panel are compared with it, as tiles of a
//	           matrix product, and each pair is offered to the lists of both ends;
//	prices.go  the prices are fitted to the lists.
//
// The cells come from package kmeans, and lists.go has the list of one vertex.
//
// A round takes O(n) probes, and its outcome does not depend on the workers. Nothing
// here proves anything: a pair that is missed may cost weight, but never truth.
//
// The votes of partners' partners are from W. Dong, M. Charikar and K. Li, "Efficient
// k-nearest neighbor graph construction for generic similarity measures", WWW 2011.
package neighbours

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// side is the number of vertices in a panel.
const side = weight.TileWidth

// Graph is the pairs that were found, and the prices that go with them.
type Graph struct {
	Edges  []Edge
	Prices []float64 // in steps of the grid
}

// Edge is a pair, with its weight on the grid or a little more.
type Edge struct {
	Pair   weight.Pair
	Weight float64
}

// Pairs yields the edges, of which some may come twice.
func (g Graph) Pairs(yield func(weight.Pair, float64) bool) {
	for _, e := range g.Edges {
		if !yield(e.Pair, e.Weight) {
			return
		}
	}
}

// Find searches a table that has cells, until it has done so many rounds, or the lists
// hardly change, or the team is stopped. The graph has so many partners of each vertex.
func Find(table *weight.TableRows, rounds, partners int, team parallel.Team) Graph {
	// Once fewer than one vertex in so many gets a better close partner, a round
	// gains less than a ten-thousandth of the length, on word vectors.
	const settled = 50
	s := newSearch(table)
	s.visits = newVisits(s.size, s.panels)
	for round := 0; round < rounds && !team.Stop(); round++ {
		before := s.closeValues()
		s.probe(s.plan(round, team), team)
		improved := s.countAbove(before)
		s.reprice(team.Until(nil))
		if improved < s.size/settled {
			break
		}
	}
	return s.graph(partners)
}

// Choose is Find among the given edges alone.
func Choose(table *weight.TableRows, edges []Edge, partners int, team parallel.Team) Graph {
	s := newSearch(table)
	for range 2 { // the second time under prices
		for _, e := range edges {
			u, v := e.Pair[0], e.Pair[1]
			s.list(u).offer(newEntry(u, v, e.Weight-s.prices[v]))
			s.list(v).offer(newEntry(v, u, e.Weight-s.prices[u]))
		}
		s.reprice(team.Until(nil))
		if team.Stop() {
			break
		}
	}
	return s.graph(partners)
}

// Weigh gives edges their exact weights. It reports false if the team was stopped.
func Weigh(edges []Edge, table *weight.TableRows, team parallel.Team) (finished bool) {
	return team.For(len(edges), parallel.ListsPerTask, func(_, from, to int) {
		for i := from; i < to; i++ {
			edges[i].Weight = table.At(edges[i].Pair[0], edges[i].Pair[1])
		}
	})
}

// search is the best partners that have been found for each vertex.
type search struct {
	table        *weight.TableRows
	size, panels int
	entries      []entry // the lists, one after another
	prices       []float64
	priced       bool // reprice has run
	visits       visits
}

func newSearch(table *weight.TableRows) *search {
	n := table.Len()
	return &search{table: table, size: n, panels: (n + side - 1) / side, entries: emptyLists(n), prices: make([]float64, n)}
}

func (s *search) list(u weight.Vertex) list { return s.entries[int(u)*length:][:length] }

// A vertex's close partners are its first three, since its price lies between the
// second and the third. lastClose is the place of the third.
const lastClose = 2

func (s *search) closeValues() []float64 {
	values := make([]float64, s.size)
	for u := range values {
		values[u] = s.list(weight.Vertex(u))[lastClose].value
	}
	return values
}

func (s *search) countAbove(closeValues []float64) (count int) {
	for u, before := range closeValues {
		if s.list(weight.Vertex(u))[lastClose].value > before {
			count++
		}
	}
	return count
}

// graph has each pair among the first partners of some list, once.
func (s *search) graph(partners int) Graph {
	head := func(u weight.Vertex) list { return s.list(u)[:min(partners, length)].used() }
	edges := make([]Edge, 0, s.size*partners*3/4) // about half are listed from both ends
	for u := range weight.Vertex(s.size) {
		for _, e := range head(u) {
			if u < e.to || !head(e.to).has(u) {
				edges = append(edges, Edge{weight.Pair{u, e.to}, e.value + s.prices[e.to]})
			}
		}
	}
	return Graph{edges, s.prices}
}
