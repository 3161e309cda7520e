package lp

import (
	"cmp"
	"math"
	"slices"
)

// This file is the bound-flipping ratio test. As the dual step grows, the
// objective rises with a slope that starts as the leaving variable's violation.
// At each breakpoint a reduced cost changes sign. Its variable can flip to the
// other bound, which lowers the slope, and the best step ends where the slope
// is used up. Near that point the test prefers a large pivot, at the price of
// slightly wrong signs, as Harris (1973) proposed.

const (
	// pivotTolerance is the least magnitude of a pivot, and the most by which its row and its
	// column may disagree on it, relative to its size. It is the customary value.
	pivotTolerance = 1e-7
	// dualTolerance is how wrong the sign of a reduced cost may be, as a share
	// of the perturbation. It is small, so that it does not undo that.
	dualTolerance = 0.01
	// A pivot below this share of an earlier breakpoint's is passed over for it, as it
	// would cost the factors two more digits.
	weakPivotShare = 0.01
)

// breakpoint is the step at which a variable's reduced cost reaches zero.
type breakpoint struct {
	variable int32
	step     float64
	rate     float64 // |α|, at which the reduced cost falls
	drop     float64 // what a flip takes from the slope
}

// entering is the result of the ratio test.
type entering struct {
	variable int32 // none if the step is unbounded
	alpha    float64
	step     float64
	gain     float64 // in the objective
}

// chooseEntering finds the entering variable, and lists those that flip.
func (p *LP) chooseEntering(out leaving) entering {
	tolerance := dualTolerance * p.perturbation
	slope := out.violation - primalTolerance/2
	points := p.collectBreakpoints(out.sign, slope, tolerance)
	last := lastBreakpoint(points, slope)
	if last == none {
		return entering{variable: none}
	}
	chosen := points[stablePivot(points, last, tolerance)]

	in := entering{
		variable: chosen.variable,
		alpha:    chosen.rate * out.sign * float64(p.directions[chosen.variable]),
		step:     chosen.step,
		gain:     chosen.step * out.violation,
	}
	flips := p.workspace.flips[:0]
	for _, b := range points[:last] {
		if (chosen.step-b.step)*b.rate > tolerance {
			flips = append(flips, b.variable)
			in.gain -= (chosen.step - b.step) * b.drop
		}
	}
	p.workspace.flips = flips
	return in
}

// collectBreakpoints returns the breakpoints that can matter, and maybe some
// more. It keeps a horizon that the step cannot pass, so that most variables
// are dismissed by one comparison.
func (p *LP) collectBreakpoints(sign, slope, tolerance float64) []breakpoint {
	const firstPruning = 12 // sorting this few is cheap
	points := p.workspace.breakpoints[:0]
	directions, reduced := p.directions, p.reduced
	horizon, pruneAt := math.MaxFloat64, firstPruning
	work := 2 * len(p.workspace.pivotRow)
	for _, e := range p.workspace.pivotRow {
		direction := float64(directions[e.index])
		rate, slack := sign*direction*e.value, direction*reduced[e.index]
		if slack > horizon*rate || rate < pivotTolerance {
			continue
		}
		b := breakpoint{e.index, max(slack, 0) / rate, rate, rate * p.boxes[e.index].width()}
		points = append(points, b)
		work += sortWork
		if b.drop >= slope {
			horizon = min(horizon, b.step+tolerance/rate)
		}
		if len(points) < pruneAt {
			continue
		}
		if last := lastBreakpoint(points, slope); last != none {
			horizon = min(horizon, points[last].step+tolerance/points[last].rate)
			for points[len(points)-1].step > horizon {
				points = points[:len(points)-1]
			}
		}
		pruneAt = 2*len(points) + firstPruning
	}
	p.workspace.breakpoints = points
	p.work += int64(work)
	return points
}

// lastBreakpoint sorts the breakpoints, and returns the one that uses up the
// slope, or none.
func lastBreakpoint(points []breakpoint, slope float64) int {
	slices.SortFunc(points, func(a, b breakpoint) int { return cmp.Compare(a.step, b.step) })
	for i, b := range points {
		slope -= b.drop
		if slope <= 0 {
			return i
		}
	}
	return none
}

// stablePivot returns the breakpoint with the largest pivot among those within
// the tolerance of the last, or an earlier one if that pivot is weak.
func stablePivot(points []breakpoint, last int, tolerance float64) int {
	best, horizon := last, math.MaxFloat64
	for i := last; i < len(points) && points[i].step <= horizon; i++ {
		horizon = min(horizon, points[i].step+tolerance/points[i].rate)
		if points[i].rate > points[best].rate {
			best = i
		}
	}
	for i := last - 1; i >= 0; i-- {
		tied := (points[last].step-points[i].step)*points[i].rate <= tolerance
		weak := points[best].rate < weakPivotShare*min(1, points[i].rate)
		if weak || tied && points[i].rate > points[best].rate {
			best = i
		}
	}
	return best
}
