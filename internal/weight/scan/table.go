package scan

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Table holds a few hits for each vertex.
type Table struct {
	width int
	hits  []Hit
	count []uint8
}

// NewTable returns an empty table with room for width hits a vertex.
func NewTable(g *grid.Grid, width int) *Table {
	return &Table{width, make([]Hit, g.Size*width), make([]uint8, g.Size)}
}

// Row returns the hits of u.
func (t *Table) Row(u weight.Vertex) []Hit { return t.hits[int(u)*t.width:][:t.count[u]] }

// Put replaces the hits of u.
func (t *Table) Put(u weight.Vertex, hits []Hit) {
	t.count[u] = uint8(copy(t.hits[int(u)*t.width:][:t.width], hits))
}

// Has reports whether v is among the hits of u.
func (t *Table) Has(u, v weight.Vertex) bool {
	for _, hit := range t.Row(u) {
		if hit.To == v {
			return true
		}
	}
	return false
}

// EachPair calls see once for each pair that is a hit in either direction.
func (t *Table) EachPair(see func(u weight.Vertex, hit Hit)) {
	for u := range weight.Vertex(len(t.count)) {
		for _, hit := range t.Row(u) {
			if u < hit.To || !t.Has(hit.To, u) {
				see(u, hit)
			}
		}
	}
}

// Best scans every row for its count best partners, and gives each row's rest
// too. If the team is stopped first, the rows left are empty, with rest +Inf.
func Best(p *Prices, count int, tolerance float64, team parallel.Team) (t *Table, rest []float64, finished bool) {
	t, rest = NewTable(p.grid, count), make([]float64, p.grid.Size)
	for u := range rest {
		rest[u] = math.Inf(1)
	}
	least := 1
	for least < count {
		least *= 2
	}
	scanners := NewScanners(team.Workers)
	finished = team.For(p.grid.Size, p.grid.Grain(), func(worker, from, to int) {
		for u := weight.Vertex(from); u < weight.Vertex(to); u++ {
			var hits []Hit
			hits, rest[u] = scanners[worker].Top(p, Query{Row: u, Least: least, Most: count, Floor: math.Inf(-1), Tolerance: tolerance})
			t.Put(u, hits)
		}
	})
	return t, rest, finished
}

// Above finds every pair u < v with w(u,v) − price(v) > floor + price(u), as
// float64 works the two sides out. It calls visit once for each u that has any,
// with hits that last until visit returns. It reports false if the team was stopped.
func Above(p *Prices, floor float64, team parallel.Team, visit func(worker int, u weight.Vertex, hits []Hit)) (finished bool) {
	scanners := NewScanners(team.Workers)
	return team.For(p.grid.Size, p.grid.Grain(), func(worker, from, to int) {
		for u := weight.Vertex(from); u < weight.Vertex(to); u++ {
			hits, _ := scanners[worker].Top(p, Query{Row: u, Least: every, Most: every, Floor: floor + p.values[u]})
			hits = slices.DeleteFunc(hits, func(hit Hit) bool { return hit.To < u })
			if len(hits) > 0 {
				visit(worker, u, hits)
			}
		}
	})
}
