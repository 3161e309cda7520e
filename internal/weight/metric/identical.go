package metric

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Identical returns, for each row, the first row that has the same values and
// lacks the same ones. Such rows are at distance 0, and equally far from every
// other row. A row that has no distances stands alone. It costs O(nd).
func (t *Table) Identical() []int32 {
	first := t.cells.identical()
	for i := range int32(t.size) {
		if first[i] != i && t.void(i) {
			first[i] = i
		}
	}
	return first
}

// identical keeps the first rows in a hash table with linear probing. The seed
// changes where they lie in it, but not the result.
func (c *cells[T]) identical() []int32 {
	const empty, slotsPerRow = -1, 2
	slots := slices.Repeat([]int32{empty}, slotsPerRow*len(c.rows))
	first, seed := make([]int32, len(c.rows)), maphash.MakeSeed()
	for i, row := range c.rows {
		at := int(hashRow(seed, row) % uint64(len(slots)))
		for slots[at] != empty && !slices.EqualFunc(row, c.rows[slots[at]], sameCell) {
			at = (at + 1) % len(slots)
		}
		if slots[at] == empty {
			slots[at] = int32(i)
		}
		first[i] = slots[at]
	}
	return first
}

func sameCell[T kernel.Float](x, y T) bool { return x == y || !isPresent(x) && !isPresent(y) }

// hashRow treats all NaNs alike, and −0 as 0.
func hashRow[T kernel.Float](seed maphash.Seed, row []T) (hash uint64) {
	for _, x := range row {
		cell := uint64(math.MaxUint64)
		if isPresent(x) {
			cell = math.Float64bits(float64(x) + 0)
		}
		hash = maphash.Comparable(seed, hash^cell)
	}
	return hash
}
