package solve

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/sparse"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/neighbours"
)

// subgraphRounds leaves the last of a graph's usual rounds to the general search.
const subgraphRounds = sparse.DefaultRounds - 1

// A subgraph is some pairs of a table, as an edge list for package sparse. Its bounds
// say nothing of the table, and are never asked for.
type subgraph struct {
	grid   *grid.Grid
	list   *weight.EdgeList
	absent float64 // what an unlisted pair is taken to weigh, on the table's grid
	// The list numbers the vertices anew. These go from the table's numbers and back.
	inner, outer []weight.Vertex
}

// solveSubgraph improves the tour along some edges, which have their exact weights.
func (r run) solveSubgraph(table *weight.TableRows, edges []neighbours.Edge) {
	if r.settled() || r.clock.expired() {
		return
	}
	r.report("search")
	team := r.clock.Team()
	sub := r.newSubgraph(append(edges, r.edgesOfTour()...))
	if sub == nil {
		return
	}
	s := sparse.New(sub.grid, sub.innerPairs(r.problem.Required), team)
	if s == nil {
		return
	}
	if before := renumbered(r.tour, sub.inner); tour.Weight(sub.grid, before) > tour.Weight(sub.grid, s.Tour()) {
		s.Offer(tour.LinksOf(before), team)
	}
	r.searchRounds(s, subgraphRounds)
	paths := sub.pathsOf(s.Tour(), r.problem.Required)
	paths.JoinEnds(table, team)
	r.offerTour(paths.Tour(nil))
}

// edgesOfTour leaves out the dummy's.
func (r run) edgesOfTour() (edges []neighbours.Edge) {
	for i, u := range r.tour {
		if v := r.tour[(i+1)%len(r.tour)]; u != r.grid.Dummy && v != r.grid.Dummy {
			edges = append(edges, neighbours.Edge{Pair: weight.Pair{u, v}, Weight: float64(r.grid.At(u, v))})
		}
	}
	return edges
}

// newSubgraph returns nil if it was stopped.
func (r run) newSubgraph(edges []neighbours.Edge) *subgraph {
	lightest, heaviest := math.Inf(1), math.Inf(-1)
	for _, e := range edges {
		lightest, heaviest = min(lightest, e.Weight), max(heaviest, e.Weight)
	}
	// The list has what each edge gains over an absent one, as a float32 to save memory.
	// An absent edge is so light that an outlier still prefers its own.
	sub := &subgraph{absent: lightest - (heaviest-lightest)/2 - 1}
	weights, err := weight.FromEdges(r.problem.Weights.Size, len(edges), func(i int) (from, to int, gain float64) {
		e := edges[i]
		return int(e.Pair[0]), int(e.Pair[1]), float64(float32(e.Weight - sub.absent))
	}, 0, weight.Maximise, r.clock.Team())
	if err != nil {
		return nil
	}
	if sub.grid, err = grid.New(weights, grid.Purpose{Dummy: r.problem.Open, Terms: int64(r.grid.Size)}, r.clock.Team().Stop); err != nil {
		return nil
	}
	sub.list, sub.inner, sub.outer = weights.Listing(), weight.Identity(r.grid.Size), weight.Identity(r.grid.Size)
	for v := range weight.Vertex(weights.Size) {
		sub.outer[v] = weight.Vertex(weights.Item(v))
		sub.inner[sub.outer[v]] = v
	}
	return sub
}

// pathsOf returns the listed edges of a tour, and the required ones, in the table's numbers.
func (sub *subgraph) pathsOf(order []weight.Vertex, required []weight.Pair) *tour.Paths {
	paths := tour.NewPaths(len(order), required)
	for i, u := range order {
		if v := order[(i+1)%len(order)]; sub.list.Lists(u, v) {
			paths.Join(sub.outer[u], sub.outer[v])
		}
	}
	return paths
}

func (sub *subgraph) innerPairs(outer []weight.Pair) []weight.Pair {
	pairs := make([]weight.Pair, len(outer))
	for i, pair := range outer {
		pairs[i] = weight.Pair(renumbered(pair[:], sub.inner))
	}
	return pairs
}

// outerPrice puts a price from the list's grid on the table's.
func (sub *subgraph) outerPrice(price float64) float64 { return price*sub.grid.Step() + sub.absent/2 }

func renumbered(vertices, numbers []weight.Vertex) []weight.Vertex {
	moved := make([]weight.Vertex, len(vertices))
	for i, v := range vertices {
		moved[i] = numbers[v]
	}
	return moved
}

// searchRounds plays rounds that seek no bound, as one on a part of the pairs proves nothing.
func (r run) searchRounds(s *sparse.Solver, rounds int) {
	team := r.clock.part(mostTime)
	s.Search(team)
	for s.Rounds() < rounds && !team.Stop() {
		s.Tune(team)
		s.Search(team)
	}
}
