package lp

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// model is a programme held apart from the solver, to check its results.
type model struct {
	columns []Column // without entries
	rows    []Row
}

func (m *model) build() *LP {
	p := New()
	p.AddColumns(m.columns)
	p.AddRows(m.rows)
	return p
}

// exactBits is enough for sums of products of the tests' numbers to be exact.
const exactBits = 4096

func exact(x float64) *big.Float { return new(big.Float).SetPrec(exactBits).SetFloat64(x) }

// addProduct adds a·b to sum, and panics if that had to be rounded.
func addProduct(sum, a *big.Float, b float64) {
	product := exact(b)
	product.Mul(product, a)
	sum.Add(sum, product)
	if sum.Acc() != big.Exact || product.Acc() != big.Exact {
		panic("inexact arithmetic")
	}
}

// bound returns the exact Lagrangian bound of y, for the costs times costFactor.
func (m *model) bound(t *testing.T, y []float64, costFactor float64) float64 {
	require.Len(t, y, len(m.rows))
	sum := exact(0)
	reduced := make([]*big.Float, len(m.columns))
	for j, column := range m.columns {
		reduced[j] = exact(costFactor * column.Cost)
	}
	for i, row := range m.rows {
		if y[i] == 0 {
			continue
		}
		side := row.Lower
		if y[i] < 0 {
			side = row.Upper
		}
		require.False(t, math.IsInf(side, 0), "row %d has a dual of the wrong sign", i)
		dual := exact(y[i])
		addProduct(sum, dual, side)
		for _, e := range row.Entries {
			addProduct(reduced[e.Index], dual, -float64(e.Value))
		}
	}
	for j, column := range m.columns {
		side := column.Lower
		if reduced[j].Sign() < 0 {
			side = column.Upper
		}
		addProduct(sum, reduced[j], side)
	}
	bound, _ := sum.Float64()
	return bound
}

// cost returns the exact cost of x, and checks that x is feasible.
func (m *model) cost(t *testing.T, p *LP) float64 {
	x := p.Values()
	const tolerance = 1e-7
	require.Len(t, x, len(m.columns))
	for i, row := range m.rows {
		sum := exact(0)
		for _, e := range row.Entries {
			addProduct(sum, exact(x[e.Index]), float64(e.Value))
		}
		activity, _ := sum.Float64()
		if !(activity >= row.Lower-tolerance && activity <= row.Upper+tolerance) {
			t.Fatalf("row %d in [%g, %g] has activity %g", i, row.Lower, row.Upper, activity)
		}
	}
	sum := exact(0)
	for j, column := range m.columns {
		if !(x[j] >= column.Lower-tolerance && x[j] <= column.Upper+tolerance) {
			t.Fatalf("column %d in [%g, %g] has value %g", j, column.Lower, column.Upper, x[j])
		}
		addProduct(sum, exact(x[j]), column.Cost)
	}
	cost, _ := sum.Float64()
	return cost
}

// tolerance is the error allowed in an objective: 11 digits of the costs in use.
func (m *model) tolerance(p *LP) float64 {
	sum := 1e-3
	for j, column := range m.columns {
		if p.Values()[j] != 0 || p.ColumnIsBasic(j) {
			sum += math.Abs(column.Cost)
		}
	}
	return 1e-11 * sum
}

// certify checks that the results of a solve prove its status.
func (m *model) certify(t *testing.T, p *LP, status Status) {
	t.Helper()
	if status == Infeasible {
		require.Positive(t, m.bound(t, p.Ray(), 0))
		return
	}
	require.Equal(t, Optimal, status)
	bound := m.bound(t, p.Duals(), 1)
	require.InDelta(t, bound, p.Objective(), m.tolerance(p))
	require.InDelta(t, bound, m.cost(t, p), m.tolerance(p))
}

// costKinds draw costs with the traits that trouble a simplex method.
var costKinds = []func(*rand.Rand) float64{
	func(*rand.Rand) float64 { return 0 },
	func(*rand.Rand) float64 { return 1 },
	func(r *rand.Rand) float64 { return float64(r.IntN(5) - 2) },
	func(r *rand.Rand) float64 { return r.NormFloat64() },
	func(r *rand.Rand) float64 { return float64(r.Int64N(1 << 46)) },
	func(r *rand.Rand) float64 { return float64(1<<36 + r.Int64N(1000)) },
	func(r *rand.Rand) float64 { return float64(r.Int64N(100) + r.Int64N(2)<<40) },
}

// generator draws programmes around a point. Most rows hold at that point, many
// of them with equality, so that the programmes are degenerate.
type generator struct {
	*rand.Rand
	model
	cost  func(*rand.Rand) float64
	point []float64
}

func newGenerator(seed uint64, rows, columns int) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), cost: costKinds[seed%uint64(len(costKinds))]}
	for range 1 + g.IntN(columns) {
		g.addColumn()
	}
	for range g.IntN(rows + 1) {
		g.addRow()
	}
	return g
}

func (g *generator) addColumn() Column {
	lower, width := float64(g.IntN(4)/3*-2), float64((g.IntN(8)+3)/4)
	column := Column{Cost: g.cost(g.Rand), Lower: lower, Upper: lower + width}
	g.columns = append(g.columns, column)
	g.point = append(g.point, lower+width*float64(g.IntN(3))/2)
	return column
}

func (g *generator) coefficient() float32 { return []float32{1, 1, 1, 2, -1, -3}[g.IntN(6)] }

func (g *generator) addRow() Row {
	var row Row
	activity := 0.0
	longest := []int{12, 12, 72}[g.IntN(3)]
	for _, j := range g.Perm(len(g.columns))[:g.IntN(min(len(g.columns), longest)+1)] {
		row.Entries = append(row.Entries, Entry{int32(j), g.coefficient()})
	}
	if len(g.rows) > 0 && g.IntN(10) == 0 {
		row.Entries = append([]Entry(nil), g.rows[g.IntN(len(g.rows))].Entries...)
	}
	for _, e := range row.Entries {
		activity += float64(e.Value) * g.point[e.Index]
	}
	if g.IntN(2*len(g.columns)) == 0 {
		activity += float64(g.IntN(9) - 4)
	}
	row.Lower, row.Upper = g.boundsAround(activity)
	g.rows = append(g.rows, row)
	return row
}

func (g *generator) boundsAround(activity float64) (lower, upper float64) {
	slacks := []float64{0, 0, 1, math.Inf(1), math.Inf(1)}
	return activity - slacks[g.IntN(len(slacks))], activity + slacks[g.IntN(len(slacks))]
}
