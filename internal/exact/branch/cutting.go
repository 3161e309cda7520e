package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

const (
	// Cutting ends once a few rounds have together closed only a small share of the gap.
	// The time to a proof hardly changes if the share is three times more or less.
	fewRounds, smallShare = 3, 0.1
	// The root tries harder, as its cuts serve every node. Hard proofs take 1.4 to 3 times
	// as long if it does not.
	rootRounds, rootShare = 6, 0.02
	// A row leaves the LP after so many rounds without a dual, in which pricing has come
	// round twice. A column is shorter, and may stay at zero for twice as long.
	idleLife = 2 * fewRounds
	// A round adds at most baseCuts, and one more for so many vertices, since each row
	// slows the LP. With no limit, proofs took about 8% longer.
	baseCuts, verticesPerCut = 50, 10
	// A cut for so many vertices makes it worth solving, without the costlier stages.
	// Asking for four times as many made the proof of ts225 three times as long.
	verticesPerEnough = 40
)

// cut adds a round of cuts, or finds that they are exhausted.
func (t *task) cut(support []cuts.Edge, team parallel.Team) {
	t.rounds++
	t.objectives = append(t.objectives, t.lp.Objective()-t.objectiveOf(0))
	if t.stalled() {
		t.exhausted = true
		return
	}
	found := t.separate(support, allStages, team)
	// Most small problems need no cuts by parity, so those wait until the root could stall.
	if len(found) == 0 || len(t.objectives) >= rootRounds {
		found = append(found, t.parityCuts(support)...)
	}
	added := t.addCuts(found)
	t.exhausted = !added
}

// cutSubtours adds the subtour cuts that a solution with no fractional edge
// violates, since it offers nothing to branch on. It reports whether there were any.
func (t *task) cutSubtours(support []cuts.Edge, team parallel.Team) bool {
	if slices.ContainsFunc(support, func(e cuts.Edge) bool { return fractional(e.X) }) {
		return false
	}
	added := t.addCuts(t.separate(support, subtourStages, team))
	t.exhausted = !added
	return added
}

func (t *task) stalled() bool {
	share, rounds := smallShare, fewRounds
	if t.node.depth == 0 {
		share, rounds = rootShare, rootRounds
	}
	last := len(t.objectives) - 1
	return last >= rounds && t.objectives[last]-t.objectives[last-rounds] <= share*max(t.gap(), 0)
}

// A stage is some routines that run side by side.
type stage []cuts.Routine

var (
	subtourStages = []stage{{cuts.MinimumCuts}}
	allStages     = []stage{
		{cuts.MinimumCuts, cuts.OddComponents},
		{cuts.Tightening, cuts.Stars, cuts.Teething},
		{cuts.ShrunkBlossoms},
		{cuts.ExactBlossoms},
	}
)

// separate runs the stages in turn, until it has enough cuts.
func (t *task) separate(support []cuts.Edge, stages []stage, team parallel.Team) (best []cuts.Cut) {
	request := cuts.Request{Point: t.point.Load(support), Active: t.tightCuts(), Stop: team.Stop}
	chosen := make([]cuts.Found, 0, baseCuts)
	for _, routines := range stages {
		for _, result := range t.runStage(routines, request, team) {
			chosen = append(chosen, result.found...)
			t.ownWork += visitWork * result.work
		}
		chosen = cuts.Select(chosen, baseCuts+t.n/verticesPerCut)
		if len(chosen) > t.n/verticesPerEnough {
			break
		}
	}
	best = make([]cuts.Cut, len(chosen))
	for i, f := range chosen {
		best[i] = f.Cut
	}
	return best
}

// tightCuts returns the valid cuts whose slack is not basic.
func (t *task) tightCuts() []cuts.Cut {
	tight := make([]cuts.Cut, 0, len(t.rows))
	for i, r := range t.rows {
		if r.role == valid && !t.lp.RowIsBasic(t.n+i) {
			tight = append(tight, r.Cut)
		}
	}
	return tight
}

// addCuts makes rows of the cuts that pass their check. It reports whether any did.
func (t *task) addCuts(unchecked []cuts.Cut) bool {
	constraints := checked(t.n, unchecked)
	if len(constraints) == 0 {
		return false
	}
	t.age()
	t.addConstraints(constraints)
	t.unpriced++
	return true
}

// age removes the rows and columns that have long been of no use. The rows
// of branches never age.
func (t *task) age() {
	active := t.active()
	for j, x := range t.lp.Values() {
		if x > integrality || t.lp.ColumnIsBasic(j) {
			active[j].idle = 0
		} else if active[j].fixing == free {
			active[j].idle++
		}
	}
	for i := range t.rows {
		r := &t.rows[i]
		switch {
		case r.role != valid:
		case t.lp.RowIsBasic(t.n + i):
			r.idle++
		default:
			r.idle = 0
		}
	}
	t.dropRows(func(i int) bool { return t.rows[i].idle >= idleLife })
	t.shelveColumns(func(c column) bool { return c.idle >= 2*idleLife })
}
