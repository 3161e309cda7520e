package search

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// laneStyles differ, since each finds what the others miss. Long chains of long
// steps suit weights with no structure, and short ones on many candidates suit ties.
var laneStyles = []lk.Style{
	deepStyle,
	{StepSize: 5, Steps: 15, Breadth: candidates.Narrow},
	{StepSize: 3, Steps: 1, Breadth: candidates.Wide},
	{StepSize: 4, Steps: 20, Breadth: candidates.Narrow + 1},
}

const (
	// laneWork, times n, is what a lane does between merges, which take O(n).
	laneWork = 50
	// The first turn has so many steps for one lane, and is short beside the default's work.
	firstTurnSteps = 20
	// A later turn also takes the work of all before it over turnDivisor, so turns grow slowly.
	turnDivisor = 4
)

// kicks is the stage of iterated local search. In each step, several lanes kick
// the incumbent side by side, and it takes what is better in each. A turn
// begins with relinking.
type kicks struct {
	lanes            []*lk.Searcher
	earlier, ongoing int64 // the work of past turns, and of this one
}

func (k *kicks) step(st *state, team parallel.Team) (work int64, turnOver bool) {
	if k.ongoing == 0 {
		work = relink(st, team.Stop)
	}
	limits := st.limits(laneWork*st.size(), team)
	turnWork := firstTurnSteps*limits.Work + k.earlier/turnDivisor
	for i := len(k.lanes); i < laneCount(st.size(), turnWork/limits.Work); i++ {
		k.lanes = append(k.lanes, lk.New(st.landscape, st.incumbent, laneStyles[i%len(laneStyles)], st.rng.Uint64()))
	}
	team.For(len(k.lanes), 1, func(_, i, _ int) {
		k.lanes[i].Load(st.incumbent)
		k.lanes[i].Kick(limits)
	})
	// A stop may leave the first lane with an older tour.
	if merged := k.merge(team); merged.Loss <= st.incumbent.Loss {
		st.incumbent.CopyFrom(merged)
	}
	for _, lane := range k.lanes {
		work += lane.TakeWork()
	}
	k.ongoing += work
	if k.ongoing < turnWork {
		return work, false
	}
	k.earlier, k.ongoing = k.earlier+k.ongoing, 0
	return work, true
}

// laneCount is the number of lanes for a turn in which one lane could take so many
// steps. The result depends on it, so it follows the work and not the workers: the
// longer a search runs, the more cores it can use. Each style gets as many lanes.
func laneCount(n, steps int64) int {
	const (
		leastSteps = 8  // in a turn, as the lanes trade their gains between steps
		leastOwn   = 16 // vertices for each lane, or they would repeat each other's kicks
	)
	lanes := int(min(steps/leastSteps, n/leastOwn, mostVertices/n/int64(len(laneStyles))))
	return max(lanes-lanes%len(laneStyles), len(laneStyles))
}

// merge joins the lanes in pairs, and those again, until the first has what is better in each.
func (k *kicks) merge(team parallel.Team) landscape.Tour {
	for apart := 1; apart < len(k.lanes); apart *= 2 {
		team.For(len(k.lanes)-apart, 2*apart, func(_, i, _ int) {
			k.lanes[i].Absorb(k.lanes[i+apart].Tour, team.Stop)
		})
	}
	return k.lanes[0].Tour
}

func (k *kicks) refresh(*state) { k.lanes = nil }
