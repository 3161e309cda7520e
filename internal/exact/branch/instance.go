package branch

import (
	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// An instance is the grid with its vertices numbered along the first tour, on
// which the sets of most cuts are a few intervals. It is never changed.
type instance struct {
	grid     *grid.Grid
	required [][2]weight.Vertex
	n        int
	vertex   []weight.Vertex // by position
	position []cuts.Position // by vertex
	// penalties are the problem's, under which tours are searched for.
	penalties []float64
}

func newInstance(p Problem) *instance {
	n := len(p.Tour)
	in := &instance{grid: p.Grid, required: p.Required, n: n, vertex: p.Tour, position: make([]cuts.Position, n), penalties: p.Penalties}
	for i, v := range p.Tour {
		in.position[v] = cuts.Position(i)
	}
	return in
}

// A pair is two positions, with u < v.
type pair struct{ u, v cuts.Position }

// An edge is a pair with its weight.
type edge struct {
	pair
	weight grid.Weight
}

func (in *instance) pairOf(u, v weight.Vertex) pair {
	a, b := in.position[u], in.position[v]
	return pair{min(a, b), max(a, b)}
}

func (in *instance) edgeOf(u, v weight.Vertex) edge {
	return edge{in.pairOf(u, v), in.grid.At(u, v)}
}
