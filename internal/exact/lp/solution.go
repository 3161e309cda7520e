package lp

import "math"

// solution is the result of a solve, computed from the true costs.
type solution struct {
	values     []float64
	duals, ray []float64
	reduced    []float64 // by column
	objective  float64

	// gap is c·x less the objective, and gapTolerance is what counts as none.
	gap, gapTolerance float64
}

// Objective returns the Lagrangian bound of the duals y, in floating point:
//
//	Σᵢ yᵢ·(Lᵢ if yᵢ > 0, else Uᵢ) + Σⱼ min(dⱼlⱼ, dⱼuⱼ),  where d = c − yA.
func (p *LP) Objective() float64 { return p.solution.objective }

// Values returns x, by column. If the last solve was optimal, x is feasible to
// within 1e-7. Like the other results, the slice belongs to the LP, must not be
// written, and lasts until the next solve.
func (p *LP) Values() []float64 { return p.solution.values }

// Duals returns y, by row. It is positive only where the lower bound is finite,
// and negative only where the upper bound is.
func (p *LP) Duals() []float64 { return p.solution.duals }

// Ray returns the proof that the last solve was infeasible: multipliers by row,
// signed like duals, whose Lagrangian bound for c = 0 is positive.
func (p *LP) Ray() []float64 { return p.solution.ray }

// computeReducedCosts writes the true reduced costs of all variables. That of a
// logical is its row's dual, negated.
func (p *LP) computeReducedCosts(reduced []float64) {
	copy(reduced, p.costs)
	clear(reduced[p.NumColumns():])
	for _, e := range p.solveDuals() {
		reduced[p.logical(int(e.index))] = -e.value
		p.subtractRow(reduced, e.index, e.value)
	}
}

// solveDuals returns the nonzero duals of the basis for the true costs.
func (p *LP) solveDuals() []element {
	y := &p.workspace.backward
	for slot, v := range p.heads {
		if v != none && int(v) < p.NumColumns() {
			y.set(int32(slot), p.costs[v])
		}
	}
	p.work += p.factors.backward(y, 0) + int64(len(p.states))
	return y.result
}

// subtractRow takes a multiple of a row of A from a vector by column.
func (p *LP) subtractRow(vector []float64, row int32, multiple float64) {
	entries := p.rows[row]
	for _, e := range entries {
		vector[e.Index] -= multiple * float64(e.Value)
	}
	p.work += int64(slotWork + len(entries))
}

// computeSolution sets the solution from the basis.
func (p *LP) computeSolution() {
	s := &p.solution
	s.values = p.columnValues(s.values)
	s.duals = zeroed(s.duals, p.NumRows())
	for _, e := range p.solveDuals() {
		if !p.RowIsBasic(int(e.index)) {
			s.duals[e.index] = e.value
		}
	}
	assign(&s.reduced, p.costs)
	objective, magnitude := p.lagrangian(s.duals, s.reduced)
	s.objective, s.gap = objective, -objective
	for j, cost := range p.costs {
		s.gap += cost * s.values[j]
		if s.values[j] != 0 || p.states[j] == Basic {
			magnitude += math.Abs(cost)
		}
	}
	s.gapTolerance = negligible * magnitude
}

// residual returns the largest relative error in Ax + s = 0.
func (p *LP) residual(x []float64) (largest float64) {
	check := func(row int, logical float64) {
		largest = max(largest, math.Abs(product(p.rows[row], x)+logical)/(1+math.Abs(logical)))
	}
	for i := range p.rows {
		if !p.RowIsBasic(i) {
			check(i, p.bound(int32(p.logical(i))))
		}
	}
	for slot, v := range p.heads {
		if i := int(v) - p.NumColumns(); i >= 0 {
			check(i, p.basics[slot].value)
		}
	}
	p.work += int64(p.columns.size + slotWork*len(p.rows))
	return largest
}

// columnValues returns the x of the basis, in the memory of values.
func (p *LP) columnValues(values []float64) []float64 {
	values = resized(values, p.NumColumns())
	for j := range values {
		values[j] = p.bound(int32(j))
	}
	for slot, v := range p.heads {
		if v != none && int(v) < len(values) {
			values[v] = p.basics[slot].value
		}
	}
	p.work += 2 * int64(len(p.states))
	return values
}

// product returns a·x for the entries of a row.
func product(entries []Entry, x []float64) (sum float64) {
	other := 0.0 // two sums halve the wait for additions
	for ; len(entries) >= 2; entries = entries[2:] {
		sum += float64(entries[0].Value) * x[entries[0].Index]
		other += float64(entries[1].Value) * x[entries[1].Index]
	}
	for _, e := range entries {
		sum += float64(e.Value) * x[e.Index]
	}
	return sum + other
}

// lagrangian returns the bound that the multipliers give, and the sum of the
// magnitudes of its terms. It turns the costs into reduced costs. It first
// zeroes each multiplier that leans on an infinite bound; that cannot lower the
// bound, since the stand-in was out of reach.
func (p *LP) lagrangian(multipliers, costs []float64) (bound, magnitude float64) {
	for i, y := range multipliers {
		side := p.rowBounds[i].lower
		if y < 0 {
			side = p.rowBounds[i].upper
		}
		if y == 0 || math.IsInf(side, 0) {
			multipliers[i] = 0
			continue
		}
		p.subtractRow(costs, int32(i), y)
		bound += y * side
		magnitude += math.Abs(y * side)
	}
	for j, d := range costs {
		term := min(d*p.boxes[j].lower, d*p.boxes[j].upper)
		bound += term
		magnitude += math.Abs(term)
	}
	p.work += 2 * int64(len(p.states))
	return bound, magnitude
}

// storeRay keeps ±ρ as the ray.
func (p *LP) storeRay(sign float64) {
	p.solution.ray = zeroed(p.solution.ray, p.NumRows())
	for _, e := range p.workspace.backward.result {
		p.solution.ray[e.index] = sign * e.value
	}
}

// rayIsValid reports whether the ray proves more than rounding could explain.
func (p *LP) rayIsValid() bool {
	costs := p.workspace.sums[:p.NumColumns()]
	bound, magnitude := p.lagrangian(p.solution.ray, costs)
	clear(costs)
	return bound > negligible*magnitude
}
