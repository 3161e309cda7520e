package branch

import (
	"slices"
	"unsafe"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
)

// A subproblem is a set of tours, and where its linear programme was left off.
// It is plain data, which sibling nodes share and never change.
//
// Its tours are those that use every taken edge and no banned one, satisfy the
// assumed constraints and, if listed is set, use only columns and reserve.
type subproblem struct {
	columns []column
	rows    []row
	// reserve is the edges outside the LP that are priced first. No edge is
	// there twice, or among the columns too.
	reserve []edge
	listed  bool
	// reach is how far below zero a gain may be for its edge to enter the reserve.
	reach float64
	// degrees is the basis for the degree equations.
	degrees []place
	// origin is prices by position, from which the LP's duals are measured. It is
	// shared, and never changed in place.
	origin []scaled
}

// A fixing says whether the tours of a subproblem use an edge.
type fixing uint8

const (
	free fixing = iota
	taken
	banned
)

// bounds returns the least and the greatest value of the edge's variable.
func (f fixing) bounds() (lower, upper float64) {
	switch f {
	case taken:
		return 1, 1
	case banned:
		return 0, 0
	}
	return 0, 1
}

// A place is a variable's part in a basis, with its steepest-edge weight.
type place struct {
	state lp.State
	norm  float32
}

// A column is an edge of the LP.
type column struct {
	edge
	place
	fixing fixing
	idle   uint8 // the rounds for which it has been at zero and not basic
}

// A row is a constraint of the LP, other than a degree equation.
type row struct {
	constraint
	place
	idle uint8 // the rounds for which its slack has been basic
	// origin is the multiplier from which the row's dual is measured. If it is not
	// zero, the LP holds the row as an equation and keeps it for good.
	origin scaled
	// crossing says, for each set, whether the LP counts the edges that cross it
	// or those inside it. See rows.go.
	crossing []bool
}

// A constraint is a cut that all tours satisfy, or one side of a branch.
type constraint struct {
	cuts.Cut
	role role
}

// checked is the only way for a cut to get the role valid. It leaves out those
// whose structure does not show that all tours satisfy them.
func checked(n int, unchecked []cuts.Cut) []constraint {
	constraints := make([]constraint, 0, len(unchecked))
	for _, cut := range unchecked {
		if cut.Valid(n) {
			constraints = append(constraints, constraint{cut, valid})
		}
	}
	return constraints
}

type role uint8

const (
	// valid is the role of a cut that has passed cuts.Cut.Valid.
	valid role = iota
	// assumed is the role of a cut that a branch demands.
	assumed
	// reversed is like assumed, but the left side is at most RHS.
	reversed
)

// A decision is one side of a branch: a fixing of an edge or, if that is free,
// a constraint.
type decision struct {
	edge       edge
	fixing     fixing
	constraint constraint
}

// onEdge splits the tours by whether they use an edge.
func onEdge(e edge) [2]decision {
	return [2]decision{{edge: e, fixing: taken}, {edge: e, fixing: banned}}
}

// onSet splits the tours by whether they cross the boundary of a set at most
// twice or at least four times. No tour crosses it an odd number of times.
func onSet(s cuts.Set) [2]decision {
	sets := []cuts.Set{s}
	return [2]decision{
		{constraint: constraint{cuts.Cut{Sets: sets, RHS: 2}, reversed}},
		{constraint: constraint{cuts.Cut{Sets: sets, RHS: 4}, assumed}},
	}
}

// with returns a copy of s that is narrowed by the decisions.
func (s *subproblem) with(decisions []decision) *subproblem {
	narrow := *s
	narrow.columns = slices.Clone(s.columns)
	narrow.rows = slices.Clone(s.rows)
	narrow.reserve = slices.Clone(s.reserve)
	narrow.degrees = slices.Clone(s.degrees)
	for _, d := range decisions {
		narrow.decide(d)
	}
	return &narrow
}

func (s *subproblem) addRow(c constraint) {
	s.rows = append(s.rows, row{constraint: c, place: place{state: lp.Basic}})
}

func (s *subproblem) decide(d decision) {
	if d.fixing == free {
		s.addRow(d.constraint)
		return
	}
	if j := slices.IndexFunc(s.columns, func(c column) bool { return c.pair == d.edge.pair }); j >= 0 {
		s.columns[j].fixing = d.fixing
		return
	}
	s.reserve = slices.DeleteFunc(s.reserve, func(e edge) bool { return e.pair == d.edge.pair })
	s.columns = append(s.columns, column{edge: d.edge, fixing: d.fixing})
}

// bytes is the memory that s holds, counting cuts that it shares as its own.
func (s *subproblem) bytes() int64 {
	size := cap(s.columns)*int(unsafe.Sizeof(column{})) + cap(s.reserve)*int(unsafe.Sizeof(edge{})) +
		cap(s.rows)*int(unsafe.Sizeof(row{})) + len(s.degrees)*int(unsafe.Sizeof(place{})+unsafe.Sizeof(scaled(0)))
	for _, r := range s.rows {
		for _, set := range r.Sets {
			size += int(unsafe.Sizeof(set)) + len(set)*int(unsafe.Sizeof(cuts.Interval{}))
		}
	}
	return int64(size)
}

// pairs returns the set of the columns' pairs.
func (s *subproblem) pairs() map[pair]bool {
	set := make(map[pair]bool, len(s.columns))
	for _, c := range s.columns {
		set[c.pair] = true
	}
	return set
}
