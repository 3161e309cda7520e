package weight

import (
	"fmt"
	"math"
)

// asymmetry is the relative difference that two mirror cells may have: four
// units in the last place of a float32.
const asymmetry = 0x1p-21

// widestCosine is the greatest cosine or correlation distance.
const widestCosine = 2

// mirrorCheck is what one worker has learnt of the mirror cells that it checked.
type mirrorCheck struct {
	size   int
	cell   func(i, j int) float64 // the caller's value
	sense  Sense
	extent Extent // with the solver's sign
	uneven bool   // some mirror cells differ, within the tolerance
	fault  *Error // the first in reading order
	scales map[int]float64
}

func newMirrorChecks(workers, size int, cell func(i, j int) float64, sense Sense) []*mirrorCheck {
	checks := make([]*mirrorCheck, workers)
	for i := range checks {
		checks[i] = &mirrorCheck{size: size, cell: cell, sense: sense, extent: EmptyExtent()}
	}
	return checks
}

// pair checks the caller's cells (i,j) and (j,i), for i < j.
func (s *mirrorCheck) pair(i, j int, upper, lower float64) {
	if upper == lower && s.sense.allows(upper) {
		s.extent.Add(s.sense.Signed(upper))
		return
	}
	if s.pastFault(i, j) {
		return
	}
	err := s.sense.checkValue(i, j, upper)
	if err == nil {
		err = s.sense.checkValue(j, i, lower)
	}
	if err == nil && !s.nearlyEqual(i, j, upper, lower) {
		err = Fault(i, j, ErrAsymmetric, fmt.Sprintf("%v, but %v the other way round", upper, lower))
	}
	if err != nil {
		s.fault = err
		return
	}
	s.uneven = true
	s.extent.Add(s.sense.Signed(upper))
}

func (s *mirrorCheck) pastFault(i, j int) bool {
	if s.fault == nil {
		return false
	}
	row, col := min(s.fault.Row, s.fault.Col), max(s.fault.Row, s.fault.Col)
	return i > row || i == row && j > col
}

// nearlyEqual allows for cancellation too: a cosine near 0 carries the
// rounding error of the larger values in its rows.
func (s *mirrorCheck) nearlyEqual(i, j int, upper, lower float64) bool {
	return withinRounding(upper, lower) || math.Abs(upper-lower) <= asymmetry*min(s.rowScale(i), s.rowScale(j))
}

func withinRounding(a, b float64) bool {
	return math.Abs(a-b) <= asymmetry*min(math.Abs(a), math.Abs(b))
}

// rowScale is the size of the row's best weight, which no stand-in for "never"
// affects. The best of some distances says little of their rounding, so when
// minimising, any value counts that could be 1 less a cosine.
func (s *mirrorCheck) rowScale(i int) float64 {
	scale, known := s.scales[i]
	if known {
		return scale
	}
	best := -math.MaxFloat64
	for j := range s.size {
		if j == i {
			continue
		}
		cell := s.cell(i, j)
		if s.sense.allows(cell) {
			best = max(best, s.sense.Signed(cell))
		}
		if s.sense == Minimise && cell <= widestCosine {
			scale = max(scale, cell)
		}
	}
	if best > -math.MaxFloat64 {
		scale = max(scale, math.Abs(best))
	}
	if s.scales == nil {
		s.scales = map[int]float64{}
	}
	s.scales[i] = scale
	return scale
}

func mergeChecks(checks []*mirrorCheck) *mirrorCheck {
	all := checks[0]
	for _, s := range checks[1:] {
		all.extent.Merge(s.extent)
		all.uneven = all.uneven || s.uneven
		if f := s.fault; f != nil && !all.pastFault(min(f.Row, f.Col), max(f.Row, f.Col)) {
			all.fault = f
		}
	}
	return all
}
