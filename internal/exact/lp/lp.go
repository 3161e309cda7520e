// Package lp solves the sparse linear programmes of branch and cut:
//
//	minimise c·x  subject to  L ≤ Ax ≤ U  and  l ≤ x ≤ u,  with l and u finite.
//
// It uses the dual simplex method, which goes on from the last basis after
// rows are added or bounds are changed, and has a lower bound at every step.
//
// # The idea
//
// Each row gets a logical variable s = −a·x, so that the constraints read
// Ax + s = 0 and all the rest is bounds. An infinite bound of a row is replaced
// by one that no x can reach. Every variable then lies in a box, and any basis
// is dual feasible once each nonbasic variable sits at the bound that the sign
// of its reduced cost asks for. So there is no first phase and no primal
// method: whatever goes wrong is mended by flipping bounds and iterating.
//
// An iteration (pivot.go) picks a basic variable outside its bounds by dual
// steepest edge (Forrest and Goldfarb, 1992), computes its row of the tableau,
// and finds the entering variable by the bound-flipping ratio test (ratio.go).
// The basis is held as sparse LU factors (factorise.go, markowitz.go) with the
// updates of Forrest and Tomlin (1972) (factors.go, triangular.go, dense.go).
//
// The reduced costs are perturbed to break ties, and from then on only
// updated. Rounding errors and shifts are just more perturbation. All of it is
// removed at the end, when the duals are computed from the true costs
// (solution.go); if they fall short, solve.go goes on with less.
//
// # Cost
//
// An iteration costs the nonzeros that it touches, plus a step for every 64
// rows and columns. A batch of changes, and the start and the end of a solve,
// each cost O(nonzeros). The results are in floating point, so a caller who
// wants a proof must check the duals. The matrix is not scaled: its entries
// should be of moderate size, as small integers are. Costs may have any size.
package lp

import "github.com/maxtsp/maxtsp/internal/slab"

// Entry is a nonzero of a row, where Index is a column, or of a column, where
// Index is a row. No index may repeat within one row or column. Single precision
// holds small integers exactly, and halves the memory of long cuts.
type Entry struct {
	Index int32
	Value float32
}

// Column is a variable. Its bounds are finite, and Lower ≤ Upper.
type Column struct {
	Cost, Lower, Upper float64
	Entries            []Entry
}

// Row is the constraint Lower ≤ a·x ≤ Upper. Either bound may be infinite, and
// they are equal for an equation.
type Row struct {
	Lower, Upper float64
	Entries      []Entry
}

// LP is a linear programme with a basis. Rows and columns are numbered from 0
// in the order added. An LP is not safe for concurrent use.
type LP struct {
	programme
	point
	factors  *factors
	solution solution

	// What a change has left to do before the next iteration.
	staleColumns bool // columns do not match the rows
	staleBoxes   bool // the stand-ins for infinite row bounds may be in reach
	staleFactors bool // factors and basics do not match the states

	work, iterations int64

	factoriser factoriser
	workspace  workspace
	checkpoint checkpoint
}

// programme is the data of an LP. Its variables are the columns, followed by
// the logicals of the rows.
type programme struct {
	rows      [][]Entry
	entries   slab.Slab[Entry] // for new rows
	nonzeros  int
	columns   lists
	costs     []float64  // by column
	rowBounds []interval // by row, as the caller gave them
	boxes     []interval // by variable, and finite
	// reach is the largest magnitude that any column's bound has had.
	reach float64
	// typicalCost is the scale of the perturbation and the dual tolerance.
	typicalCost float64
}

// point is a basic solution: all that an iteration changes but the factors.
type point struct {
	// By variable.
	states []State
	// directions holds the way that a variable can move off its bound: +1 at
	// the lower, −1 at the upper, and 0 if it is basic or fixed.
	directions []int8
	// reduced holds the perturbed reduced costs, where the direction is not 0.
	// The invariant is reduced·direction ≥ 0, within the dual tolerance.
	reduced []float64
	// weights holds the steepest-edge weights while the factors are stale.
	weights []float64

	// By slot of the factors.
	heads      []int32 // the basic variable, or none
	basics     []basic
	infeasible bitset // includes every slot whose value is outside its box

	pricingWord int // where in infeasible the last search ended

	perturbation float64 // the size of the changes made to reduced costs
	estimate     float64 // the dual objective, up to the perturbation
}

// basic is what an iteration needs to know of a basic variable.
type basic struct {
	value float64
	box   interval
	// weight is the squared norm of the variable's row of the basis inverse,
	// or 0 if that has not been needed yet.
	weight float64
}

type interval struct{ lower, upper float64 }

func (b interval) width() float64 { return b.upper - b.lower }

// none stands for no variable, row or slot.
const none = -1

// New returns an LP with no rows and no columns.
func New() *LP {
	return &LP{factors: new(factors), staleColumns: true, staleBoxes: true, staleFactors: true}
}

// Reset makes p behave as a new LP. It keeps its memory, since to allocate that
// again costs as much as a short solve.
func (p *LP) Reset() {
	p.rows, p.rowBounds, p.costs = p.rows[:0], p.rowBounds[:0], p.costs[:0]
	p.states, p.weights, p.boxes = p.states[:0], p.weights[:0], p.boxes[:0]
	p.nonzeros, p.reach, p.typicalCost = 0, 0, 0
	p.staleColumns, p.staleFactors, p.checkpoint.valid = true, true, false
	p.pricingWord, p.work, p.iterations = 0, 0, 0
}

func (p *point) copyPoint(q *point) {
	assign(&p.states, q.states)
	assign(&p.directions, q.directions)
	assign(&p.reduced, q.reduced)
	assign(&p.weights, q.weights)
	assign(&p.heads, q.heads)
	assign(&p.basics, q.basics)
	assign(&p.infeasible, q.infeasible)
	p.pricingWord, p.perturbation, p.estimate = q.pricingWord, q.perturbation, q.estimate
}

// NumRows returns the number of rows.
func (p *LP) NumRows() int { return len(p.rowBounds) }

// NumColumns returns the number of columns.
func (p *LP) NumColumns() int { return len(p.costs) }

// NumNonzeros returns the number of entries of the matrix.
func (p *LP) NumNonzeros() int { return p.nonzeros }

// Work returns the work done since New or Reset, probes included. It is counted, and so
// repeats exactly; a unit takes one or two nanoseconds.
func (p *LP) Work() int64 { return p.work }

// Iterations returns the number of pivots since New or Reset, probes included.
func (p *LP) Iterations() int64 { return p.iterations }

// logical returns the variable of a row.
func (p *LP) logical(row int) int { return len(p.costs) + row }
