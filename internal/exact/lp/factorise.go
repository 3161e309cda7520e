package lp

import "math"

// factoriser computes LU factors, in three stages that fill the slots in order.
// Basic logicals come first, and their rows go to U. Then come rows with only
// one basic column left, whose columns go to L. Neither stage does any
// elimination. What remains is the nucleus, for markowitz.go.
type factoriser struct {
	f       *factors
	columns *lists

	heads     []int32 // the variable of each slot so far
	dependent []int32 // the basic columns that got no slot

	pending []int32 // the basic columns
	placed  []bool  // by column
	// For each row, the number of its basic columns that have no slot, and the
	// exclusive or of their numbers, which names the column when one is left.
	tallies []tally
	queue   []int32
	nucleus nucleus
}

type tally struct{ count, columns int32 }

// smallestPivot is the magnitude below which the basis counts as singular. The entries are
// small integers, so anything less is what rounding has left of a zero.
const smallestPivot = 1e-9

// factorise sets f to the factors of the basic variables, and returns the
// variable of each slot. It leaves out columns that depend on others, and puts
// in the logicals of the rows that are left without a pivot.
func (z *factoriser) factorise(f *factors, columns *lists, states []State) []int32 {
	n := columns.count()
	z.reset(f, columns, len(states)-n)
	for j, state := range states[:n] {
		if state == Basic {
			z.pending = append(z.pending, int32(j))
		}
	}
	for i, state := range states[n:] {
		if state == Basic {
			z.pivotLogical(int32(i))
		}
	}
	logicals := int32(len(z.heads))
	z.pivotRowSingletons(logicals)
	z.pivotNucleus(logicals)
	for i, slot := range f.slotOfRow {
		if slot == none {
			z.pivotLogical(int32(i))
		}
	}
	z.finish()
	return z.heads
}

func (z *factoriser) reset(f *factors, columns *lists, rows int) {
	z.f, z.columns = f, columns
	z.heads, z.dependent, z.pending = emptied(z.heads, rows), z.dependent[:0], emptied(z.pending, rows)
	z.placed = zeroed(z.placed, columns.count())
	z.tallies = zeroed(z.tallies, rows)
	f.slotOfRow = filled(f.slotOfRow, rows, none)
	f.rowOfSlot, f.inversePivots = emptied(f.rowOfSlot, rows), emptied(f.inversePivots, rows)
	f.retired = emptied(f.retired, 0)
	f.lowerColumns.reset(rows)
	f.upperColumns.reset(rows)
	f.etas.reset(0)
	f.buildWork, f.updateWork = 0, 0
}

// openSlot gives the next slot to a row and a variable. The caller adds the
// slot's columns of L and U. Until finish, the entries of L are by row.
func (z *factoriser) openSlot(row, variable int32, pivot float64) {
	f := z.f
	f.slotOfRow[row] = int32(len(z.heads))
	f.rowOfSlot = append(f.rowOfSlot, row)
	f.inversePivots = append(f.inversePivots, 1/pivot)
	z.heads = append(z.heads, variable)
}

func (z *factoriser) pivotLogical(row int32) {
	z.openSlot(row, int32(z.columns.count())+row, 1)
	z.f.lowerColumns.seal(len(z.f.lowerColumns.pool))
	z.f.upperColumns.seal(len(z.f.upperColumns.pool))
}

func (z *factoriser) pivotRowSingletons(logicals int32) {
	for _, j := range z.pending {
		for _, e := range z.columns.at(j) {
			t := &z.tallies[e.index]
			t.count++
			t.columns ^= j
		}
	}
	z.queue = emptied(z.queue, len(z.tallies))
	for i, t := range z.tallies {
		if t.count == 1 && z.f.slotOfRow[i] == none {
			z.queue = append(z.queue, int32(i))
		}
	}
	next := 0
	for next < len(z.queue) {
		row := z.queue[next]
		next++
		if t := z.tallies[row]; t.count == 1 {
			z.pivotSingleton(row, t.columns, logicals)
		}
	}
}

// pivotSingleton pivots on the only column left in a row, and queues the rows
// that have only one left after that.
func (z *factoriser) pivotSingleton(row, j, logicals int32) {
	column := z.columns.at(j)
	pivot := column[find(column, row)].value
	if math.Abs(pivot) < smallestPivot {
		return
	}
	z.openSlot(row, j, pivot)
	z.placed[j] = true
	lower, upper := &z.f.lowerColumns, &z.f.upperColumns
	lowerStart, upperStart := len(lower.pool), len(upper.pool)
	for _, e := range column {
		switch slot := z.f.slotOfRow[e.index]; {
		case slot == none:
			lower.pool = append(lower.pool, element{e.index, e.value / pivot})
			t := &z.tallies[e.index]
			t.count--
			t.columns ^= j
			if t.count == 1 {
				z.queue = append(z.queue, e.index)
			}
		case slot < logicals:
			upper.pool = append(upper.pool, element{slot, e.value})
		}
	}
	lower.seal(lowerStart)
	upper.seal(upperStart)
}

func (z *factoriser) pivotNucleus(logicals int32) {
	f, k := z.f, &z.nucleus
	left := z.pending[:0]
	for _, j := range z.pending {
		if !z.placed[j] {
			left = append(left, j)
		}
	}
	k.load(z.columns, left, f.slotOfRow)
	first := int32(len(z.heads))
	k.eliminateAll(&f.lowerColumns)
	for _, pivot := range k.pivots {
		j := left[pivot.column]
		z.openSlot(pivot.row, j, pivot.value)
		z.placed[j] = true

		upper := &f.upperColumns
		start := len(upper.pool)
		for _, e := range z.columns.at(j) {
			if slot := f.slotOfRow[e.index]; slot != none && slot < logicals {
				upper.pool = append(upper.pool, element{slot, e.value})
			}
		}
		for _, e := range k.upperColumns.at(pivot.column) {
			upper.pool = append(upper.pool, element{first + e.index, e.value})
		}
		upper.seal(start)
	}
	for _, j := range left {
		if !z.placed[j] {
			z.dependent = append(z.dependent, j)
		}
	}
	f.buildWork += k.work
}

// finish numbers the entries of L by slot, and makes the copies by rows.
func (z *factoriser) finish() {
	f := z.f
	rows := len(f.rowOfSlot)
	for i := range f.lowerColumns.pool {
		e := &f.lowerColumns.pool[i]
		e.index = f.slotOfRow[e.index]
	}
	f.lowerRows.transpose(&f.lowerColumns, rows, 0)
	f.upperRows.transpose(&f.upperColumns, f.capacity(), leastRoom)
	f.lowerColumnOf = owners(f.lowerColumnOf, &f.lowerColumns)
	f.upperColumnOf = owners(f.upperColumnOf, &f.upperColumns)
	f.hasLowerColumn = occupied(f.hasLowerColumn, &f.lowerColumns)
	f.freshSize = f.upperColumns.size
	f.buildWork += int64(len(z.placed)) + pivotWork*int64(rows) + 2*slotWork*int64(f.lowerColumns.size+f.freshSize)
}

// occupied returns the set of the lists that have entries, in b's memory.
func occupied(b bitset, l *lists) bitset {
	b = zeroed(b, bitsetWords(l.count()))
	for i, s := range l.spans {
		if s.end > s.start {
			b.add(int32(i))
		}
	}
	return b
}

// find returns the position of the entry with an index, or none.
func find(entries []element, index int32) int {
	for at := range entries {
		if entries[at].index == index {
			return at
		}
	}
	return none
}
