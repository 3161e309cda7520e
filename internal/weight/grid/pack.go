package grid

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Pack copies a matrix into 32-bit integers, if the grid fits them and the
// matrix is not a copy already. Scans run at the speed of memory, so they then
// take half the time.
func (g *Grid) Pack(team parallel.Team) {
	w := g.Weights
	if !w.Borrowed() || g.Span > math.MaxInt32 || team.Stop() {
		return
	}
	n := w.Size
	packed, zeros, scratch := make([]int32, n*n), make([]float64, n), make([]float64, n*team.Workers)
	if team.For(n, 16, func(worker, from, to int) {
		row := scratch[worker*n:][:n]
		for u := from; u < to; u++ {
			g.Fill(row, weight.Vertex(u), 0, zeros)
			row[u] = 0
			kernel.Pack(packed[u*n:][:n], row)
		}
	}) {
		g.packed = packed
	}
}
