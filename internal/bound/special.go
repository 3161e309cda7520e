package bound

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// specialVertex is the vertex that a 1-tree joins by two edges. It is the last one, so on
// a path it is the dummy. Its edges are all kept, and no sparse graph has them.
type specialVertex struct {
	vertex   weight.Vertex
	weights  []float64 // of the edges to all other vertices
	required tour.Links
}

// newSpecialVertex reports false if the team was stopped.
func newSpecialVertex(g *grid.Grid, required tour.Links, team parallel.Team) (s specialVertex, finished bool) {
	s = specialVertex{vertex: weight.Vertex(g.Size - 1), weights: make([]float64, g.Size-1), required: required}
	finished = team.For(len(s.weights), g.Grain(), func(_, from, to int) {
		for v := from; v < to; v++ {
			s.weights[v] = float64(g.At(weight.Vertex(v), s.vertex))
		}
	})
	return s, finished
}

func (s *specialVertex) edgeTo(v weight.Vertex) edge { return edge{v, s.vertex, s.weights[v]} }

// edgesAlong returns the edges of a tour that are not at the special vertex.
func (s *specialVertex) edgesAlong(g *grid.Grid, order []weight.Vertex) []edge {
	edges := make([]edge, 0, len(order))
	for i, u := range order {
		if e := edgeOn(g, u, order[(i+1)%len(order)]); e.v != s.vertex {
			edges = append(edges, e)
		}
	}
	return edges
}

// bestTwo returns the special vertex's edges in the best 1-tree: the required ones, and
// then the others by falling value.
func (s *specialVertex) bestTwo(penalties []float64) [2]edge {
	var first, second weight.Vertex
	firstValue, secondValue := math.Inf(-1), math.Inf(-1)
	required := s.required[s.vertex]
	for v := range s.vertex {
		value := s.weights[v] - penalties[v]
		if v == required[0] || v == required[1] {
			value = math.Inf(1)
		}
		switch {
		case value > firstValue:
			second, secondValue = first, firstValue
			first, firstValue = v, value
		case value > secondValue:
			second, secondValue = v, value
		}
	}
	return [2]edge{s.edgeTo(first), s.edgeTo(second)}
}
