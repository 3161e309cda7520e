package search

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// laneStyles differ, since each finds what the other misses. Single steps on many
// candidates suit ties.
var laneStyles = []lk.Style{deepStyle, {Steps: 1, Breadth: landscape.Wide}}

const (
	// laneWork, times n, is what a lane does between merges. A merge takes about n.
	laneWork = 50
	// A turn also takes the work of all before it, over turnDivisor, so that it grows.
	turnDivisor = 4
	// Lanes are added while a turn still has so many steps, in which they trade gains.
	leastSteps = 8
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
	allowed := turnWork*n + k.earlier/turnDivisor
	limits := f.limits(laneWork*n, team)
	for i := len(k.lanes); i < laneCount(n, allowed/limits.Work); i++ {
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
	if k.ongoing < allowed {
		return work, false
	}
	k.earlier, k.ongoing = k.earlier+k.ongoing, 0
	return work, true
}

// laneCount is the number of lanes for a turn in which one lane could take so many
// steps. The result depends on it, so it follows the work and not the workers: the
// longer a search runs, the more cores it can use. More than √n would repeat each other's kicks.
func laneCount(n, steps int64) int {
	lanes := int(min(steps/leastSteps, int64(math.Sqrt(float64(n))), mostVertices/n))
	return max(lanes-lanes%sideBySide, sideBySide)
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
