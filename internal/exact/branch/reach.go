package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// This file decides when a pass over all pairs is made, and how much it asks for.
// None of it bears on whether a bound is true.

// passSpacing times the work of a pass goes by before the next is due, so that passes take
// a small part of a node's time.
const passSpacing = 4

// pass prices all pairs. If far too many are within reach, as among ties, it asks
// only for those with a gain, and if need be only for a few of those.
func (t *task) pass(c *certificate, reach scaled, team parallel.Team) pricing {
	start, known := t.work(), t.pairs()
	s := c.priceAll(t.instance, known, reach, team)
	t.ownWork += s.work
	t.adaptReach(s)
	if s.outside == nil && reach > 0 {
		s = c.priceAll(t.instance, known, 0, team)
		t.ownWork += s.work
	}
	if s.outside == nil {
		s = c.priceBest(t.instance, known, team)
		t.ownWork += s.work
	}
	t.nextPass = t.work() + passSpacing*(t.work()-start)
	return s
}

// chooseReach says how far below zero a pass should look. If it can afford to
// look as far as the room, no later pass is needed.
func (t *task) chooseReach(c *certificate, reserve pricing) scaled {
	if t.reach == 0 {
		t.reach = c.float(medianLoss(reserve.edges))
	}
	room := c.float(c.ceiling(t.columns, reserve.outside).room(t.goal.cutoff()))
	const allowance = 1.25 // the pass may find gains, which add to the room
	wanted := allowance*room + 1
	if room < 0 || wanted <= 2*t.reach {
		return max(toScaled(wanted, c.places), 0)
	}
	return toScaled(t.reach, c.places)
}

// adaptReach steers the reserve to between a quarter of its limit and the whole.
func (t *task) adaptReach(s pricing) {
	switch {
	case s.outside == nil:
		t.reach /= 8
	case !s.whole:
		t.reach /= 2
	case len(s.edges) < listedPerVertex*t.n/4:
		t.reach = min(2*t.reach+1, float64(t.grid.Span))
	}
}

// medianLoss returns the median of the negated gains, from a sample.
func medianLoss(edges []priced) scaled {
	losses := []scaled{0}
	for i := 0; i < len(edges); i += 1 + len(edges)/weight.SampleSize {
		losses = append(losses, max(-edges[i].gain, 0))
	}
	slices.Sort(losses)
	return losses[len(losses)/2]
}
