package metric

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Compressed is a table in the format of compressed sparse rows. Row i has the
// Values from Starts[i] up to Starts[i+1], in rising Columns, and 0 elsewhere.
type Compressed struct {
	Width   int
	Starts  []int
	Columns []int32
	Values  []float64
}

// Len returns the number of rows.
func (c Compressed) Len() int { return max(0, len(c.Starts)-1) }

// Prepare is the function of that name, for rows that stay compressed.
func (c Compressed) Prepare(kind Kind, undefined float64, team parallel.Team) (*Table, error) {
	if kind == GreatCircle {
		return nil, rowError(0, ErrShape, "places cannot be sparse rows")
	}
	if c.Width <= 0 || len(c.Columns) != len(c.Values) {
		return nil, rowError(0, ErrShape, fmt.Sprintf("%d columns for %d values, in rows of width %d", len(c.Columns), len(c.Values), c.Width))
	}
	s := &sparseCells{width: c.Width, rows: make([]sparseRow, c.Len())}
	for i := range s.rows {
		row, err := c.row(i)
		if err != nil {
			return nil, err
		}
		if kind == Spearman {
			row = row.ranked(c.Width)
		}
		s.rows[i] = row.mapped(kind, c.Width)
	}
	return s.table(kind).completed(undefined, team)
}

func (c Compressed) row(i int) (sparseRow, error) {
	from, to := c.Starts[i], c.Starts[i+1]
	if from < 0 || to < from || to > len(c.Values) || to-from > maxColumns {
		return sparseRow{}, rowError(i, ErrShape, fmt.Sprintf("a row from value %d to %d, of %d", from, to, len(c.Values)))
	}
	row := sparseRow{columns: c.Columns[from:to], values: c.Values[from:to]}
	for k, column := range row.columns {
		switch size := math.Abs(row.values[k]); {
		case column < 0 || int(column) >= c.Width || k > 0 && column <= row.columns[k-1]:
			return row, rowError(i, ErrShape, fmt.Sprintf("column %d is out of order, or outside 0 to %d", column, c.Width-1))
		case !(size <= math.MaxFloat64):
			return row, cellError(i, int(column), ErrNotFinite, fmt.Sprintf("the coordinate is %v", row.values[k]))
		case size > mostPlainPeak || 0 < size && size < 1/mostPlainPeak:
			return row, cellError(i, int(column), ErrRange, fmt.Sprintf("%v is too extreme for a sparse row", row.values[k]))
		}
	}
	return row, nil
}

// sparseRow is a row, and the map that takes it to its point.
type sparseRow struct {
	columns []int32
	values  []float64
	toPoint kernel.Affine // has the Scale 0 if the row has no direction
}

// ranked returns the ranks less that of 0, so that the row stays sparse.
func (r sparseRow) ranked(width int) sparseRow {
	ranks, unlisted := ranksOf(append(slices.Clone(r.values), 0)), float64(width-len(r.values)-1)
	ofZero, values := float64(ranks[len(r.values)]), make([]float64, len(r.values))
	for k, x := range r.values {
		if x != 0 {
			values[k] = float64(ranks[k]) - ofZero + math.Copysign(1, x)*unlisted/2
		}
	}
	return sparseRow{columns: r.columns, values: values}
}

// mapped returns the row with its map, which under the angles is to a unit vector.
func (r sparseRow) mapped(kind Kind, width int) sparseRow {
	r.toPoint = unchanged()
	if kind != Cosine && kind != Correlation && kind != Spearman {
		return r
	}
	if kind != Cosine && len(r.values) > 0 {
		r.toPoint.Shift = mean(r.values) * (float64(len(r.values)) / float64(width))
	}
	squares := r.squaredGap(&sparseRow{toPoint: unchanged()}, width)
	r.toPoint.Scale = 0
	if squares > 0 {
		r.toPoint.Scale = 1 / math.Sqrt(squares)
	}
	return r
}

// sum adds up a term for each column that either row lists, and counts those.
func (r *sparseRow) sum(other *sparseRow, term func(x, y float64) float64) (sum float64, listed int) {
	for i, j := 0, 0; i < len(r.columns) || j < len(other.columns); listed++ {
		var x, y float64
		inOwn := j == len(other.columns) || i < len(r.columns) && r.columns[i] <= other.columns[j]
		inOther := i == len(r.columns) || j < len(other.columns) && other.columns[j] <= r.columns[i]
		if inOwn {
			x, i = r.values[i], i+1
		}
		if inOther {
			y, j = other.values[j], j+1
		}
		sum += term(x, y)
	}
	return sum, listed
}

func (r *sparseRow) squaredGap(other *sparseRow, width int) float64 {
	square := func(x, y float64) float64 {
		gap := r.toPoint.Apply(x) - other.toPoint.Apply(y)
		return float64(gap * gap)
	}
	sum, listed := r.sum(other, square)
	return sum + float64(float64(width-listed)*square(0, 0))
}

// sparseCells are checked sparse rows.
type sparseCells struct {
	width int
	rows  []sparseRow
}

func (s *sparseCells) reordered(order []int32, kind Kind, _ parallel.Team) *Table {
	rows := make([]sparseRow, len(order))
	for k, row := range order {
		rows[k] = s.rows[row]
	}
	return (&sparseCells{s.width, rows}).table(kind)
}

// mergeCost is the Cost of a listed value, in a walk whose branches are hard to predict.
const mergeCost = 4

func (s *sparseCells) table(kind Kind) *Table {
	m, listed := s.measure(kind), 0
	for _, row := range s.rows {
		listed += len(row.values)
	}
	m.cost = callCost + 2*mergeCost*(listed/len(s.rows))
	return &Table{measure: m, size: len(s.rows), kind: kind, cells: s, present: &presence{columns: s.width}, undefined: math.NaN()}
}

func (s *sparseCells) measure(kind Kind) measure {
	switch kind {
	case Cosine:
		return measure{distance: s.angle, limits: Limits{High: opposite}, degeneracy: &degeneracy{state: "all zero"}}
	case Correlation, Spearman:
		return measure{distance: s.angle, limits: Limits{High: opposite}, degeneracy: &degeneracy{state: "constant"}}
	case Hamming:
		return measure{distance: s.hamming, limits: Limits{High: 1}}
	case Jaccard:
		return measure{distance: s.jaccard, limits: Limits{High: 1}}
	case Dot:
		halfSquares := make([]float64, len(s.rows))
		for i := range int32(len(s.rows)) {
			halfSquares[i] = s.dot(i, i) / 2
		}
		return measure{distance: s.dot, limits: productLimits(halfSquares, s.integral())}
	case Manhattan:
		return measure{distance: s.manhattan, limits: Limits{High: s.diameter(s.manhattan), Integral: s.integral()}}
	}
	return measure{distance: s.euclidean, limits: Limits{High: s.diameter(s.euclidean)}}
}

func (s *sparseCells) integral() bool {
	return !slices.ContainsFunc(s.rows, func(r sparseRow) bool {
		return slices.ContainsFunc(r.values, func(x float64) bool { return x != math.Trunc(x) })
	})
}

// diameter limits a distance that obeys the triangle inequality.
func (s *sparseCells) diameter(distance func(i, j int32) float64) (high float64) {
	for i := range int32(len(s.rows)) {
		high = max(high, 2*distance(0, i)*(1+4*SumError))
	}
	return high
}

func (s *sparseCells) sum(i, j int32, term func(x, y float64) float64) float64 {
	sum, _ := s.rows[i].sum(&s.rows[j], term)
	return sum
}

func (s *sparseCells) euclidean(i, j int32) float64 {
	return math.Sqrt(s.rows[i].squaredGap(&s.rows[j], s.width))
}

func (s *sparseCells) angle(i, j int32) float64 {
	u, v := &s.rows[i], &s.rows[j]
	if u.toPoint.Scale == 0 || v.toPoint.Scale == 0 {
		return math.NaN()
	}
	return min(opposite, u.squaredGap(v, s.width)/2)
}

func (s *sparseCells) manhattan(i, j int32) float64 {
	return s.sum(i, j, func(x, y float64) float64 { return math.Abs(x - y) })
}

func (s *sparseCells) dot(i, j int32) float64 {
	return s.sum(i, j, func(x, y float64) float64 { return float64(x * y) })
}

func (s *sparseCells) hamming(i, j int32) float64 {
	return s.sum(i, j, func(x, y float64) float64 { return oneIf(x != y) }) / float64(s.width)
}

func (s *sparseCells) jaccard(i, j int32) float64 {
	inOne := s.sum(i, j, func(x, y float64) float64 { return oneIf((x != 0) != (y != 0)) })
	return inOne / max(1, s.sum(i, j, func(x, y float64) float64 { return oneIf(x != 0 || y != 0) }))
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
