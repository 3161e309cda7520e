package lp

import "math"

// This file solves systems with the factors: forward for B·x = b (FTRAN), and
// backward for y·B = c (BTRAN). A vector is a dense array by slot, with a
// bitset that covers its nonzeros. Since slots are in triangular order, walking
// the bitset visits just the nonzeros, each after all that it depends on.

// negligible is the magnitude below which a computed entry counts as zero, beside
// terms of size 1. It is some hundreds of roundings.
const negligible = 1e-13

// triple holds an entry of each of the three forward solves of an iteration.
// Their patterns overlap, so one walk for all costs little more than for one.
type triple struct {
	column float64 // the entering column
	edge   float64 // the leaving row of the inverse, to update the weights
	shift  float64 // the effect of moving nonbasic variables
}

func (t *triple) isNegligible() bool {
	return math.Abs(t.column)+math.Abs(t.edge)+math.Abs(t.shift) < negligible
}

// moves reports whether the entry changes a basic value or its weight.
func (t triple) moves() bool { return math.Abs(t.column)+math.Abs(t.shift) > negligible }

func (t triple) times(factor float64) triple {
	return triple{t.column * factor, t.edge * factor, t.shift * factor}
}

// change is an entry of the result of a forward solve.
type change struct {
	slot int32
	triple
}

// forwardVector is the right-hand side of a forward solve, which leaves it zero,
// and the result.
type forwardVector struct {
	values []triple
	marks  bitset
	result []change  // the entries that move, with room for all slots
	spike  []element // the column before the solve with U
}

// at returns an entry for writing.
func (x *forwardVector) at(slot int32) *triple {
	x.marks.add(slot)
	return &x.values[slot]
}

// resultAt returns an entry of the result, in time linear in its length.
func (x *forwardVector) resultAt(slot int32) triple {
	for i := range x.result {
		if x.result[i].slot == slot {
			return x.result[i].triple
		}
	}
	return triple{}
}

// subtract takes t times a column from x.
func (x *forwardVector) subtract(t triple, column []element) {
	values, marks := x.values, x.marks
	for _, e := range column {
		v := &values[e.index]
		v.column -= t.column * e.value
		v.edge -= t.edge * e.value
		v.shift -= t.shift * e.value
		marks.add(e.index)
	}
}

// Work is counted in entries of a matrix. These are the costs of other steps.
const (
	slotWork  = 6  // to visit a slot, or to begin a list
	sortWork  = 30 // to sort an item
	pivotWork = 90 // to choose and record a pivot of the factors
)

// forward computes B⁻¹x, and returns the work done.
func (f *factors) forward(x *forwardVector) int64 {
	if x.marks.count()*forwardFill > f.denseWork() {
		return f.forwardDense(x)
	}
	work := f.forwardLower(x) + f.forwardEtas(x) + f.saveSpike(x) + f.forwardUpper(x)
	return int64(work + 3*len(x.marks))
}

func (f *factors) forwardLower(x *forwardVector) (work int) {
	for w, mask := range f.hasLowerColumn {
		for word := x.marks[w] & mask; word != 0; {
			slot := lowest(w, word)
			if t := &x.values[slot]; !t.isNegligible() {
				column := f.lowerColumns.at(slot)
				x.subtract(*t, column)
				work += slotWork + 2*len(column)
			}
			word = x.marks[w] & mask & above(slot)
		}
	}
	return work
}

func (f *factors) forwardEtas(x *forwardVector) (work int) {
	values := x.values
	for k := range int32(f.updates()) {
		var sum triple
		for _, e := range f.etas.at(k) {
			v := &values[e.index]
			sum.column += v.column * e.value
			sum.edge += v.edge * e.value
			sum.shift += v.shift * e.value
		}
		values[f.retired[k].index] = triple{}
		if !sum.isNegligible() {
			*x.at(int32(len(f.rowOfSlot)) + k) = sum
		}
	}
	return f.etas.size + slotWork*f.updates()
}

func (f *factors) saveSpike(x *forwardVector) (work int) {
	spike := x.spike[:0]
	for w, word := range x.marks {
		for ; word != 0; word &= word - 1 {
			slot := lowest(w, word)
			if value := x.values[slot].column; math.Abs(value) > negligible {
				spike = append(spike, element{slot, value})
			}
			work++
		}
	}
	x.spike = spike
	return work
}

func (f *factors) forwardUpper(x *forwardVector) (work int) {
	result, count := x.result[:len(f.inversePivots)], 0
	for w := len(x.marks) - 1; w >= 0; w-- {
		for word := x.marks[w]; word != 0; {
			slot := highest(w, word)
			t := x.values[slot].times(f.inversePivots[slot])
			x.values[slot] = triple{}
			if !t.isNegligible() {
				result[count] = change{slot, t}
				count += oneIf(t.moves())
				column := f.upperColumns.at(slot)
				x.subtract(t, column)
				work += 2 * len(column)
			}
			work += slotWork
			word = x.marks[w] & below(slot)
		}
		x.marks[w] = 0
	}
	x.result = result[:count]
	return work
}

// backwardVector is the right-hand side of a backward solve, which leaves it
// zero, and the result.
type backwardVector struct {
	values []float64
	marks  bitset
	eta    []element // the vector after the solve with U, by slot
	result []element // by row, with room for all
}

func (y *backwardVector) set(slot int32, value float64) {
	y.marks.add(slot)
	y.values[slot] = value
}

// subtract takes t times a row from y.
func (y *backwardVector) subtract(t float64, row []element) {
	values, marks := y.values, y.marks
	for _, e := range row {
		values[e.index] -= t * e.value
		marks.add(e.index)
	}
}

// backward computes y·B⁻¹, dropping entries up to tiny, and returns the work.
func (f *factors) backward(y *backwardVector, tiny float64) int64 {
	work := f.backwardUpper(y, tiny) + f.backwardEtas(y, tiny) + f.backwardLower(y, tiny)
	return int64(work + 2*len(y.marks))
}

func (f *factors) backwardUpper(y *backwardVector, tiny float64) (work int) {
	eta := y.eta[:0]
	for w := range y.marks {
		for word := y.marks[w]; word != 0; {
			slot := lowest(w, word)
			t := y.values[slot] * f.inversePivots[slot]
			if math.Abs(t) > tiny {
				y.values[slot] = t
				eta = append(eta, element{slot, t})
				row := f.upperRows.at(slot)
				y.subtract(t, row)
				work += len(row)
			} else {
				y.values[slot] = 0
				y.marks.remove(slot)
			}
			work += slotWork
			word = y.marks[w] & above(slot)
		}
	}
	y.eta = eta
	return work
}

func (f *factors) backwardEtas(y *backwardVector, tiny float64) (work int) {
	for k := int32(f.updates()) - 1; k >= 0; k-- {
		slot := int32(len(f.rowOfSlot)) + k
		t := y.values[slot]
		y.values[slot] = 0
		y.marks.remove(slot)
		if math.Abs(t) > tiny {
			eta := f.etas.at(k)
			y.subtract(-t, eta)
			work += len(eta)
		}
	}
	return work + 2*f.updates()
}

func (f *factors) backwardLower(y *backwardVector, tiny float64) (work int) {
	result := y.result[:0]
	for w := len(y.marks) - 1; w >= 0; w-- {
		for word := y.marks[w]; word != 0; {
			slot := highest(w, word)
			t := y.values[slot]
			y.values[slot] = 0
			if math.Abs(t) > tiny {
				result = append(result, element{f.rowOfSlot[slot], t})
				row := f.lowerRows.at(slot)
				y.subtract(t, row)
				work += len(row)
			}
			work += slotWork
			word = y.marks[w] & below(slot)
		}
		y.marks[w] = 0
	}
	y.result = result
	return work
}
