package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// Strong branching tries both sides of many branches for a few pivots, and of the
// best of them for more.
var (
	edgeTrials, setTrials    = int(tune("edgeTrials", 16)), int(tune("setTrials", 16))
	finalists                = int(tune("finalists", 4))
	firstPivots, finalPivots = int(tune("firstPivots", 20)), int(tune("finalPivots", 100))
)

// A trial is a branch under consideration.
type trial struct {
	decisions [2]decision
	changes   [2]lp.Bound
	rise      [2]float64 // of the objective, on each side
}

// score favours a branch that raises both sides.
func (b trial) score(gap float64) float64 {
	least := 1e-4 * gap
	return max(b.rise[0], least) * max(b.rise[1], least)
}

func fractional(x float64) bool { return integrality < x && x < 1-integrality }

// branch splits the node so as to lower the bounds of both children most.
func (t *task) branch(support []cuts.Edge, team parallel.Team) {
	trials := t.edgeTrials()
	if len(trials) == 0 {
		t.branchBlindly()
		return
	}
	trace(t, 0)
	w0 := t.work()
	t.age()
	t.dropRows(func(i int) bool { return t.rows[i].idle > 0 })
	trials = t.edgeTrialsAfterSolve(team)
	if len(trials) == 0 {
		t.branchBlindly()
		return
	}
	rows := len(t.rows)
	trials = append(trials, t.setTrials(support, team)...)
	t.rank(trials, firstPivots, team)
	trials = trials[:min(len(trials), finalists)]
	t.rank(trials, finalPivots, team)
	value := t.objectiveOf(0) - t.lp.Objective()
	for side, d := range trials[0].decisions {
		t.children = append(t.children, child{d, value - trials[0].rise[side]})
	}
	t.dropRows(func(i int) bool { return i >= rows })
	stat("strong", t.work()-w0)
	t.finished = true
}

func (t *task) edgeTrialsAfterSolve(team parallel.Team) []trial {
	t.lp.Solve(lp.Limits{Iterations: finalPivots, Stop: team.Stop})
	return t.edgeTrials()
}

// edgeTrials returns branches on the edges whose values are nearest to a half.
func (t *task) edgeTrials() (trials []trial) {
	x, active := t.lp.Values(), t.active()
	var columns []int
	for j, c := range active {
		if c.fixing == free && fractional(x[j]) {
			columns = append(columns, j)
		}
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(math.Abs(x[a]-0.5), math.Abs(x[b]-0.5)) })
	for _, j := range columns[:min(len(columns), edgeTrials)] {
		trials = append(trials, trial{
			decisions: onEdge(active[j].edge),
			changes:   [2]lp.Bound{{Index: j, Lower: 1, Upper: 1}, {Index: j}},
		})
	}
	return trials
}

// setTrials returns branches on sets whose boundary is near 3. It adds a row for
// each, which binds nothing.
func (t *task) setTrials(support []cuts.Edge, team parallel.Team) (trials []trial) {
	sets := cuts.BranchSets(cuts.NewPoint(t.n, support), t.tightCuts(), setTrials)
	if len(sets) == 0 {
		return nil
	}
	first := t.lp.NumRows()
	var subtours []constraint
	for _, set := range sets {
		subtours = append(subtours, constraint{cuts.Cut{Sets: []cuts.Set{set}, RHS: 2}, assumed})
	}
	t.addConstraints(subtours)
	for k, set := range sets {
		two, _ := t.lp.RowBounds(first + k)
		t.lp.SetRowBounds(first+k, two-2, math.Inf(1))
		trials = append(trials, trial{decisions: onSet(set), changes: [2]lp.Bound{
			{IsRow: true, Index: first + k, Lower: two, Upper: two},
			{IsRow: true, Index: first + k, Lower: two + 2, Upper: math.Inf(1)},
		}})
	}
	t.lp.Solve(lp.Limits{Iterations: finalPivots, Stop: team.Stop})
	return trials
}

// rank probes the trials, and sorts them with the best first.
func (t *task) rank(trials []trial, pivots int, team parallel.Team) {
	objective, gap := t.lp.Objective(), max(t.gap(), 1)
	limits := lp.Limits{Iterations: pivots, Cutoff: objective + gap, HasCutoff: true, Stop: team.Stop}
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

// branchBlindly splits a node about which the LP says nothing of use, as when
// floating point is too coarse for the weights. So the search ends whatever the
// LP does.
func (t *task) branchBlindly() {
	stat("blind", 1)
	t.finished = true
	var chosen []cuts.Edge
	degree := make([]int, t.n)
	for _, c := range t.columns {
		if c.fixing == taken {
			chosen = append(chosen, cuts.Edge{U: c.u, V: c.v, X: 1})
			degree[c.u]++
			degree[c.v]++
		}
	}
	e, found := t.undecided(func(p pair) bool { return degree[p.u] < 2 && degree[p.v] < 2 })
	if found && slices.Max(degree) <= 2 {
		for _, d := range onEdge(e) {
			t.children = append(t.children, child{d, float64(t.node.bound)})
		}
		return
	}
	// No edge can join the taken ones, so they are the only tour, if any.
	if order := t.tourOf(chosen); order != nil {
		t.goal.offer(t.grid, order)
	}
}

// undecided returns a free edge that fits, if there is one. It prefers those
// that the LP uses.
func (t *task) undecided(fits func(pair) bool) (e edge, found bool) {
	most := math.Inf(-1)
	for j, c := range t.active() {
		if x := t.lp.Values()[j]; c.fixing == free && fits(c.pair) && (!found || x > most) {
			e, most, found = c.edge, x, true
		}
	}
	if found {
		return e, true
	}
	if i := slices.IndexFunc(t.reserve, func(e edge) bool { return fits(e.pair) }); i >= 0 {
		return t.reserve[i], true
	}
	if t.listed {
		return edge{}, false
	}
	known := t.pairs()
	for u := range cuts.Position(t.n) {
		for v := u + 1; fits(pair{u, u}) && int(v) < t.n; v++ {
			if fits(pair{u, v}) && !known[pair{u, v}] {
				return t.edgeOf(t.vertex[u], t.vertex[v]), true
			}
		}
	}
	return edge{}, false
}
