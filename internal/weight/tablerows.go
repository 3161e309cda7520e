package weight

import (
	"math"
	"time"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// TableRows are the ScreenedRows of a table with no matrix and no k-d tree. The
// screen gives lower bounds on costs, and a cost is a negated weight.
type TableRows struct {
	pairByPair
	table  *table
	ofCost kernel.Scaling
}

func (t *table) Scaled(scale Scale) Rows { return t.scaled(scale) }

func (t *table) scaled(scale Scale) *TableRows {
	return &TableRows{pairByPair{t, scale}, t, scale.negated()}
}

// Len returns the number of vertices.
func (r *TableRows) Len() int { return r.table.rows.Len() }

// Span returns the greatest integer that a weight can be.
func (r *TableRows) Span() float64 { return r.scale.Span }

// Cells returns nil unless the table is so large that its neighbours are searched for.
func (r *TableRows) Cells() *Cells { return r.table.cells }

// Ceilings implements ScreenedRows.
func (r *TableRows) Ceilings(dst []float64, top, bottom Vertex, from int) {
	r.CeilingsOf(dst, r.table.numbers[top:bottom], from)
}

// CeilingsOf is Ceilings for any rows.
func (r *TableRows) CeilingsOf(dst []float64, rows []int32, from int) {
	var free [TileWidth]float64
	r.table.screen().Bounds(dst, rows, int32(from), r.table.sense == Maximise)
	for i := range rows {
		row := dst[i*TileWidth:][:TileWidth]
		kernel.MatrixRow(row, row, free[:], &r.ofCost)
	}
}

// Release is metric.Screen.Release.
func (r *TableRows) Release(from int) { r.table.screen().Release(int32(from)) }

// Cheap implements ScreenedRows.
func (r *TableRows) Cheap() bool { return !r.table.screen().Exact() }

// PassWork is about how long one core takes over the ceilings of all pairs. It is
// worked out from the table alone, so it is the same on any machine.
func (r *TableRows) PassWork() time.Duration {
	n := float64(r.Len())
	return time.Duration(min(r.table.rows.BoundCost()*n*n/2, math.MaxInt64/2))
}

// TimePass is about how long this team takes over them, by the clock on a few tiles.
func (r *TableRows) TimePass(team parallel.Team) time.Duration {
	// In a real pass the panels come from memory, and the ceilings are sifted, which is
	// the overhead. The quickest of a few short trials is one that nothing disturbed.
	const trials, tilesEach, overhead = 3, 16, 1.4
	n, tiles, quickest := r.Len(), tilesEach*team.Workers, time.Duration(math.MaxInt64)
	some := r.table.reordered(Identity(min(n, TileWidth)), team).scaled(r.scale)
	ceilings := make([][TileWidth * TileWidth]float64, team.Workers)
	for range trials {
		began := time.Now()
		team.For(tiles, 1, func(worker, _, _ int) { some.Ceilings(ceilings[worker][:], 0, Vertex(some.Len()), 0) })
		quickest = min(quickest, max(1, time.Since(began)))
	}
	bands := float64(n) / float64(some.Len())
	return time.Duration(min(overhead*float64(quickest)/float64(tiles)*bands*bands/2, math.MaxInt64/2))
}

// DropScreen frees the memory behind the ceilings, until they are next asked for.
// Nothing else may use the rows meanwhile.
func (r *TableRows) DropScreen() { r.table.dropScreen() }

// Part returns the weights of a smaller table, whose item i is vertices[i].
func (r *TableRows) Part(vertices []Vertex, team parallel.Team) *Weights {
	return r.table.reordered(vertices, team).arranged(usualSizes(), team)
}

// Among returns the rows of a smaller table, in cells of its own. Its vertex i is former[i].
func (r *TableRows) Among(vertices []Vertex, team parallel.Team) (among *TableRows, former []Vertex) {
	part, former := r.table.reordered(vertices, team).inCells(team)
	for i, v := range former {
		former[i] = vertices[v]
	}
	return part.scaled(r.scale), former
}
