package search

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// laneStyles differ, since each finds what the others miss. Long chains of long
// steps suit weights with no structure, and short ones on many candidates suit ties.
var laneStyles = []lk.Style{
	deepStyle,
	{StepSize: 5, Steps: 15, Breadth: landscape.Narrow, Reach: lk.NearReach},
	{StepSize: 3, Steps: 1, Breadth: landscape.Wide, Reach: lk.FarReach},
	{StepSize: 4, Steps: 20, Breadth: landscape.Narrow + 1, Reach: lk.NearReach},
}

const (
	// laneWork is what a lane does between merges. A tiny tour needs less, and a large
	// one more, since a merge takes O(n).
	laneWork                              = 100_000
	mostLanePerVertex, leastLanePerVertex = 125, 25
	// The first turn takes turnPerVertex work for each vertex, up to mostTurnWork.
	turnPerVertex, mostTurnWork = 1000, 20_000_000
	// A later one also takes the work of all the turns before it, over turnDivisor.
	turnDivisor = 4
	// Lanes are added while a turn still has so many steps, in which they trade gains.
	leastSteps = 8
	// They would repeat each other's kicks with fewer than verticesPerLane each, and
	// their tours have at most laneVertices in all, to bound the memory.
	verticesPerLane, laneVertices = 16, 400_000
)

// kicks is the stage of iterated local search. In each step, several lanes kick
// the incumbent side by side, and it takes what is better in each. A turn
// begins with relinking.
type kicks struct {
	lanes            []*lk.Searcher
	earlier, ongoing int64 // the work of past turns, and of this one
}

func (k *kicks) step(f *field, team parallel.Team) (work int64, turnOver bool) {
	if k.ongoing == 0 {
		work = relink(f, team.Stop)
	}
	n := f.size()
	turnWork := min(turnPerVertex*n, mostTurnWork) + k.earlier/turnDivisor
	limits := f.limits(max(min(laneWork, mostLanePerVertex*n), leastLanePerVertex*n), team)
	for i := len(k.lanes); i < laneCount(n, turnWork/limits.Work); i++ {
		k.lanes = append(k.lanes, lk.New(f.landscape, f.incumbent, laneStyles[i%len(laneStyles)], f.rng.Uint64()))
	}
	team.For(len(k.lanes), 1, func(_, i, _ int) {
		k.lanes[i].Load(f.incumbent)
		k.lanes[i].Kick(limits)
	})
	// A stop may leave the first lane with an older tour.
	if merged := k.merge(team); merged.Loss <= f.incumbent.Loss {
		f.incumbent.CopyFrom(merged)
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
	lanes := int(min(steps/leastSteps, n/verticesPerLane, laneVertices/n))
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

func (k *kicks) refresh(*field) { k.lanes = nil }
