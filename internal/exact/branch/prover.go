package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Problem is the tours of a grid through some required edges, and what is known
// of them already.
type Problem struct {
	Grid     *grid.Grid // of three or more vertices
	Required [][2]weight.Vertex
	// Candidates, if not nil, has each vertex's likely partners, the best first.
	Candidates [][]weight.Vertex
	// Penalties, if not nil, make w(u,v) − penalty(u) − penalty(v) alike on good edges.
	Penalties []float64
	// Tour has the required edges. The better it is, the faster the proof.
	Tour []weight.Vertex
}

// Budget says when a run ends, unless its team is stopped first.
type Budget struct {
	// Work is counted in units of about a nanosecond. The last step may exceed it.
	Work int64
	// Slack is how far above the best tour the bound may stay.
	Slack grid.Weight
	// Floor is a weight at or below which tours are of no interest.
	Floor grid.Weight
}

// Report is the state of a proof.
type Report struct {
	// Bound is a weight that no tour exceeds. It never rises.
	Bound grid.Weight
	// Tour is the heaviest one known. It must not be changed.
	Tour   []weight.Vertex
	Weight grid.Weight
	// Done says that Bound is at most Weight + Slack, or at most Floor.
	Done bool
	// Work is what this run has spent.
	Work int64
	// Nodes counts those that all runs have finished. The first is the root.
	Nodes int
}

// A Prover is a proof in progress. Its results depend on the calls made, and not
// on the number of workers.
type Prover struct {
	problem Problem
	in      *instance // made by the first run
	goal    goal
	bound   grid.Weight

	tree     tree
	spare    []*workspace // of finished tasks
	tasks    []*task
	parity   *parityFinder
	guidance candidates.Set

	nodes int
	work  int64
	// nextSearch is the work at which a search for a better tour is due.
	nextSearch int64
}

const (
	// lanes is how many tasks run side by side. The result depends on it, so it
	// does not follow the workers. More would work on nodes that a better tour is about to close.
	lanes = 4
	// turnWork is the most that a task does before all share what they have found: some
	// tenths of a second, and more than most nodes take.
	turnWork = 200_000_000
)

// New returns a prover that has done no work yet.
func New(p Problem) *Prover {
	p.Tour = slices.Clone(p.Tour)
	return &Prover{
		problem: p,
		goal:    goal{tour: p.Tour, weight: tour.Weight(p.Grid, p.Tour)},
		bound:   grid.Weight(p.Grid.Size) * p.Grid.Span,
		tree:    tree{limit: openMemory},
		// A proof that takes less work than a search does gets none.
		nextSearch: searchWork(p.Grid.Size),
	}
}

// Offer takes a tour through the required edges, if it is heavier than the best.
func (p *Prover) Offer(order []weight.Vertex) { p.goal.offer(p.problem.Grid, slices.Clone(order)) }

// Run goes on with the proof.
func (p *Prover) Run(b Budget, team parallel.Team) Report {
	p.goal.slack, p.goal.floor = b.Slack, b.Floor
	start := p.work
	for !p.done() && p.work-start < b.Work && !team.Stop() {
		p.startTasks()
		p.runTasks(b.Work-(p.work-start), team)
		p.updateBound()
	}
	return Report{Bound: p.bound, Tour: p.goal.tour, Weight: p.goal.weight, Done: p.done(), Work: p.work - start, Nodes: p.nodes}
}

// Candidates returns the partners of each vertex that the root's linear programme
// favours. They are nil until that has been priced.
func (p *Prover) Candidates() [][]weight.Vertex { return p.guidance.Partners }

func (p *Prover) done() bool { return p.bound <= p.goal.cutoff() }

// openRoot begins the search. It begins it again if an earlier run, which asked
// for less, has discarded tours that are now of interest.
func (p *Prover) openRoot() {
	if p.in == nil {
		p.problem.Tour = p.goal.tour
		p.in = newInstance(p.problem)
	}
	root := newRoot(p.in, p.problem.Candidates, p.problem.Penalties)
	p.parity = newParityFinder(p.in, root.columns, p.problem.Penalties)
	p.tree.discarded = 0
	p.tree.push(node{saved: &saved{subproblem: root, bytes: root.bytes()}, bound: p.bound})
}

// startTasks fills the idle lanes.
func (p *Prover) startTasks() {
	if len(p.tasks) == 0 && len(p.tree.open) == 0 {
		p.openRoot()
	}
	for len(p.tasks) < lanes && len(p.tree.open) > 0 {
		p.tasks = append(p.tasks, p.newTask())
	}
}

// newTask takes the next open node. Its LP is not yet built.
func (p *Prover) newTask() *task {
	if len(p.spare) == 0 {
		p.spare = append(p.spare, newWorkspace(p.in.n))
	}
	spare := p.spare[len(p.spare)-1]
	p.spare = p.spare[:len(p.spare)-1]
	n := p.tree.pop()
	return &task{relaxation: newRelaxation(p.in, n.subproblem(), spare), node: n, goal: p.goal, parity: p.parity}
}

// runTasks gives each task a turn, and then gathers their findings in a fixed order.
// Only the first may search for a tour.
func (p *Prover) runTasks(work int64, team parallel.Team) {
	turn := min(work/int64(len(p.tasks)), turnWork) + 1
	team.Each(len(p.tasks), func(i int) {
		t := p.tasks[i]
		t.goal, t.maySearch = p.goal, i == 0 && p.work >= p.nextSearch
		t.advance(turn, team)
	})
	for _, t := range p.tasks {
		p.gather(t)
	}
	p.tasks = slices.DeleteFunc(p.tasks, func(t *task) bool { return t.finished })
}

// gather takes a task's findings. If it has finished, its children replace its node.
func (p *Prover) gather(t *task) {
	if t.goal.weight > p.goal.weight {
		p.goal = t.goal
	}
	p.tree.discarded = max(p.tree.discarded, t.discarded)
	if t.guidance.Partners != nil {
		p.guidance = t.guidance
	}
	p.work += t.work() - t.reported
	if t.searched {
		p.nextSearch = p.work + searchSpacing*searchWork(p.in.n)
	}
	t.reported, t.findings = t.work(), findings{}
	if !t.finished {
		return
	}
	p.nodes++
	if t.children != nil {
		t.saveBasis()
		p.tree.split(t.node, t.with(nil), t.children)
	}
	p.tree.release(t.node)
	p.spare = append(p.spare, t.workspace)
}

// updateBound rests on the package's invariant: every tour heavier than the best is
// in an open node, in a task, or among those discarded.
func (p *Prover) updateBound() {
	p.tree.prune(p.goal.cutoff())
	bound := max(p.goal.weight, p.tree.bound())
	for _, t := range p.tasks {
		bound = max(bound, t.node.bound)
	}
	p.bound = min(p.bound, bound)
}
