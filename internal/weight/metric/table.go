package metric

import (
	"errors"
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Kind is a way to measure the distance between two rows.
type Kind int

// The metrics.
const (
	// Euclidean distance allows no missing value.
	Euclidean Kind = iota
	// NaNEuclidean scales the sum of squares up to all columns, as R does.
	NaNEuclidean
	// Manhattan is the sum of absolute differences, scaled up likewise.
	Manhattan
	// Cosine is 1 less the cosine of the angle between the rows.
	Cosine
	// Correlation is 1 less Pearson's coefficient.
	Correlation
	// Hamming is the fraction of columns that differ.
	Hamming
	// Jaccard takes the columns where either row is not zero, and is the
	// fraction of them where just one is, or 0 if there are none.
	Jaccard
	// GreatCircle is in kilometres, for rows of latitude and longitude in degrees.
	GreatCircle
	// Spearman is 1 less the correlation of the rows' ranks. Ties share their mean rank.
	Spearman
	// Dot is the inner product. It is no distance, but is called one here.
	Dot
)

// Limits are facts about all the distances of a table.
type Limits struct {
	Low, High float64 // hold every finite distance
	Integral  bool    // every finite distance is an integer
	Infinite  bool    // some pair may have the caller's infinite distance
}

// measure is one metric, made ready for one table.
type measure struct {
	// distance is NaN for a pair that has none.
	distance func(i, j int32) float64
	cost     int    // see Table.Cost
	limits   Limits // of the pairs that have a distance
	// space is nil if the metric has no such form. A missing value is NaN in it.
	space *Embedding
	// newSketch is nil, or returns nil, if bounds are no cheaper than distances.
	newSketch func(t *Table, team parallel.Team) sketch
	// degeneracy is nil if any common column gives a pair a distance.
	degeneracy *degeneracy
}

// anyCells is what a Table asks of its cells, however they are stored.
type anyCells interface {
	reordered(order []int32, kind Kind, team parallel.Team) *Table
	// rough gives points for a metric that has no Embedding.
	rough() (dims int, point func(dst []float64, i int32))
}

// Table is checked rows and a metric. It is safe for concurrent use.
type Table struct {
	measure
	size      int
	kind      Kind
	cells     anyCells
	present   *presence
	undefined float64 // the distance of a pair that has none, or NaN if no pair needs one
}

// Prepare checks the rows and keeps them, with no copy, so they must not change.
// A pair that has no distance gets the undefined one, which may be infinite. If
// that is NaN, such a pair is an error.
//
// It costs about O(nd), unless it must rule out that error among rows that lack
// about half of their values. It then tries pairs, and heeds the team's Stop. With
// ErrStopped it returns a table too. Its limits are true, but a pair that should
// have been an error has the highest distance.
func Prepare[T kernel.Cell](rows [][]T, kind Kind, undefined float64, team parallel.Team) (*Table, error) {
	if err := checkShape(rows, kind); err != nil {
		return nil, err
	}
	c := readCells(rows, team)
	if err := c.checkValues(kind); err != nil {
		return nil, err
	}
	if kind == Spearman {
		return readCells(c.ranked(team), team).table(kind, team).completed(undefined, team)
	}
	t := c.table(kind, team)
	if math.IsInf(t.limits.High, 0) {
		return nil, c.overflowError()
	}
	return t.completed(undefined, team)
}

// completed narrows the limits of a new table, and deals with its undefined pairs.
func (t *Table) completed(undefined float64, team parallel.Team) (*Table, error) {
	if space := t.Embedding(); space != nil {
		// Rows far from the origin, or places in one town, use a sliver of their
		// metric's range. A grid over all of it could not tell their distances apart.
		t.limits.High = min(t.limits.High, space.highest(t.size, team))
	}
	if !math.IsNaN(undefined) {
		if t.mayHaveUndefined() {
			t.admitUndefined(undefined)
		}
		return t, nil
	}
	err := t.findUndefined(team.Stop)
	if errors.Is(err, ErrStopped) {
		t.admitUndefined(t.limits.High)
	} else if err != nil {
		return nil, err
	}
	return t, err
}

func (c *cells[T]) table(kind Kind, team parallel.Team) *Table {
	return &Table{
		measure: c.measure(kind, team), size: len(c.rows), kind: kind,
		cells: c, present: c.present, undefined: math.NaN(),
	}
}

func (c *cells[T]) measure(kind Kind, team parallel.Team) measure {
	switch kind {
	case Manhattan:
		return c.manhattan(team)
	case Cosine:
		return c.cosine(team)
	case Correlation:
		return c.angles(aboutMean, team).measure()
	case Spearman:
		return c.spearman(team)
	case Dot:
		return c.dot(team)
	case Hamming:
		return c.hamming(team)
	case Jaccard:
		return c.jaccard(team)
	case GreatCircle:
		return c.greatCircle(team)
	}
	return c.euclidean()
}

// Reordered returns a table whose row k is the row order[k] of this one, with
// the same distances to the bit. The order may leave rows out. It costs O(nd).
func (t *Table) Reordered(order []int32, team parallel.Team) *Table {
	reordered := t.cells.reordered(order, t.kind, team)
	reordered.undefined, reordered.limits = t.undefined, t.limits
	return reordered
}

func (c *cells[T]) reordered(order []int32, kind Kind, team parallel.Team) *Table {
	rows := make([][]T, len(order))
	for k, row := range order {
		rows[k] = c.rows[row]
	}
	moved := &cells[T]{rows: rows, columns: c.columns, extent: c.extent}
	moved.present = moved.findPresence(team)
	return moved.table(kind, team)
}

// Len returns the number of rows.
func (t *Table) Len() int { return t.size }

// Distance returns the distance between two rows.
func (t *Table) Distance(i, j int32) float64 {
	if d := t.distance(i, j); !math.IsNaN(d) {
		return d
	}
	return t.undefined
}

// Cost returns roughly how many nanoseconds a distance takes. It is worked out
// from the table alone, so a choice that rests on it is the same on any machine.
func (t *Table) Cost() int { return t.cost }

// BoundCost is Cost for a Screen's bound, in a pass over all pairs.
func (t *Table) BoundCost() float64 {
	if t.newSketch == nil {
		return float64(t.cost)
	}
	const overhead, columnsInNanosecond = 4, 30 // as measured with AVX2
	return overhead + float64(t.present.columns)/columnsInNanosecond
}

// callCost is the part of Cost that does not grow with the columns.
const callCost = 5

// Limits returns what is known of all distances without a pass over them.
func (t *Table) Limits() Limits { return t.limits }
