package lp

import "math"

// The columns of the factors have only a few entries each, so a walk over the
// nonzeros of a vector spends most of its time on mispredicted branches. For a
// vector that fills in, it is quicker to apply every entry of a factor in one
// flat loop. This file has that form of the forward solve, which is then twice as fast.

// forwardFill is the dense work, for each nonzero of the right-hand side, below which the
// dense form was measured to be the quicker.
const forwardFill = 50

// forwardDense is forward for a vector that will fill in.
func (f *factors) forwardDense(x *forwardVector) int64 {
	values := x.values[:len(f.inversePivots)]
	sweepLower(values, f.lowerColumns.pool, f.lowerColumnOf)
	work := f.forwardEtas(x)
	clear(x.marks)

	spike := x.spike[:0]
	for slot := range values {
		if value := values[slot].column; math.Abs(value) > negligible {
			spike = append(spike, element{int32(slot), value})
		}
	}
	x.spike = spike

	sweepUpper(values, f.upperColumns.pool, f.upperColumnOf, f.inversePivots)
	result, count := x.result[:len(values)], 0
	for slot, inverse := range f.inversePivots {
		t := values[slot].times(inverse)
		result[count] = change{int32(slot), t}
		count += oneIf(t.moves())
	}
	clear(values)
	x.result = result[:count]
	return int64(work + f.denseWork())
}

func (f *factors) denseWork() int {
	return 2*len(f.inversePivots) + f.lowerColumns.size + f.upperColumns.size
}

func sweepLower(values []triple, entries []element, columnOf []int32) {
	columnOf = columnOf[:len(entries)]
	for k, e := range entries {
		t, v := &values[columnOf[k]], &values[e.index]
		v.column -= t.column * e.value
		v.edge -= t.edge * e.value
		v.shift -= t.shift * e.value
	}
}

// sweepUpper leaves each value still to be divided by its pivot.
func sweepUpper(values []triple, entries []element, columnOf []int32, inversePivots []float64) {
	columnOf, inversePivots = columnOf[:len(entries)], inversePivots[:len(values)]
	for k := len(entries) - 1; k >= 0; k-- {
		t, v := &values[columnOf[k]], &values[entries[k].index]
		multiple := entries[k].value * inversePivots[columnOf[k]]
		v.column -= t.column * multiple
		v.edge -= t.edge * multiple
		v.shift -= t.shift * multiple
	}
}

// owners returns, in the memory of s, the list of each entry in a pool that has
// no gaps.
func owners(s []int32, l *lists) []int32 {
	s = zeroed(s, len(l.pool)+1)
	for _, span := range l.spans {
		s[span.end]++
	}
	sum := int32(0)
	for k, ended := range s {
		sum += ended
		s[k] = sum
	}
	return s[:len(l.pool)]
}
