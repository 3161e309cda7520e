package lp

import "math"

// This file is one iteration of the dual simplex method. With ρ the leaving
// variable's row of the basis inverse and α = ρ·[A I], that variable equals
// −Σ αⱼxⱼ over the nonbasic ones. The duals move along ρ until a reduced cost
// reaches zero, and its variable enters the basis.

const (
	// primalTolerance is how far outside its bounds a value may lie: about half of the digits.
	primalTolerance = 1e-8
	// leastWeight keeps rounding errors from making a weight zero or negative.
	leastWeight = 1e-4
	// enoughCandidates ends the search for a leaving variable. Looking at more
	// costs more than the few pivots that it saves.
	enoughCandidates = 256
	// Once ρ has a nonzero for so many columns, α fills in, and a sweep is the quicker way
	// to find its nonzeros.
	rowFill = 16
)

// workspace holds the vectors of an iteration. Between iterations the dense
// arrays and the bitsets are zero.
type workspace struct {
	forward  forwardVector
	backward backwardVector

	sums     []float64 // α while it is summed, by column
	summed   bitset
	pivotRow []element // α, for the variables that can move

	breakpoints []breakpoint
	flips       []int32
	unit        [1]element
}

func (w *workspace) fit(slots, variables int) {
	w.forward.values = zeroed(w.forward.values, slots)
	w.forward.marks = zeroed(w.forward.marks, bitsetWords(slots))
	w.backward.values = zeroed(w.backward.values, slots)
	w.backward.marks = zeroed(w.backward.marks, bitsetWords(slots))
	w.forward.result = resized(w.forward.result, slots)
	w.backward.result = resized(w.backward.result, slots)
	w.sums = zeroed(w.sums, variables)
	w.summed = zeroed(w.summed, bitsetWords(variables))
	w.pivotRow = resized(w.pivotRow, variables+1)
}

// leaving is a basic variable on its way to the bound that it violates.
type leaving struct {
	slot      int32
	sign      float64 // +1 if it is above its upper bound, and −1 if below its lower
	violation float64
}

// outcome is the result of an attempt at an iteration.
type outcome uint8

const (
	pivoted    outcome = iota
	feasible           // no variable needs to leave
	unbounded          // no variable can enter: ±ρ is a ray of the dual
	inaccurate         // the factors are spoilt, and the basis is unchanged
)

// pivot makes one iteration.
func (p *LP) pivot() outcome {
	slot := p.chooseLeaving()
	if slot == none {
		return feasible
	}
	b := &p.basics[slot]
	out := leaving{slot, 1, b.value - b.box.upper}
	if b.value < b.box.lower {
		out = leaving{slot, -1, b.box.lower - b.value}
	}
	p.computeInverseRow(slot)
	p.computePivotRow()
	in := p.chooseEntering(out)
	if in.variable == none {
		p.storeRay(out.sign)
		return unbounded
	}
	p.solveColumns(in.variable)
	own := p.workspace.forward.resultAt(slot)
	pivot := own.column
	if !(math.Abs(pivot-in.alpha) <= pivotTolerance*math.Abs(pivot)) {
		return inaccurate
	}
	p.updateDuals(out, in)
	p.updateBasics(out, in.variable, own)
	p.factors.update(slot, p.workspace.backward.eta, p.workspace.forward.spike, pivot)
	p.iterations++
	return pivoted
}

// violation returns how far the value lies outside its box, if that is positive.
func (b *basic) violation() float64 {
	return max(b.box.lower-b.value, b.value-b.box.upper)
}

func (b *basic) isInfeasible() bool {
	return b.box.lower-b.value > primalTolerance || b.value-b.box.upper > primalTolerance
}

// chooseLeaving returns the slot with the steepest dual edge, the one whose
// squared violation is largest beside its weight, or none if all are feasible.
// Where very many are infeasible, as at a cold start, it takes the best of a
// share of them, and the next call goes on from there.
func (p *LP) chooseLeaving() int32 {
	best, bestMerit := int32(none), 0.0
	candidates, w := 0, p.pricingWord
	for range p.infeasible {
		w++
		if w >= len(p.infeasible) {
			w = 0
		}
		for word := p.infeasible[w]; word != 0; word &= word - 1 {
			slot := lowest(w, word)
			b := &p.basics[slot]
			violation := b.violation()
			if violation <= primalTolerance {
				p.infeasible.remove(slot)
				continue
			}
			if b.weight == 0 {
				p.computeInverseRow(slot)
			}
			if violation*violation > bestMerit*b.weight {
				best, bestMerit = slot, violation*violation/b.weight
			}
			candidates++
		}
		if candidates >= enoughCandidates {
			break
		}
	}
	p.pricingWord = w
	p.work += int64(len(p.infeasible) + 4*candidates)
	return best
}

// computeInverseRow computes ρ for a slot, and from it the exact weight.
func (p *LP) computeInverseRow(slot int32) {
	y := &p.workspace.backward
	y.set(slot, 1)
	p.work += p.factors.backward(y, negligible)
	p.basics[slot].weight = max(squaredNorm(y.result), leastWeight)
}

func squaredNorm(entries []element) (sum float64) {
	for _, e := range entries {
		sum += e.value * e.value
	}
	return sum
}

// computePivotRow computes α from the rows of A in which ρ is not zero.
func (p *LP) computePivotRow() {
	ws, n := &p.workspace, p.NumColumns()
	rho := ws.backward.result
	row, count, directions := ws.pivotRow[:len(p.states)+1], 0, p.directions[n:]
	for _, r := range rho {
		row[count] = element{int32(n) + r.index, r.value}
		count += oneIf(directions[r.index] != 0)
	}
	if len(rho)*rowFill > n {
		count += p.sumRowsDense(rho, row[count:])
	} else {
		count += p.sumRows(rho, row[count:])
	}
	ws.pivotRow = row[:count]
}

// sumRows writes the entries of ρ·A whose columns can move, and counts them.
func (p *LP) sumRows(rho, row []element) (count int) {
	sums, summed, directions := p.workspace.sums, p.workspace.summed, p.directions
	work := len(summed)
	for _, r := range rho {
		entries := p.rows[r.index]
		for _, e := range entries {
			sums[e.Index] += r.value * float64(e.Value)
			summed.add(e.Index)
		}
		work += slotWork + 3*len(entries)
	}
	for w, word := range summed {
		for ; word != 0; word &= word - 1 {
			j := lowest(w, word)
			row[count] = element{j, sums[j]}
			count += oneIf(math.Abs(sums[j]*float64(directions[j])) > negligible)
			sums[j] = 0
		}
		summed[w] = 0
	}
	p.work += int64(work)
	return count
}

// sumRowsDense is sumRows for many rows.
func (p *LP) sumRowsDense(rho, row []element) (count int) {
	sums := p.workspace.sums[:p.NumColumns()]
	for _, r := range rho {
		p.subtractRow(sums, r.index, -r.value)
	}
	for j, direction := range p.directions[:len(sums)] {
		row[count] = element{int32(j), sums[j]}
		count += oneIf(math.Abs(sums[j]*float64(direction)) > negligible)
	}
	clear(sums)
	p.work += int64(len(sums))
	return count
}

// solveColumns applies the basis inverse to the entering column, to ρ, and to
// the change that the bound flips make.
func (p *LP) solveColumns(entering int32) {
	ws, slotOfRow := &p.workspace, p.factors.slotOfRow
	for _, e := range p.column(entering) {
		ws.forward.at(slotOfRow[e.index]).column = e.value
	}
	for _, e := range ws.backward.result {
		ws.forward.at(slotOfRow[e.index]).edge = e.value
	}
	for _, v := range ws.flips {
		p.addShift(v, float64(p.directions[v])*p.boxes[v].width())
	}
	p.work += p.factors.forward(&ws.forward)
}

// addShift adds a multiple of a variable's column to the next forward solve.
func (p *LP) addShift(v int32, multiple float64) {
	x, slotOfRow := &p.workspace.forward, p.factors.slotOfRow
	column := p.column(v)
	for _, e := range column {
		x.at(slotOfRow[e.index]).shift += multiple * e.value
	}
	p.work += int64(slotWork + len(column))
}

// updateDuals takes the dual step, and makes the flips.
func (p *LP) updateDuals(out leaving, in entering) {
	step, reduced := out.sign*in.step, p.reduced
	for _, e := range p.workspace.pivotRow {
		reduced[e.index] -= step * e.value
	}
	reduced[p.heads[out.slot]] = -step
	for _, v := range p.workspace.flips {
		p.place(v, p.states[v].mirrored())
	}
	p.estimate += in.gain
	p.work += int64(len(p.workspace.pivotRow))
}

// updateBasics takes the primal step, updates the weights, and exchanges the
// leaving variable for the entering one, which gets a new last slot.
func (p *LP) updateBasics(out leaving, entering int32, own triple) {
	x, pivot := &p.workspace.forward, own.column
	old, variable := p.basics[out.slot], p.heads[out.slot]
	if out.sign > 0 {
		p.place(variable, AtUpper)
	} else {
		p.place(variable, AtLower)
	}
	step := (old.value - own.shift - p.bound(variable)) / pivot
	weight, twiceInverse := old.weight/(pivot*pivot), 2/pivot
	for _, t := range x.result {
		b := &p.basics[t.slot]
		b.value -= t.shift + step*t.column
		if b.weight != 0 {
			b.weight += t.column * (t.column*weight - twiceInverse*t.edge)
			if b.weight < leastWeight {
				b.weight = leastWeight
			}
		}
		if b.isInfeasible() {
			p.infeasible.add(t.slot)
		}
	}
	p.work += int64(4 * len(x.result))

	p.replaceBasic(out.slot, entering, basic{p.bound(entering) + step, p.boxes[entering], max(weight, leastWeight)})
}

// replaceBasic retires a slot, and makes a variable basic in a new last one.
func (p *LP) replaceBasic(slot, v int32, b basic) {
	p.heads[slot] = none
	p.infeasible.remove(slot)
	p.infeasible.add(int32(len(p.heads)))
	p.heads = append(p.heads, v)
	p.basics = append(p.basics, b)
	p.states[v], p.directions[v] = Basic, 0
}
