package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// This file decides when a pass over all pairs is made, and how much it asks for.
// None of it bears on whether a bound is true.

// passSpacing is the work until the next pass is due, over that of the last. So passes
// take about a fifth of the time.
const passSpacing = 4

// pass surveys all pairs. If far too many are within reach, as among ties, it asks
// only for those with a gain, and if need be only for a few of those.
func (t *task) pass(c *certificate, reach scaled, team parallel.Team) survey {
	start, known := t.work(), t.pairs()
	s := c.surveyAll(t.instance, known, reach, team)
	t.ownWork += s.work
	t.adaptReach(s)
	if s.outside == nil && reach > 0 {
		s = c.surveyAll(t.instance, known, 0, team)
		t.ownWork += s.work
	}
	if s.outside == nil {
		s = c.surveyBest(t.instance, known, team)
		t.ownWork += s.work
	}
	t.nextPass = t.work() + passSpacing*(t.work()-start)
	return s
}

// chooseReach says how far below zero a pass should look. If it can afford to
// look as far as the room, no later pass is needed.
func (t *task) chooseReach(c *certificate, reserve survey) scaled {
	if t.reach == 0 {
		t.reach = c.float(medianLoss(reserve.edges))
	}
	room := c.float(c.ceiling(t.columns, reserve.outside).room(t.goal.cutoff()))
	// The pass may find gains, which add to the room, so it looks further.
	if room < t.reach {
		return max(toScaled(2*room+1, c.places), 0)
	}
	return toScaled(t.reach, c.places)
}

// adaptReach steers the reserve to between a quarter of its limit and the whole.
func (t *task) adaptReach(s survey) {
	switch {
	case s.outside == nil:
		t.reach /= 8
	case !s.whole:
		t.reach /= 2
	case len(s.edges) < listedPerVertex*t.n/4:
		t.reach = min(2*t.reach+1, float64(t.grid.Span))
	}
}

// medianLoss returns the median of the negated gains.
func medianLoss(edges []priced) scaled {
	losses := make([]scaled, 1, 1+len(edges))
	for _, e := range edges {
		losses = append(losses, max(-e.gain, 0))
	}
	slices.Sort(losses)
	return losses[len(losses)/2]
}
