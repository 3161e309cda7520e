package lp

// factors represents the inverse of a basis B as U⁻¹·Rₖ⋯R₁·L⁻¹.
//
// Rows and basic variables are numbered by slot, their place in the order of
// pivots, so L and U are triangular as they stand. An update of Forrest and
// Tomlin moves a row and a column of U to the end. Here it retires their slot
// and opens a new last one: Rₖ computes the new row from the old ones, and U
// gets a new last column, the spike. The entries of a retired slot stay where
// they are, and a zero in place of the inverse of its pivot silences them. So
// an update only appends, and is undone by truncating.
type factors struct {
	slotOfRow, rowOfSlot []int32

	// L has a unit diagonal. Neither L nor U stores its diagonal.
	lowerColumns, lowerRows lists
	upperColumns, upperRows lists
	inversePivots           []float64 // of U, by slot
	// For dense solves: the column that each entry of a pool is in.
	lowerColumnOf, upperColumnOf []int32
	// The slots whose column of L has entries.
	hasLowerColumn bitset

	etas    lists     // list k is the row of Rₖ that fills the k-th new slot
	retired []element // the slot that update k retired, and its inverse pivot

	buildWork  int64 // what the factorisation cost
	freshSize  int   // the entries of U before any update
	updateWork int64 // an estimate of what the updates have added to solves
}

// maxUpdates bounds the updates between two factorisations, and so the growth
// of rounding errors. Mostly their cost calls for new factors sooner.
const maxUpdates = 400

// capacity returns the number of slots that can come into use.
func (f *factors) capacity() int { return len(f.rowOfSlot) + f.mostUpdates() }

// mostUpdates is less for a small basis, which is worn before it has had an update for each
// row, and would spend its time on clearing the unused slots.
func (f *factors) mostUpdates() int { return min(maxUpdates, 1+len(f.rowOfSlot)) }

func (f *factors) updates() int { return len(f.retired) }

// worn reports whether it is time to factorise again. If each update slows the
// solves by the same amount, the mean cost of an iteration is least when the
// slowing has cost as much as a factorisation.
func (f *factors) worn() bool {
	return f.updates() == f.mostUpdates() || f.updateWork > f.buildWork
}

// update replaces the basic variable of a slot by one in a new last slot. The
// eta is the slot's row of U⁻¹, the spike is the entering column after L and R,
// and the pivot is their product.
func (f *factors) update(slot int32, eta, spike []element, pivot float64) {
	last := int32(len(f.inversePivots))
	f.retired = append(f.retired, element{slot, f.inversePivots[slot]})
	f.inversePivots[slot] = 0
	f.inversePivots = append(f.inversePivots, 1/pivot)
	f.etas.add(eta)
	f.upperColumns.add(spike)
	for _, e := range spike {
		f.upperColumnOf = append(f.upperColumnOf, last)
		f.upperRows.push(e.index, element{last, e.value})
	}
	f.updateWork += int64(f.etas.size + f.upperColumns.size - f.freshSize)
}

// undoUpdate takes back the last update, except for its share of updateWork.
func (f *factors) undoUpdate() {
	last := int32(len(f.inversePivots) - 1)
	for _, e := range f.upperColumns.at(last) {
		f.upperRows.pop(e.index)
	}
	f.upperColumns.dropLast()
	f.upperColumnOf = f.upperColumnOf[:f.upperColumns.size]
	f.etas.dropLast()
	retired := f.retired[f.updates()-1]
	f.retired = f.retired[:f.updates()-1]
	f.inversePivots = f.inversePivots[:last]
	f.inversePivots[retired.index] = retired.value
}
