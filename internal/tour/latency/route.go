package latency

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// A route is an order on which moves can be priced, made, and taken back as far
// as its base.
type route struct {
	*Problem

	order      []weight.Vertex
	position   []int32 // the inverse of order
	violations int
	values     *timeline
	standIns   *timeline   // nil if the problem has none
	timelines  []*timeline // those of the two that are not nil

	// The route differs from its base only in the positions from changedLo up to changedHi.
	baseOrder            []weight.Vertex
	baseScore            score
	changedLo, changedHi int

	spare []weight.Vertex
}

// A piece is the run of positions from first to last. It is walked backwards if
// first is the greater.
type piece struct{ first, last int }

func (p piece) reversed() piece { return piece{p.last, p.first} }

// A move rewrites the positions from lo up to but not including hi as its
// pieces, which hold each of those positions once. Position 0 never moves.
type move struct {
	lo, hi int
	count  int
	pieces [3]piece
}

// newRoute takes the order over, and makes it the base too.
func newRoute(p *Problem, order []weight.Vertex) *route {
	r := &route{
		Problem: p, order: order, position: make([]int32, len(order)), violations: p.Violations(order),
		values: newTimeline(p.Weight, order), baseOrder: slices.Clone(order), changedLo: len(order),
	}
	r.timelines = []*timeline{r.values}
	if p.StandIn != nil {
		r.standIns = newTimeline(p.StandIn, order)
		r.timelines = append(r.timelines, r.standIns)
	}
	r.locate(0, len(order))
	r.baseScore = r.current()
	return r
}

// current returns the score of the route.
func (r *route) current() score {
	s := score{violations: r.violations, value: r.values.latency()}
	if r.standIns != nil {
		s.standIns = r.standIns.latency()
	}
	return s
}

// hasStandIns reports whether the route uses any.
func (r *route) hasStandIns() bool { return r.standIns != nil && r.standIns.latency() < 0 }

// addedViolations returns what m adds to the violations.
func (r *route) addedViolations(m *move) int {
	if !r.constrained() {
		return 0
	}
	at, added := r.order[m.lo-1], 0
	for _, p := range m.pieces[:m.count] {
		cut := min(p.first, p.last)
		added += r.violationsOf(at, r.order[p.first]) - r.violationsOf(r.order[cut-1], r.order[cut])
		at = r.order[p.last]
	}
	if m.hi < len(r.order) {
		added += r.violationsOf(at, r.order[m.hi]) - r.violationsOf(r.order[m.hi-1], r.order[m.hi])
	}
	return added
}

// apply makes a move, in time linear in the positions from lo to the end.
func (r *route) apply(m *move) {
	r.violations += r.addedViolations(m)
	for _, t := range r.timelines {
		t.apply(r.order, m)
	}
	r.spare = r.spare[:0]
	for _, p := range m.pieces[:m.count] {
		r.spare = r.appendPiece(r.spare, p)
	}
	copy(r.order[m.lo:], r.spare)
	r.locate(m.lo, m.hi)
	r.changedLo, r.changedHi = min(r.changedLo, m.lo), max(r.changedHi, m.hi)
}

func (r *route) appendPiece(order []weight.Vertex, p piece) []weight.Vertex {
	begin := len(order)
	order = append(order, r.order[min(p.first, p.last):max(p.first, p.last)+1]...)
	if p.first > p.last {
		slices.Reverse(order[begin:])
	}
	return order
}

// changed returns the positions that may differ from the base.
func (r *route) changed() (lo, hi int) { return r.changedLo, max(r.changedLo, r.changedHi) }

// rebase makes the route its own base.
func (r *route) rebase() {
	lo, hi := r.changed()
	copy(r.baseOrder[lo:hi], r.order[lo:hi])
	for _, t := range r.timelines {
		t.save(lo)
	}
	r.baseScore = r.current()
	r.changedLo, r.changedHi = len(r.order), 0
}

// revert takes the route back to its base.
func (r *route) revert() {
	lo, hi := r.changed()
	copy(r.order[lo:hi], r.baseOrder[lo:hi])
	r.locate(lo, hi)
	for _, t := range r.timelines {
		t.restore(lo)
	}
	r.violations = r.baseScore.violations
	r.changedLo, r.changedHi = len(r.order), 0
}

// locate recomputes position for the vertices from lo up to hi.
func (r *route) locate(lo, hi int) {
	for i, v := range r.order[lo:hi] {
		r.position[v] = int32(lo + i)
	}
}
