package lp

import (
	"math"
	"slices"
)

// AddRows appends rows, whose logicals become basic. It copies the entries.
// Like every change of the matrix, it keeps the basis and its steepest-edge
// weights, and makes the next solve factorise.
func (p *LP) AddRows(rows []Row) {
	if len(rows) == 0 {
		return
	}
	p.beginEdit()
	p.insertVariables(len(p.states), len(rows), Basic)
	first := len(p.rows)
	p.rowBounds = slices.Grow(p.rowBounds, len(rows))
	p.rows = slices.Grow(p.rows, len(rows))[:first+len(rows)]
	for i, row := range rows {
		p.rows[first+i] = p.entries.Append(p.rows[first+i][:0], row.Entries...)
		p.nonzeros += len(row.Entries)
		p.work += int64(slotWork + len(row.Entries))
		p.rowBounds = append(p.rowBounds, interval{row.Lower, row.Upper})
	}
}

// AddColumns appends nonbasic columns. It copies the entries.
func (p *LP) AddColumns(columns []Column) {
	if len(columns) == 0 {
		return
	}
	p.beginEdit()
	p.insertVariables(p.NumColumns(), len(columns), AtLower)
	p.costs = slices.Grow(p.costs, len(columns))
	for _, column := range columns {
		j := p.NumColumns()
		p.costs = append(p.costs, column.Cost)
		p.SetColumnBounds(j, column.Lower, column.Upper)
		for _, e := range column.Entries {
			p.rows[e.Index] = p.entries.Append(p.rows[e.Index], Entry{int32(j), e.Value})
		}
		p.nonzeros += len(column.Entries)
		p.work += slotWork * int64(1+len(column.Entries))
	}
	p.typicalCost = typicalMagnitude(p.costs)
}

// DeleteRows removes each row i with drop[i] set. The others keep their order.
// Removing a row that is not basic costs iterations in the next solve.
func (p *LP) DeleteRows(drop []bool) {
	if !slices.Contains(drop, true) {
		return
	}
	p.beginEdit()
	p.deleteVariables(p.NumColumns(), drop)
	p.rowBounds = without(p.rowBounds, 0, drop)
	for i, dropped := range drop {
		if dropped {
			p.nonzeros -= len(p.rows[i])
		}
	}
	p.rows = without(p.rows, 0, drop)
}

// DeleteColumns removes each column j with drop[j] set, as if it were 0. The
// others keep their order. Removing a basic column costs iterations in the
// next solve.
func (p *LP) DeleteColumns(drop []bool) {
	if !slices.Contains(drop, true) {
		return
	}
	p.beginEdit()
	p.deleteVariables(0, drop)
	p.costs = without(p.costs, 0, drop)
	p.typicalCost = typicalMagnitude(p.costs)

	renumbered := make([]int32, len(drop))
	next := int32(0)
	for j, dropped := range drop {
		renumbered[j] = none
		if !dropped {
			renumbered[j] = next
			next++
		}
	}
	p.work += int64(p.nonzeros)
	for i, row := range p.rows {
		kept := 0
		for _, e := range row {
			row[kept] = Entry{renumbered[e.Index], e.Value}
			kept += oneIf(renumbered[e.Index] != none)
		}
		p.rows[i] = row[:kept]
		p.nonzeros -= len(row) - kept
	}
}

// RowBounds returns the bounds of a row.
func (p *LP) RowBounds(row int) (lower, upper float64) {
	return p.rowBounds[row].lower, p.rowBounds[row].upper
}

// SetColumnBounds changes the bounds of a column, and keeps the factors.
func (p *LP) SetColumnBounds(column int, lower, upper float64) {
	p.checkpoint.valid = false
	p.boxes[column] = interval{lower, upper}
	p.extendReach(lower, upper)
}

// SetRowBounds changes the bounds of a row, and keeps the factors.
func (p *LP) SetRowBounds(row int, lower, upper float64) {
	p.checkpoint.valid = false
	p.rowBounds[row] = interval{lower, upper}
	if !p.staleColumns {
		p.boxes[p.logical(row)] = p.logicalBox(row)
	}
}

func (p *LP) extendReach(lower, upper float64) {
	if reach := max(-lower, upper); reach > p.reach {
		p.reach, p.staleBoxes = reach, true
	}
}

// logicalBox returns the finite bounds of a row's logical. The stand-in for an
// infinite bound is strictly out of reach, so no feasible basis has the
// logical there.
func (p *LP) logicalBox(row int) interval {
	box := interval{-p.rowBounds[row].upper, -p.rowBounds[row].lower}
	if !math.IsInf(box.width(), 1) {
		return box
	}
	far := 1.0
	for _, e := range p.rows[row] {
		far += math.Abs(float64(e.Value)) * p.reach
	}
	if math.IsInf(box.lower, -1) {
		box.lower = min(-far, box.upper-1)
	}
	if math.IsInf(box.upper, 1) {
		box.upper = max(far, box.lower+1)
	}
	return box
}

// beginEdit prepares for a change of the matrix.
func (p *LP) beginEdit() {
	p.releaseFactors()
	p.checkpoint.valid = false
	p.staleColumns = true
	p.work += int64(len(p.states))
}

// finishEdits brings the columns and the boxes up to date.
func (p *LP) finishEdits() {
	if p.staleColumns {
		p.buildColumns()
	}
	if p.staleColumns || p.staleBoxes {
		for i := range p.rowBounds {
			p.boxes[p.logical(i)] = p.logicalBox(i)
		}
		p.work += int64(p.columns.size)
	}
	p.staleColumns, p.staleBoxes = false, false
}

// buildColumns makes the columns from the rows.
func (p *LP) buildColumns() {
	spans := zeroed(p.columns.spans, p.NumColumns())
	for _, row := range p.rows {
		for _, e := range row {
			spans[e.Index].limit++
		}
	}
	p.columns.layOut(spans, 0)
	for i, row := range p.rows {
		for _, e := range row {
			p.columns.push(e.Index, element{int32(i), float64(e.Value)})
		}
	}
	p.work += int64(4*p.columns.size + 4*len(p.states))
}

func (p *LP) insertVariables(at, count int, state State) {
	p.states = inserted(p.states, at, count, state)
	p.weights = inserted(p.weights, at, count, 0)
	p.boxes = inserted(p.boxes, at, count, interval{})
}

func (p *LP) deleteVariables(offset int, drop []bool) {
	p.states = without(p.states, offset, drop)
	p.weights = without(p.weights, offset, drop)
	p.boxes = without(p.boxes, offset, drop)
}

// typicalMagnitude returns about the geometric mean of the nonzero costs' magnitudes,
// or 1 if there are none. A few huge costs hardly move it.
func typicalMagnitude(costs []float64) float64 {
	exponents, count := 0, 0
	for _, cost := range costs {
		_, exponent := math.Frexp(cost)
		exponents += exponent
		count += oneIf(cost != 0)
	}
	return math.Ldexp(1, exponents/max(count, 1))
}
