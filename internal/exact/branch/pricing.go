package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// An effect is what pricing did.
type effect bool

const (
	unchanged effect = false // the LP's solution still stands, and the node is open
	changed   effect = true  // the LP must be solved again, or the node is closed
)

// price brings edges with a gain into the LP. Where it has seen every edge that
// a tour may use, it also lowers the node's bound and fixes edges. It makes a
// pass over all pairs only if it may, and the reserve has nothing to offer.
func (t *task) price(c *certificate, mayPass bool, team parallel.Team) effect {
	if c == nil {
		return unchanged
	}
	s := c.priceList(t.reserve)
	t.ownWork += s.work
	if t.listed {
		return t.conclude(c, s, team)
	}
	if !mayPass || s.outside.Sign() > 0 {
		return t.admit(s.edges)
	}
	s = t.pass(c, t.chooseReach(c, s), team)
	switch {
	case team.Stop():
		return changed // so that the step ends, and is taken again by the next run
	case s.outside == nil:
		return t.admit(s.edges)
	}
	// A tour of interest has no edge that loses more than the room.
	t.listed = s.whole && c.ceiling(t.columns, s.outside).room(t.goal.cutoff()) <= s.reach
	return t.conclude(c, s, team)
}

// conclude is the only place where a node's bound falls, or an edge is ruled out
// without a branch. The pricing has summed the gains of all edges outside the LP
// that a tour may use.
func (t *task) conclude(c *certificate, s pricing, team parallel.Team) effect {
	ceiling := c.ceiling(t.columns, s.outside)
	t.node.bound = min(t.node.bound, ceiling.bound())
	if t.node.bound <= t.goal.cutoff() {
		t.close()
		return changed
	}
	if t.node.depth == 0 && (t.exhausted || t.work() >= t.guidedAt+guideSpacing*int64(t.n)) {
		t.guidance, t.guidedAt = t.guide(c, s.edges, team), t.work()
	}
	// From here on, tours that cannot beat the cutoff may be lost.
	t.discarded = max(t.discarded, t.goal.cutoff())
	room := ceiling.room(t.goal.cutoff())
	s.edges = slices.DeleteFunc(s.edges, func(e priced) bool { return e.gain < -room })
	if t.admit(s.edges) == changed {
		return changed
	}
	manyFixed := t.fix(c, room)
	movedOrigin := t.moveOrigin(c, room)
	if manyFixed || movedOrigin {
		t.reload()
		return changed
	}
	return unchanged
}

// admit brings the best of the edges outside the LP into it, if they have a
// gain. The others become the reserve.
func (t *task) admit(edges []priced) effect {
	var entering []priced
	t.reserve = t.reserve[:0]
	for _, e := range edges {
		if e.gain > 0 {
			entering = append(entering, e)
		} else {
			t.reserve = append(t.reserve, e.edge)
		}
	}
	if len(entering) == 0 {
		return unchanged
	}
	slices.SortFunc(entering, byFallingGain)
	// Many edges at one vertex usually mend the same wrong price.
	degree := make([]uint8, t.n)
	admitted := entering[:0]
	for _, e := range entering {
		if max(degree[e.u], degree[e.v]) < fewPerVertex {
			degree[e.u]++
			degree[e.v]++
			admitted = append(admitted, e)
		} else {
			t.reserve = append(t.reserve, e.edge)
		}
	}
	t.addEdges(admitted)
	return changed
}

// fix takes or bans the columns on which all tours above the cutoff agree. It
// reports whether fixed columns are now more than a small share of the LP.
func (t *task) fix(c *certificate, room scaled) bool {
	active, fixed := t.active(), 0
	for j := range active {
		col := &active[j]
		if col.fixing == free {
			switch gain := c.gain(col.edge); {
			case gain > room:
				col.fixing = taken
			case gain < -room:
				col.fixing = banned
			}
			lower, upper := col.fixing.bounds()
			t.lp.SetColumnBounds(j, lower, upper)
		}
		if col.fixing != free && !t.lp.ColumnIsBasic(j) {
			fixed++
		}
	}
	return float64(fixed) > smallShare*float64(len(active))
}
