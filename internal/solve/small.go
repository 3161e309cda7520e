package solve

import (
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// smallMatrix writes out the weights of the first size vertices, for dynamic
// programming. Sums are exact on an exact grid, and otherwise as exact as
// float64 sums are.
func smallMatrix(g *grid.Grid, size int) [][]float64 {
	w := make([][]float64, size)
	for u := range weight.Vertex(size) {
		w[u] = make([]float64, size)
		for v := range weight.Vertex(size) {
			switch {
			case u == v || u == g.Dummy || v == g.Dummy:
			case g.Exact && !g.Raises():
				w[u][v] = float64(g.At(u, v))
			default:
				w[u][v] = g.Weights.At(u, v)
			}
		}
	}
	return w
}

// requiredBelow returns the required edges among the first count vertices.
func requiredBelow(p *model.Problem, count int) (edges [][2]int) {
	for _, e := range p.Required {
		if int(max(e[0], e[1])) < count {
			edges = append(edges, [2]int{int(e[0]), int(e[1])})
		}
	}
	return edges
}
