package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/slab"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A relaxation is a subproblem with its linear programme.
//
// The LP's rows are the n degree equations and then the subproblem's rows. Its
// columns are the subproblem's from the settled ones on. Those are fixed, and
// so they appear only in the bounds of the rows.
type relaxation struct {
	*instance
	*subproblem
	*workspace
	settled int
	// costs gives the LP's costs, which are the negated gains at the origin.
	costs *certificate
	// offset, less the LP's objective, is the weight of its solution.
	offset grid.Weight
	// ownWork is all work but that of the present LP.
	ownWork int64
}

// newRelaxation takes over s and a workspace. It has yet to be loaded.
func newRelaxation(in *instance, s *subproblem, spare *workspace) *relaxation {
	spare.lp.Reset()
	return &relaxation{instance: in, subproblem: s, workspace: spare}
}

func (r *relaxation) loaded() bool { return r.costs != nil }

func (r *relaxation) work() int64 { return r.ownWork + r.lp.Work() }

// active returns the columns of the LP.
func (r *relaxation) active() []column { return r.columns[r.settled:] }

// load builds the LP from the subproblem.
func (r *relaxation) load() {
	r.settle()
	r.costs = r.originCertificate()
	r.offset = grid.Weight(saturate(&r.costs.constant))
	degrees := make([]lp.Row, r.n)
	for v := range degrees {
		degrees[v] = lp.Row{Lower: 2, Upper: 2}
	}
	for _, c := range r.columns[:r.settled] {
		if c.fixing == taken {
			r.offset += grid.Weight(r.costs.gain(c.edge))
			for _, v := range [2]cuts.Position{c.u, c.v} {
				degrees[v].Lower--
				degrees[v].Upper--
			}
		}
	}
	r.lp.Reset()
	r.lp.AddRows(degrees)
	r.lp.AddColumns(r.degreeColumns(r.active()))
	r.lp.AddRows(r.writeRows(r.rows))
	r.lp.SetBasis(r.savedBasis())
	r.ownWork += itemWork * int64(r.n+len(r.columns))
}

// settle moves the fixed columns that are not basic to the front. A listed
// subproblem need not even remember the banned ones.
func (r *relaxation) settle() {
	settled, active := r.columns[:0], make([]column, 0, len(r.columns))
	for _, c := range r.columns {
		switch {
		case c.fixing == free || c.state == lp.Basic:
			active = append(active, c)
		case c.fixing == taken || !r.listed:
			settled = append(settled, c)
		}
	}
	r.settled = len(settled)
	r.columns = append(settled, active...)
}

// reload rebuilds the LP, without the columns that have been fixed.
func (r *relaxation) reload() {
	r.saveBasis()
	r.ownWork += r.lp.Work()
	r.load()
}

// degreeColumns returns columns with their entries in the degree equations.
func (r *relaxation) degreeColumns(columns []column) []lp.Column {
	written := make([]lp.Column, len(columns))
	ends := make([]lp.Entry, 0, 2*len(columns))
	for j, c := range columns {
		lower, upper := c.fixing.bounds()
		ends = append(ends, lp.Entry{Index: int32(c.u), Value: 1}, lp.Entry{Index: int32(c.v), Value: 1})
		written[j] = lp.Column{Cost: -float64(r.costs.gain(c.edge)), Lower: lower, Upper: upper, Entries: slices.Clip(ends[2*j:])}
	}
	return written
}

// saveBasis copies the LP's basis into the subproblem.
func (r *relaxation) saveBasis() {
	b := r.lp.Basis()
	for j := range r.active() {
		r.active()[j].place = place{b.Columns[j], b.ColumnWeights[j]}
	}
	for v := range r.degrees {
		r.degrees[v] = place{b.Rows[v], b.RowWeights[v]}
	}
	for i := range r.rows {
		r.rows[i].place = place{b.Rows[r.n+i], b.RowWeights[r.n+i]}
	}
}

func (r *relaxation) savedBasis() lp.Basis {
	columns, all := len(r.active()), len(r.active())+r.n+len(r.rows)
	states, weights := slab.New[lp.State](all), slab.New[float32](all)
	b := lp.Basis{
		Columns: states.Room(columns), Rows: states.Room(all - columns),
		ColumnWeights: weights.Room(columns), RowWeights: weights.Room(all - columns),
	}
	for _, c := range r.active() {
		b.Columns = append(b.Columns, c.state)
		b.ColumnWeights = append(b.ColumnWeights, c.norm)
	}
	for _, p := range r.degrees {
		b.Rows = append(b.Rows, p.state)
		b.RowWeights = append(b.RowWeights, p.norm)
	}
	for _, row := range r.rows {
		b.Rows = append(b.Rows, row.state)
		b.RowWeights = append(b.RowWeights, row.norm)
	}
	return b
}

// addConstraints adds rows to the LP.
func (r *relaxation) addConstraints(constraints []constraint) {
	first := len(r.rows)
	for _, c := range constraints {
		r.addRow(c)
	}
	r.lp.AddRows(r.writeRows(r.rows[first:]))
}

// addEdges adds columns to the LP. They must be in neither it nor the reserve.
func (r *relaxation) addEdges(edges []priced) {
	first := len(r.columns)
	for _, e := range edges {
		r.columns = append(r.columns, column{edge: e.edge})
	}
	r.lp.AddColumns(r.writeColumns(r.columns[first:]))
}

// dropRows removes the rows for which drop is true. It is given their index.
// A row with a part in the origin stays, since the LP's costs include it.
func (r *relaxation) dropRows(drop func(i int) bool) {
	dropped := make([]bool, r.lp.NumRows())
	kept := r.rows[:0]
	for i, row := range r.rows {
		dropped[r.n+i] = row.origin == 0 && drop(i)
		if !dropped[r.n+i] {
			kept = append(kept, row)
		}
	}
	if len(kept) < len(r.rows) {
		r.rows = kept
		r.lp.DeleteRows(dropped)
	}
}

// shelveColumns moves to the reserve the free columns for which shelve is true.
func (r *relaxation) shelveColumns(shelve func(c column) bool) {
	dropped := make([]bool, r.lp.NumColumns())
	kept := r.columns[:r.settled]
	for j, c := range r.active() {
		dropped[j] = c.fixing == free && shelve(c)
		if dropped[j] {
			r.reserve = append(r.reserve, c.edge)
		} else {
			kept = append(kept, c)
		}
	}
	if len(kept) < len(r.columns) {
		r.columns = kept
		r.lp.DeleteColumns(dropped)
	}
}

// integrality is how far from 0 or 1 a value may be and still count as whole: ten times
// what the LP allows a row to be off by.
const integrality = 1e-6

// support returns the edges that the LP's solution uses.
func (r *relaxation) support() []cuts.Edge {
	support := make([]cuts.Edge, 0, 2*r.n)
	for _, c := range r.columns[:r.settled] {
		if c.fixing == taken {
			support = append(support, cuts.Edge{U: c.u, V: c.v, X: 1})
		}
	}
	active := r.active()
	for j, x := range r.lp.Values() {
		if x > integrality/100 {
			support = append(support, cuts.Edge{U: active[j].u, V: active[j].v, X: x})
		}
	}
	return support
}

// value returns the weight of the LP's solution.
func (r *relaxation) value() float64 { return float64(r.offset) - r.lp.Objective() }

// objectiveOf returns the LP's objective at a tour of the given weight.
func (r *relaxation) objectiveOf(weight grid.Weight) float64 { return float64(r.offset - weight) }
