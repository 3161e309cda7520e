package lp

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// edits make one random change each, to the generator's model and to the LP.
var edits = []func(*generator, *LP){
	func(g *generator, p *LP) { p.AddRows([]Row{g.addRow(), g.addRow()}) },
	(*generator).growColumn,
	(*generator).dropRows,
	(*generator).dropColumns,
	func(g *generator, p *LP) { g.apply(p, g.randomBound()) },
	func(g *generator, p *LP) { p.SetBasis(g.randomBasis()) },
	func(_ *generator, p *LP) { p.Solve(Limits{Iterations: 2}) },
	func(g *generator, p *LP) { p.Probe([]Bound{g.randomBound()}, Limits{}) },
}

func (g *generator) growColumn(p *LP) {
	column := g.addColumn()
	j := len(g.columns) - 1
	for i := range g.rows {
		if g.IntN(5) == 0 {
			value := g.coefficient()
			g.rows[i].Entries = append(g.rows[i].Entries, Entry{int32(j), value})
			column.Entries = append(column.Entries, Entry{int32(i), value})
		}
	}
	p.AddColumns([]Column{column})
}

func (g *generator) dropRows(p *LP) {
	drop := make([]bool, len(g.rows))
	for i := len(drop) - 1; i >= 0; i-- {
		if g.IntN(4) == 0 {
			drop[i] = true
			g.rows = slices.Delete(g.rows, i, i+1)
		}
	}
	p.DeleteRows(drop)
}

func (g *generator) dropColumns(p *LP) {
	if len(g.columns) == 1 {
		return
	}
	drop := make([]bool, len(g.columns))
	j := g.IntN(len(drop))
	drop[j] = true
	p.DeleteColumns(drop)
	g.columns, g.point = slices.Delete(g.columns, j, j+1), slices.Delete(g.point, j, j+1)
	for i, row := range g.rows {
		entries := slices.DeleteFunc(row.Entries, func(e Entry) bool { return int(e.Index) == j })
		for k := range entries {
			if int(entries[k].Index) > j {
				entries[k].Index--
			}
		}
		g.rows[i].Entries = entries
	}
}

func (g *generator) randomBound() Bound {
	if len(g.rows) > 0 && g.IntN(3) == 0 {
		lower, upper := g.boundsAround(float64(g.IntN(3)))
		return Bound{IsRow: true, Index: g.IntN(len(g.rows)), Lower: lower, Upper: upper}
	}
	lower := float64(g.IntN(2))
	return Bound{Index: g.IntN(len(g.columns)), Lower: lower, Upper: lower + []float64{0, 0, 1, 50}[g.IntN(4)]}
}

func (g *generator) apply(p *LP, b Bound) {
	if b.IsRow {
		g.rows[b.Index].Lower, g.rows[b.Index].Upper = b.Lower, b.Upper
		p.SetRowBounds(b.Index, b.Lower, b.Upper)
		return
	}
	g.columns[b.Index].Lower, g.columns[b.Index].Upper = b.Lower, b.Upper
	p.SetColumnBounds(b.Index, b.Lower, b.Upper)
}

func (g *generator) randomBasis() Basis {
	states := make([]State, len(g.columns)+len(g.rows))
	for v := range states {
		states[v] = State(g.IntN(3))
	}
	return Basis{Columns: states[:len(g.columns)], Rows: states[len(g.columns):]}
}

func TestWarmChangesAgreeWithSolvingAfresh(t *testing.T) {
	optimal := 0
	for seed := range uint64(300) {
		g := newGenerator(seed, 15, 70)
		p := g.build()
		for range 12 {
			for range 1 + g.IntN(3) {
				edits[g.IntN(len(edits))](g, p)
			}
			status := p.Solve(Limits{})
			g.certify(t, p, status)
			fresh := g.build()
			require.Equal(t, fresh.Solve(Limits{}), status)
			require.Equal(t, fresh.NumNonzeros(), p.NumNonzeros())
			if status == Optimal {
				require.InDelta(t, fresh.Objective(), p.Objective(), g.tolerance(p)+g.tolerance(fresh))
				optimal++
			}
		}
	}
	require.Greater(t, optimal, 1000)
}

func TestRestoredBasisNeedsNoIteration(t *testing.T) {
	for seed := range uint64(200) {
		g := newGenerator(seed, 30, 40)
		p, q := g.build(), g.build()
		if p.Solve(Limits{}) != Optimal {
			continue
		}
		q.SetBasis(p.Basis())
		g.certify(t, q, q.Solve(Limits{}))
		require.Zero(t, q.Iterations())
		require.Equal(t, p.Basis().RowWeights, q.Basis().RowWeights)
	}
}

func TestResetBehavesAsNew(t *testing.T) {
	reused := New()
	for seed := range uint64(200) {
		g := newGenerator(seed, 30, 70)
		p := g.build()
		reused.Reset()
		reused.AddColumns(g.columns)
		reused.AddRows(g.rows)
		require.Equal(t, p.Solve(Limits{}), reused.Solve(Limits{}))
		require.Equal(t, p.Objective(), reused.Objective())
		require.Equal(t, p.Work(), reused.Work())
		edits[g.IntN(len(edits))](g, reused)
	}
}

func TestProbeEstimatesAndRollsBack(t *testing.T) {
	for seed := range uint64(150) {
		g := newGenerator(seed, 20+int(seed), 40+int(seed))
		p := g.build()
		if p.Solve(Limits{}) != Optimal {
			continue
		}
		p.Probe(nil, Limits{}) // settles the sides of the fixed variables
		basis := p.Basis()
		for range 5 {
			change := g.randomBound()
			estimate, status := p.Probe([]Bound{change}, Limits{})
			again, _ := p.Probe([]Bound{change}, Limits{})
			require.Equal(t, estimate, again)
			require.Equal(t, basis, p.Basis())

			q := g.build()
			if change.IsRow {
				q.SetRowBounds(change.Index, change.Lower, change.Upper)
			} else {
				q.SetColumnBounds(change.Index, change.Lower, change.Upper)
			}
			require.Equal(t, q.Solve(Limits{}), status)
			if status == Optimal {
				require.InDelta(t, q.Objective(), estimate, 1e-3*p.typicalCost+g.tolerance(q))
			} else {
				require.True(t, math.IsInf(estimate, 1))
			}
		}
		g.certify(t, p, p.Solve(Limits{}))
	}
}
