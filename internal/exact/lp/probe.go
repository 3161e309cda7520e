package lp

import (
	"math"
	"slices"
)

// Bound is a trial change of the bounds of a column or, if IsRow, of a row.
type Bound struct {
	IsRow        bool
	Index        int
	Lower, Upper float64
}

// checkpoint is the point that probes start from and return to.
type checkpoint struct {
	valid bool
	point point

	// While a probe runs, kept is the factors that it started with. It rolls
	// their updates back, and builds any new factors in spare.
	kept, spare *factors
	// The bounds that the probe replaced.
	replaced []Bound
}

// protect is called before factors are overwritten, and swaps in the spare ones
// if a probe must return to them.
func (c *checkpoint) protect(f **factors) {
	if *f != c.kept {
		return
	}
	if c.spare == nil {
		c.spare = new(factors)
	}
	*f = c.spare
}

// Probe applies the changes, iterates within the limits, and rolls everything
// back, as strong branching needs. The results of the last solve stand, except
// for Ray. The objective is an unchecked estimate, or +Inf if the status is
// Infeasible; to get a bound, set the bounds and call Solve.
//
// A probe costs O(rows + columns) besides its iterations. The first after a
// change or a solve also factorises.
func (p *LP) Probe(changes []Bound, limits Limits) (objective float64, status Status) {
	c := &p.checkpoint
	for _, change := range changes {
		if !change.IsRow {
			p.extendReach(change.Lower, change.Upper)
		}
	}
	if !c.valid || p.staleBoxes {
		p.releaseFactors()
		p.start()
		c.point.copyPoint(&p.point)
		c.valid = true
	}
	c.kept = p.factors
	b := p.newBudget(limits)
	p.tryBounds(changes)
	status = p.iterate(&b)
	objective = p.estimate
	if status == Infeasible {
		objective = math.Inf(1)
	}
	p.rollBack()
	return objective, status
}

// tryBounds changes boxes, and keeps the point in step with them.
func (p *LP) tryBounds(changes []Bound) {
	c := &p.checkpoint
	allBasic := true
	for _, change := range changes {
		v, old := p.setBound(change)
		c.replaced = append(c.replaced, old)
		if slot := slices.Index(p.heads, v); slot != none {
			p.basics[slot].box = p.boxes[v]
			p.infeasible.add(int32(slot))
		} else {
			allBasic = false
		}
	}
	if !allBasic {
		p.restart(p.perturbation)
	}
}

// setBound makes a change, and returns its variable and the change that undoes it.
func (p *LP) setBound(change Bound) (variable int32, old Bound) {
	i := change.Index
	if !change.IsRow {
		old = Bound{false, i, p.boxes[i].lower, p.boxes[i].upper}
		p.boxes[i] = interval{change.Lower, change.Upper}
		return int32(i), old
	}
	old = Bound{true, i, p.rowBounds[i].lower, p.rowBounds[i].upper}
	p.rowBounds[i] = interval{change.Lower, change.Upper}
	p.boxes[p.logical(i)] = p.logicalBox(i)
	return int32(p.logical(i)), old
}

// rollBack returns to the checkpoint, whose factors have no updates.
func (p *LP) rollBack() {
	c := &p.checkpoint
	for _, old := range slices.Backward(c.replaced) {
		p.setBound(old)
	}
	c.replaced = c.replaced[:0]
	p.factors, c.kept = c.kept, nil
	for p.factors.updates() > 0 {
		p.factors.undoUpdate()
	}
	p.factors.updateWork = 0
	p.copyPoint(&c.point)
	p.work += int64(len(p.states) + len(p.heads))
}
