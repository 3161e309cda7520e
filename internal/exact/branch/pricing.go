package branch

import (
	"math"
	"math/big"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// margin is added to every price. It costs the bound a small part of what it may
// lose, and keeps rounding from making gains of pairs that are tied at zero, of
// which there may be n².
func (t *task) margin() float64 { return max(float64(t.goal.slack), 1) / float64(200*t.n) }

// certify rounds duals of the LP. The result is nil if they are of no use.
func (t *task) certify(duals []float64) *certificate {
	c := newCertificate(t.instance, t.rows, t.propose(duals, t.margin()))
	if c != nil {
		t.ownWork += c.work() + c.gainWork()*int64(len(t.columns))
	}
	return c
}

// certifyInfeasible follows the LP's ray until the bound on its columns meets
// the cutoff. That needs no second kind of proof, and the edges that could make
// the LP feasible are then those with a gain.
func (t *task) certifyInfeasible() *certificate {
	const attempts, growth = 12, 8
	ray := t.lp.Ray()
	length := (max(t.gap(), 0) + 1) / max(slices.Max(ray), -slices.Min(ray))
	duals := make([]float64, len(ray))
	for range attempts {
		for i, dual := range t.lp.Duals() {
			duals[i] = dual + float64(length*ray[i])
		}
		c := t.certify(duals)
		if c == nil || c.ceiling(t.columns, new(big.Int)).bound() <= t.goal.cutoff() {
			return c
		}
		length *= growth
	}
	return nil
}

// An effect is what pricing did.
type effect bool

const (
	unchanged effect = false // the LP's solution still stands, and the node is open
	changed   effect = true
)

// A pass is due again after some multiple of its own work: soon if the edges that
// it found could undo a good part of the gap, and otherwise late.
var (
	soonPass, latePass = int64(tune("soon", 2)), int64(tune("late", 8))
	fruitfulShare      = 0.25
)

// price brings edges with a gain into the LP. Where it has seen every edge that
// a tour may use, it also lowers the node's bound and fixes edges. It makes a
// pass over all pairs only if it may, and the reserve has nothing to offer.
func (t *task) price(c *certificate, mayPass bool, team parallel.Team) effect {
	if c == nil {
		return unchanged
	}
	s := c.surveyList(t.reserve)
	t.ownWork += s.work
	if !t.listed && (!mayPass || s.outside.Sign() > 0) {
		return t.admit(s.edges)
	}
	if !t.listed {
		reach := t.chooseReach(c, s)
		var finished bool
		s, finished = c.surveyAll(t.instance, t.pairs(), reach, team)
		if !finished {
			return changed
		}
		t.ownWork += s.work
		t.nextPass = t.work() + latePass*s.work
		if c.float(scaled(saturate(s.outside))) > fruitfulShare*t.gap() {
			t.nextPass = t.work() + soonPass*s.work
		}
		t.adaptReach(s)
		t.listed = s.whole && c.ceiling(t.columns, s.outside).room(t.goal.cutoff()) <= reach
	}
	ceiling := c.ceiling(t.columns, s.outside)
	t.node.bound = min(t.node.bound, ceiling.bound())
	if t.node.bound <= t.goal.cutoff() {
		t.close(t.node.bound)
		return changed
	}
	if t.node.depth == 0 {
		t.guidance = t.guide(c, s.edges, team)
	}
	// From here on, tours that cannot beat the cutoff may be lost.
	t.discarded = max(t.discarded, t.goal.cutoff())
	room := ceiling.room(t.goal.cutoff())
	s.edges = slices.DeleteFunc(s.edges, func(e priced) bool { return e.gain < -room })
	if t.admit(s.edges) == changed {
		return changed
	}
	worthReloading := t.fix(c, room)
	if t.moveOrigin(c, room) || worthReloading {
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
	const mostAtVertex = 3
	degree := make([]uint8, t.n)
	admitted := entering[:0]
	for _, e := range entering {
		if max(degree[e.u], degree[e.v]) < mostAtVertex {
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
// reports whether fixed columns are now a good part of the LP.
func (t *task) fix(c *certificate, room scaled) bool {
	const goodPart = 0.2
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
	return float64(fixed) > goodPart*float64(len(active))
}

// chooseReach says how far below zero a pass should look. If it can afford to
// look as far as the room, no later pass is needed.
func (t *task) chooseReach(c *certificate, reserve survey) scaled {
	if t.reach == 0 {
		t.reach = c.float(medianLoss(reserve.edges))
	}
	room := c.float(c.ceiling(t.columns, reserve.outside).room(t.goal.cutoff()))
	// The pass may find gains, which add to the room.
	wanted := 1.25*room + 1
	if room < 0 || wanted <= 2*t.reach {
		return max(toScaled(wanted, c.places), 0)
	}
	return toScaled(t.reach, c.places)
}

// adaptReach steers the reserve towards a third of its limit.
func (t *task) adaptReach(s survey) {
	switch {
	case !s.whole:
		t.reach /= 2
	case len(s.edges) < listedPerVertex*t.n/4:
		t.reach = math.Min(1.5*t.reach+1, float64(t.grid.Span))
	}
}

func medianLoss(edges []priced) scaled {
	if len(edges) == 0 {
		return 0
	}
	sorted := slices.SortedFunc(slices.Values(edges), byFallingGain)
	return max(-sorted[len(sorted)/2].gain, 0)
}
