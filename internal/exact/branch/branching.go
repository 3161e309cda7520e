package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// Strong branching tries both sides of so many edges, and as many sets, for so many
// pivots. A second, longer trial of the best few made proofs no quicker.
const mostTrials, trialPivots = 16, 20

// A trial is a branch under consideration.
type trial struct {
	decisions [2]decision
	changes   [2]lp.Bound
	rise      [2]float64 // of the objective, on each side
}

// score favours a branch that raises both sides.
func (b trial) score(gap float64) float64 {
	least := 1e-4 * gap // so that a side that does not move leaves the other to decide
	return max(b.rise[0], least) * max(b.rise[1], least)
}

func fractional(x float64) bool { return integrality < x && x < 1-integrality }

// branch splits the node so as to lower the bounds of both children most.
func (t *task) branch(support []cuts.Edge, team parallel.Team) {
	sets := cuts.BranchSets(t.point.Load(support), t.tightCuts(), mostTrials)
	t.age()
	t.dropRows(func(i int) bool { return t.rows[i].idle > 0 })
	ownRows := len(t.rows)
	setTrials := t.setTrials(sets)
	// The basis is still optimal, but after a change only a solve gives its values.
	t.lp.Solve(lp.Limits{Iterations: mostTrials * trialPivots, Stop: team.Stop})
	trials := append(t.edgeTrials(), setTrials...)
	if len(trials) == 0 {
		t.branchWithoutLP()
		return
	}
	t.rank(trials, team)
	for side, d := range trials[0].decisions {
		t.children = append(t.children, child{d, t.value() - trials[0].rise[side]})
	}
	t.dropRows(func(i int) bool { return i >= ownRows })
	t.finished = true
}

// edgeTrials returns branches on the edges whose values are nearest to a half.
func (t *task) edgeTrials() (trials []trial) {
	x, active := t.lp.Values(), t.active()
	columns := make([]int, 0, t.n)
	for j, c := range active {
		if c.fixing == free && fractional(x[j]) {
			columns = append(columns, j)
		}
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(math.Abs(x[a]-0.5), math.Abs(x[b]-0.5)) })
	for _, j := range columns[:min(len(columns), mostTrials)] {
		trials = append(trials, trial{
			decisions: onEdge(active[j].edge),
			changes:   [2]lp.Bound{{Index: j, Lower: 1, Upper: 1}, {Index: j}},
		})
	}
	return trials
}

// setTrials returns a branch on each set. It adds a row for each, which binds
// nothing until a probe moves its bounds, and which branch drops again.
func (t *task) setTrials(sets []cuts.Set) (trials []trial) {
	first := t.lp.NumRows()
	subtours := make([]constraint, 0, len(sets))
	for _, set := range sets {
		subtours = append(subtours, constraint{cuts.Cut{Sets: []cuts.Set{set}, RHS: 2}, assumed})
	}
	t.addConstraints(subtours)
	for k, set := range sets {
		// This is the row's value when the set is crossed twice, in either of its forms.
		twice, _ := t.lp.RowBounds(first + k)
		t.lp.SetRowBounds(first+k, twice-2, math.Inf(1))
		trials = append(trials, trial{decisions: onSet(set), changes: [2]lp.Bound{
			{IsRow: true, Index: first + k, Lower: twice, Upper: twice},
			{IsRow: true, Index: first + k, Lower: twice + 2, Upper: math.Inf(1)},
		}})
	}
	return trials
}

// rank probes the trials, and sorts them with the best first.
func (t *task) rank(trials []trial, team parallel.Team) {
	objective, gap := t.lp.Objective(), max(t.gap(), 1)
	limits := lp.Limits{Iterations: trialPivots, Cutoff: objective + gap, HasCutoff: true, Stop: team.Stop}
	for i := range trials {
		for side := range trials[i].changes {
			if !team.Stop() {
				reached, _ := t.lp.Probe(trials[i].changes[side:side+1], limits)
				trials[i].rise[side] = min(reached-objective, gap)
			}
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(b.score(gap), a.score(gap)) })
}
