package lp

// State is the place of a column, or of a row's activity, in a basis.
type State uint8

// The states.
const (
	AtLower State = iota
	AtUpper
	Basic
)

// mirrored turns the state of a row's activity into that of its logical, which
// has the other sign, and back.
func (s State) mirrored() State {
	if s == Basic {
		return Basic
	}
	return AtLower + AtUpper - s
}

// Basis is a snapshot of a basis. It is plain data, so that a caller can map
// it on to other rows and columns.
type Basis struct {
	Columns, Rows []State
	// The steepest-edge weights of the basic variables. They may be nil, and 0
	// means unknown. An unknown weight costs one solve when it is first needed.
	ColumnWeights, RowWeights []float32
}

// Basis returns the current basis, freshly allocated.
func (p *LP) Basis() Basis {
	n := p.NumColumns()
	states := make([]State, len(p.states))
	weights := make([]float32, len(p.states))
	p.storeWeights()
	for v, state := range p.states {
		states[v] = state
		if v >= n {
			states[v] = state.mirrored()
		}
		if state == Basic {
			weights[v] = float32(p.weights[v])
		}
	}
	return Basis{states[:n:n], states[n:], weights[:n:n], weights[n:]}
}

// SetBasis sets the basis that the next solve starts from. Any states will do,
// one for each row and column: too many, too few or dependent basic variables
// are repaired. The choice between AtLower and AtUpper only decides ties, since
// a variable goes to the bound that its reduced cost asks for.
func (p *LP) SetBasis(b Basis) {
	p.staleFactors = true
	p.checkpoint.valid = false
	copy(p.states, b.Columns)
	for i, state := range b.Rows {
		p.states[p.logical(i)] = state.mirrored()
	}
	clear(p.weights)
	for j, weight := range b.ColumnWeights {
		p.weights[j] = float64(weight)
	}
	for i, weight := range b.RowWeights {
		p.weights[p.logical(i)] = float64(weight)
	}
}

// RowIsBasic reports whether the row's logical is basic, so that its dual is 0.
func (p *LP) RowIsBasic(row int) bool { return p.states[p.logical(row)] == Basic }

// ColumnIsBasic reports whether the column is basic.
func (p *LP) ColumnIsBasic(column int) bool { return p.states[column] == Basic }

// storeWeights copies the weights from the slots to the variables.
func (p *LP) storeWeights() {
	if p.staleFactors {
		return
	}
	for slot, v := range p.heads {
		if v != none {
			p.weights[v] = p.basics[slot].weight
		}
	}
}

// releaseFactors saves what must outlive the factors, and marks them stale.
func (p *LP) releaseFactors() {
	p.storeWeights()
	p.staleFactors = true
}

// factorise computes fresh factors and gives the basic variables their slots,
// but no values. It reports whether the basis had to be repaired, after which
// the reduced costs are wrong.
func (p *LP) factorise() (repaired bool) {
	p.releaseFactors()
	p.checkpoint.protect(&p.factors)
	assign(&p.heads, p.factoriser.factorise(p.factors, &p.columns, p.states))
	p.staleFactors = false
	p.work += p.factors.buildWork

	capacity := p.factors.capacity()
	p.workspace.fit(capacity, len(p.states))
	p.infeasible = zeroed(p.infeasible, bitsetWords(capacity))
	p.basics = resized(p.basics, len(p.heads))
	for _, j := range p.factoriser.dependent {
		p.states[j] = AtLower
		repaired = true
	}
	for slot, v := range p.heads {
		if p.states[v] != Basic {
			p.states[v], p.weights[v] = Basic, 0
			repaired = true
		}
		p.basics[slot].weight = p.weights[v]
	}
	return repaired
}

// place makes a variable nonbasic at one of its bounds.
func (p *LP) place(v int32, state State) {
	p.states[v] = state
	switch {
	case p.boxes[v].width() == 0:
		p.directions[v] = 0
	case state == AtLower:
		p.directions[v] = 1
	default:
		p.directions[v] = -1
	}
}

// bound returns the value of a nonbasic variable.
func (p *LP) bound(v int32) float64 {
	if p.states[v] == AtUpper {
		return p.boxes[v].upper
	}
	return p.boxes[v].lower
}

// column returns the entries of a variable. Those of a logical last until the
// next call.
func (p *LP) column(v int32) []element {
	n := int32(p.NumColumns())
	if v < n {
		return p.columns.at(v)
	}
	p.workspace.unit[0] = element{v - n, 1}
	return p.workspace.unit[:]
}
