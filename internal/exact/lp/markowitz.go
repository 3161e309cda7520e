package lp

import "math"

// nucleus is the part of a basis that needs Gaussian elimination. Pivots are
// chosen by the rule of Markowitz (1957): among the entries that are large
// enough for their column, one with few others in its row and its column.
//
// Rows keep their numbers, and the columns are numbered from 0.
type nucleus struct {
	columns lists // the entries still to be eliminated
	// rows lists the columns that have, or once had, an entry in each row. To
	// remove the stale ones at once would take a search of long rows.
	rows      lists
	rowCounts []int32 // the true number of entries

	columnsByCount, rowsByCount buckets

	multipliers []float64 // the pivot's column of L by row, and otherwise 0
	visited     []int32   // by row: the last visit that found an entry there
	visit       int32

	pivots       []pivotEntry
	upperRows    lists // by pivot, with entries by column
	upperColumns lists // its transpose
	work         int64
}

type pivotEntry struct {
	row, column int32
	value       float64
}

const (
	// pivotThreshold is the least size of a pivot beside the largest entry of
	// its column. It trades sparsity for stability, at the customary value.
	pivotThreshold = 0.1
	// searchLimit is the number of rows and columns that may offer a pivot. It is few, since
	// the shortest come first, and a search is made for every pivot.
	searchLimit = 2
)

// load sets the nucleus to the chosen columns, in the rows that have no slot.
func (k *nucleus) load(columns *lists, chosen, slotOfRow []int32) {
	rows := len(slotOfRow)
	k.columns.reset(len(chosen))
	for _, j := range chosen {
		start := len(k.columns.pool)
		for _, e := range columns.at(j) {
			if slotOfRow[e.index] == none {
				k.columns.pool = append(k.columns.pool, e)
			}
		}
		k.columns.seal(start)
	}
	k.rows.transpose(&k.columns, rows, leastRoom)

	k.columnsByCount.reset(len(chosen), rows)
	for c := range int32(len(chosen)) {
		k.columnsByCount.move(c, int32(len(k.columns.at(c))))
	}
	k.rowsByCount.reset(rows, len(chosen))
	k.rowCounts = resized(k.rowCounts, rows)
	for i := range int32(rows) {
		k.rowCounts[i] = int32(len(k.rows.at(i)))
		k.rowsByCount.move(i, k.rowCounts[i])
	}
	k.multipliers = zeroed(k.multipliers, rows)
	k.visited, k.visit = zeroed(k.visited, rows), 0
	k.pivots = emptied(k.pivots, len(chosen))
	k.upperRows.reset(len(chosen))
	k.work = 6 * int64(k.columns.size)
}

// eliminateAll pivots for as long as it can, and adds the columns of L to lower.
func (k *nucleus) eliminateAll(lower *lists) {
	for k.columns.size > 0 {
		pivot := k.choosePivot()
		if pivot.row == none {
			break
		}
		k.pivots = append(k.pivots, pivot)
		k.eliminate(pivot, lower)
		k.work += pivotWork
	}
	k.upperColumns.transpose(&k.upperRows, k.columns.count(), 0)
}

// pivotSearch holds the best pivot seen, and its bound on the fill-in.
type pivotSearch struct {
	best pivotEntry
	fill int64
	seen int // the rows and columns examined since the first pivot was found
}

// done is called after each row or column with count entries.
func (s *pivotSearch) done(count int32) bool {
	if s.best.row == none {
		return false
	}
	s.seen++
	return s.seen >= searchLimit || s.fill <= int64(count-1)*int64(count-1)
}

// choosePivot examines the shortest columns and rows. The pivot's row is none
// if all entries left are tiny.
func (k *nucleus) choosePivot() pivotEntry {
	s := pivotSearch{best: pivotEntry{row: none}, fill: math.MaxInt64}
	for count := int32(1); int(count) <= max(k.rows.count(), k.columns.count()); count++ {
		for c := k.columnsByCount.first(count); c != none; c = k.columnsByCount.next(c) {
			k.searchColumn(&s, c)
			if s.done(count) {
				return s.best
			}
		}
		for i := k.rowsByCount.first(count); i != none; i = k.rowsByCount.next(i) {
			k.searchRow(&s, i)
			if s.done(count) {
				return s.best
			}
		}
	}
	return s.best
}

func (k *nucleus) searchColumn(s *pivotSearch, c int32) {
	column := k.columns.at(c)
	least := leastPivot(column)
	for _, e := range column {
		fill := int64(len(column)-1) * int64(k.rowCounts[e.index]-1)
		if fill < s.fill && math.Abs(e.value) >= least {
			s.best, s.fill = pivotEntry{e.index, c, e.value}, fill
		}
	}
	k.work += 2 * int64(len(column))
}

func (k *nucleus) searchRow(s *pivotSearch, row int32) {
	for _, e := range k.rows.at(row) {
		column := k.columns.at(e.index)
		fill := int64(len(column)-1) * int64(k.rowCounts[row]-1)
		if fill >= s.fill {
			continue
		}
		at := find(column, row)
		if at != none && math.Abs(column[at].value) >= leastPivot(column) {
			s.best, s.fill = pivotEntry{row, e.index, column[at].value}, fill
		}
		k.work += 2 * int64(len(column))
	}
}

// leastPivot returns the least magnitude of a stable pivot in a column.
func leastPivot(column []element) float64 {
	largest := smallestPivot / pivotThreshold
	for _, e := range column {
		if size := math.Abs(e.value); size > largest {
			largest = size
		}
	}
	return pivotThreshold * largest
}

// eliminate moves the pivot's column to L and its row to U, and subtracts their
// product from the rest.
func (k *nucleus) eliminate(pivot pivotEntry, lower *lists) {
	start := len(lower.pool)
	for _, e := range k.columns.at(pivot.column) {
		if e.index != pivot.row {
			multiplier := e.value / pivot.value
			lower.pool = append(lower.pool, element{e.index, multiplier})
			k.multipliers[e.index] = multiplier
			k.rowCounts[e.index]--
		}
	}
	lower.seal(start)
	multipliers := lower.pool[start:]
	k.columns.truncate(pivot.column, 0)
	k.columnsByCount.move(pivot.column, 0)
	k.rowsByCount.move(pivot.row, 0)

	start = len(k.upperRows.pool)
	for _, e := range k.rows.at(pivot.row) {
		column := k.columns.at(e.index)
		at := find(column, pivot.row)
		if at == none {
			continue
		}
		value := column[at].value
		k.upperRows.pool = append(k.upperRows.pool, element{e.index, value})
		column[at] = column[len(column)-1]
		k.columns.truncate(e.index, len(column)-1)
		if len(multipliers) > 0 {
			k.subtract(e.index, value, multipliers)
		}
		k.columnsByCount.move(e.index, int32(len(k.columns.at(e.index))))
		k.work += 3 * int64(len(column)+len(multipliers))
	}
	k.upperRows.seal(start)

	for _, e := range multipliers {
		k.multipliers[e.index] = 0
		k.rowsByCount.move(e.index, k.rowCounts[e.index])
	}
}

// subtract takes a multiple of the pivot's column of L from column c. It drops
// the entries that cancel, as many do in a matrix of small integers.
func (k *nucleus) subtract(c int32, multiple float64, multipliers []element) {
	k.visit++
	column := k.columns.at(c)
	kept := 0
	for _, e := range column {
		k.visited[e.index] = k.visit
		e.value -= multiple * k.multipliers[e.index]
		if math.Abs(e.value) > negligible || k.multipliers[e.index] == 0 {
			column[kept] = e
			kept++
		} else {
			k.rowCounts[e.index]--
		}
	}
	k.columns.truncate(c, kept)
	for _, e := range multipliers {
		if k.visited[e.index] != k.visit {
			k.columns.push(c, element{e.index, -multiple * e.value})
			k.rows.push(e.index, element{index: c})
			k.rowCounts[e.index]++
		}
	}
}

// buckets keeps items in queues by a positive count. Taking the oldest first
// spreads the pivots over the matrix, which keeps chains of dependent slots
// short. Each queue is a ring through a sentinel that follows the items.
type buckets struct {
	links []link
	items int32
}

type link struct{ previous, next, count int32 }

func (b *buckets) reset(items, largestCount int) {
	b.links, b.items = resized(b.links, items+largestCount+1), int32(items)
	for i := range b.links {
		b.links[i] = link{previous: int32(i), next: int32(i)}
	}
}

func (b *buckets) first(count int32) int32 {
	if int(b.items+count) >= len(b.links) {
		return none
	}
	return b.next(b.items + count)
}

func (b *buckets) next(item int32) int32 {
	if next := b.links[item].next; next < b.items {
		return next
	}
	return none
}

// move puts an item in the queue for a count. Queue 0 is never read.
func (b *buckets) move(item, count int32) {
	links := b.links
	l := links[item]
	if l.count == count {
		return
	}
	links[l.previous].next, links[l.next].previous = l.next, l.previous
	sentinel := b.items + count
	last := links[sentinel].previous
	links[item] = link{last, sentinel, count}
	links[last].next, links[sentinel].previous = item, item
}
