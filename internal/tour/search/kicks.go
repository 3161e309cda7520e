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
	mostLanePerVertex, leastLanePerVertex = 500, 25
	// The first turn takes turnPerVertex work for each vertex, up to mostTurnWork.
	turnPerVertex, mostTurnWork = 1000, 20_000_000
	// A later one also takes the work of all the turns before it, over turnDivisor.
	turnDivisor = 4
)

// kicks is the stage of iterated local search. In each step, several lanes kick
// the leading tour side by side, and it takes what is better in each. A turn
// begins with relinking.
type kicks struct {
	lanes            []*lk.Searcher
	earlier, ongoing int64 // the work of past turns, and of this one
}

func (k *kicks) step(f *field, team parallel.Team) (work int64, turnOver bool) {
	if k.ongoing == 0 {
		work = relink(f, team.Stop)
	}
	for _, style := range laneStyles[len(k.lanes):] {
		k.lanes = append(k.lanes, lk.New(f.landscape, f.lead, style, f.rng.Uint64()))
	}
	n := f.size()
	limits := f.limits(max(min(laneWork, mostLanePerVertex*n), leastLanePerVertex*n), team)
	loaded := make([]bool, len(k.lanes)) // a stop may leave some lanes with a stale tour
	team.For(len(k.lanes), 1, func(_, i, _ int) {
		k.lanes[i].Load(f.lead)
		k.lanes[i].Kick(limits)
		loaded[i] = true
	})
	merger := k.lanes[0]
	if !loaded[0] {
		return 0, false
	}
	for i, lane := range k.lanes {
		if i > 0 && loaded[i] {
			merger.Absorb(lane.Tour, team.Stop)
		}
	}
	f.lead.CopyFrom(merger.Tour)
	for _, lane := range k.lanes {
		work += lane.TakeWork()
	}
	k.ongoing += work
	if k.ongoing < min(turnPerVertex*n, mostTurnWork)+k.earlier/turnDivisor {
		return work, false
	}
	k.earlier, k.ongoing = k.earlier+k.ongoing, 0
	return work, true
}

func (k *kicks) refresh(*field) { k.lanes = nil }
