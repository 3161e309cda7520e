package branch

import (
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A task is the work on one node: it tightens the node's relaxation, until the
// node is closed or has to be split. It can pause after any step. Tasks share
// nothing that changes while they run.
type task struct {
	*relaxation
	node   node
	goal   goal
	parity *parityFinder // or nil

	// objectives has the LP's objective after each round of cuts.
	objectives []float64
	// lowest is the least weight of the LP's solution since cutting last began afresh.
	lowest float64
	// rounds counts all rounds of cuts.
	rounds int
	// unpriced is the rounds of cuts since no edge of the reserve could enter.
	unpriced int
	// nextPass is the work at which a pass over all pairs is due.
	nextPass int64
	// guidedAt is the work at which the root last gave guidance.
	guidedAt int64
	// solvedAt is the count of pivots when a solve last came to an end.
	solvedAt int64
	// exhausted is set once cuts are no longer worth their cost.
	exhausted bool
	// distrust is set once the LP has claimed a bound that could not be certified.
	distrust bool
	// movedOrigin is set once the origin has been moved, which once is enough.
	movedOrigin bool
	// maySearch is whether a search for a better tour is still to come.
	maySearch bool

	findings
	// reported is the work that the prover has been told of.
	reported int64
	finished bool
	// children is the two sides of the branch, if the node was split.
	children []child
}

// findings are what a task has to tell the prover at its next pause.
type findings struct {
	// discarded bounds the tours that have been ruled out.
	discarded grid.Weight
	guidance  candidates.Set
	searched  bool
}

// A child is one side of a branch, with an estimate of its bound.
type child struct {
	decision
	estimate float64
}

// advance works until the task is finished or has done about the given work.
func (t *task) advance(work int64, team parallel.Team) {
	end := t.work() + work
	for !t.finished && t.work() < end && !team.Stop() {
		switch {
		case t.node.bound <= t.goal.cutoff():
			t.close()
		case !t.loaded():
			t.load()
		default:
			t.step(end-t.work(), team)
		}
	}
}

// close ends a task whose bound cannot beat the cutoff.
func (t *task) close() {
	t.discarded = max(t.discarded, t.node.bound)
	t.finished = true
}

// step solves the LP, and acts on the outcome.
func (t *task) step(work int64, team parallel.Team) {
	// A solve may do enough to make its fixed cost small.
	work = max(work, itemWork*int64(t.lp.NumNonzeros()+t.lp.NumColumns()+t.n))
	before := t.lp.Work()
	status := t.lp.Solve(lp.Limits{Work: work, Cutoff: t.cutoffObjective(), HasCutoff: !t.distrust, Stop: team.Stop})
	gaveUp := status == lp.Limit && t.lp.Work()-before < work
	t.ownWork += itemWork * int64(t.n+len(t.columns))
	if status != lp.Limit {
		t.solvedAt = t.lp.Iterations()
	}
	switch {
	case team.Stop(): // the next run solves again, from this basis
	case status == lp.Optimal:
		t.tighten(team)
	case status == lp.CutOff:
		outcome := t.price(t.certify(t.lp.Duals()), true, team)
		t.distrust = outcome == unchanged
	case status == lp.Infeasible:
		outcome := t.price(t.certifyInfeasible(), true, team)
		if outcome == unchanged {
			t.branchWithoutLP()
		}
	case gaveUp || t.cycling():
		t.branchWithoutLP()
	}
}

// cycling reports whether a solve that goes on from step to step will never end.
func (t *task) cycling() bool {
	return t.lp.Iterations()-t.solvedAt > lp.CyclingPivots*int64(t.lp.NumRows()+t.lp.NumColumns())
}

// cutoffObjective is the LP's objective at which a certificate should close the
// node. The margin costs a certificate 2n times itself, and as much again is
// allowed for rounding.
func (t *task) cutoffObjective() float64 {
	return t.objectiveOf(t.goal.cutoff()+1) + 4*float64(t.n)*t.margin()
}

// gap is how far the LP's objective has still to rise.
func (t *task) gap() float64 { return t.cutoffObjective() - t.lp.Objective() }

// mostRounds ends the cutting even if cuts that have aged out keep coming back. It is a
// guard, far above the rounds of a node that makes progress.
const mostRounds = 2000

// tighten takes the next step from an optimal solution of the LP. It cuts, with
// pricing every few rounds, until cuts are exhausted. Then it prices in full,
// searches if it may, and branches. Whatever changes the LP or the goal ends the step.
func (t *task) tighten(team parallel.Team) {
	support := t.support()
	if order := t.tourOf(support); order != nil && t.goal.offer(t.grid, order) {
		return
	}
	t.noteSetback()
	mayCut := t.rounds < mostRounds
	if t.exhausted && mayCut && !t.maySearch && t.cutSubtours(support, team) {
		return
	}
	last := t.exhausted || !mayCut
	if last || t.unpriced >= fewRounds {
		mayPass := last || t.work() >= t.nextPass
		outcome := t.price(t.certify(t.lp.Duals()), mayPass, team)
		if outcome == changed {
			return
		}
		t.unpriced = 0
	}
	switch {
	case !last:
		t.cut(support, team)
	case t.maySearch:
		t.search(support, team)
	default:
		t.branch(support, team)
	}
}

// noteSetback lets cutting begin afresh if new edges have undone much of its gain.
func (t *task) noteSetback() {
	value := t.value()
	if len(t.objectives) > 0 && value-t.lowest > smallShare*t.gap() {
		t.objectives, t.exhausted = nil, false
	}
	if len(t.objectives) == 0 || value < t.lowest {
		t.lowest = value
	}
}
