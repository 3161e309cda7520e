package lp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	gonumlp "gonum.org/v1/gonum/optimize/convex/lp"
)

func TestSolveProvesItsStatus(t *testing.T) {
	for _, size := range []struct{ cases, rows, columns int }{{3000, 6, 8}, {1000, 30, 40}, {40, 300, 400}} {
		seen := map[Status]int{}
		for seed := range uint64(size.cases) {
			g := newGenerator(seed, size.rows, size.columns)
			p := g.build()
			status := p.Solve(Limits{})
			g.certify(t, p, status)
			seen[status]++
		}
		require.Greater(t, seen[Optimal], size.cases/3)
		require.Greater(t, seen[Infeasible], size.cases/20)
	}
}

func TestSolveEmptyProgramme(t *testing.T) {
	p := New()
	require.Equal(t, Optimal, p.Solve(Limits{}))
	require.Zero(t, p.Objective())
	p.AddRows([]Row{{Lower: 1, Upper: math.Inf(1)}})
	require.Equal(t, Infeasible, p.Solve(Limits{}))
}

// inequalities returns the model as G·x ≤ h.
func (m *model) inequalities() (costs []float64, g *mat.Dense, h []float64) {
	var data []float64
	add := func(entries []Entry, sign, side float64) {
		if math.IsInf(side, 0) {
			return
		}
		dense := make([]float64, len(m.columns))
		for _, e := range entries {
			dense[e.Index] = sign * float64(e.Value)
		}
		data, h = append(data, dense...), append(h, sign*side)
	}
	rows := append([]Row(nil), m.rows...)
	for j, column := range m.columns {
		costs = append(costs, column.Cost)
		rows = append(rows, Row{column.Lower, column.Upper, []Entry{{int32(j), 1}}})
	}
	for _, row := range rows {
		add(row.Entries, 1, row.Upper)
		add(row.Entries, -1, row.Lower)
	}
	return costs, mat.NewDense(len(h), len(costs), data), h
}

func TestSolveAgreesWithGonum(t *testing.T) {
	const cases = 300
	compared := 0
	for seed := range uint64(cases) {
		g := newGenerator(seed, 5, 6)
		// Gonum's method needs a programme that is not degenerate.
		for j := range g.columns {
			g.columns[j].Cost = g.NormFloat64()
			g.columns[j].Upper += g.Float64()
		}
		for i := range g.rows {
			g.rows[i].Lower -= g.Float64()
			g.rows[i].Upper += g.Float64()
		}
		costs, matrix, sides := g.inequalities()
		c, a, b := gonumlp.Convert(costs, matrix, sides, nil, nil)
		want, _, err := gonumlp.Simplex(c, a, b, 1e-10, nil)
		if err != nil {
			continue
		}
		p := g.build()
		require.Equal(t, Optimal, p.Solve(Limits{}))
		require.InDelta(t, want, p.Objective(), 1e-7)
		compared++
	}
	require.Greater(t, compared, cases/2)
}

func TestLimitsLeaveATrueBound(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(200) {
		g := newGenerator(seed, 40, 60)
		solved := g.build()
		if solved.Solve(Limits{}) != Optimal {
			continue
		}
		optimum, tolerance := solved.Objective(), g.tolerance(solved)
		cutoff := optimum - math.Abs(optimum)/10 - 1
		for _, limits := range []Limits{
			{Iterations: 3},
			{Work: solved.Work() / 4},
			{Stop: func() bool { return true }},
			{Cutoff: cutoff, HasCutoff: true},
		} {
			p := g.build()
			status := p.Solve(limits)
			seen[status]++
			bound := g.bound(t, p.Duals(), 1)
			require.LessOrEqual(t, bound, optimum+tolerance)
			require.InDelta(t, bound, p.Objective(), tolerance+g.tolerance(p))
			if limits.HasCutoff {
				require.Equal(t, CutOff, status)
				require.GreaterOrEqual(t, p.Objective(), cutoff)
			}
			if limits.Iterations > 0 {
				require.LessOrEqual(t, p.Iterations(), int64(limits.Iterations))
			}
			g.certify(t, p, p.Solve(Limits{Cutoff: optimum + 2*tolerance, HasCutoff: true}))
		}
	}
	require.Greater(t, seen[Limit], 200)
}
