package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	// Rounds double in length, since a graph goes stale fastest at first, while
	// the penalties move most.
	firstRound, longestRound = 20, 80
	// steering is the share of the newest 1-tree in the direction.
	steering = 0.3
	// halfPaceStep is the step at which the pace has fallen to a half. It goes on
	// falling with the power 1.5 of the steps.
	halfPaceStep = 30
	// meanRecency makes the mean look back over about an eighth of the steps so far.
	meanRecency = 8
	// stallShare is the share of the gap by which a long round must change the
	// bound for another to be worth its time.
	stallShare = 0.002
)

// TwoRounds is the steps of the first two rounds, which are short and gain the most.
const TwoRounds = firstRound + 2*firstRound

// fiveRounds come close to the limit of the bound. A pause before then is no stall.
const fiveRounds = TwoRounds + 3*longestRound

// DefaultSteps is the usual number of steps for n vertices: five rounds, or for a large
// instance fewer, down to two.
func DefaultSteps(n int) int {
	const work = 2_500_000 // steps times vertices, which is about a second
	return min(max(work/n, TwoRounds), fiveRounds)
}

// ascent is a subgradient method with momentum and a falling pace. Its
// penalties jitter about the optimum, and it is their running mean that is
// evaluated. Nothing in it depends on how many steps it will be allowed.
type ascent struct {
	grid    *grid.Grid
	special *specialVertex
	// Any tour in the graph keeps it from leading the penalties off for ever.
	tour   []edge
	target grid.Weight // what that tour weighs

	latest     *evaluation
	lastChange float64 // in the bound, from the evaluation before that one
	allowed    int     // the steps that Tighten has been given in all
	steps      int
	round      int // the length of the next round

	penalties []float64
	mean      []float64
	direction []float64 // a running mean of the 1-trees' excess degrees
	useful    []edge    // the edges that the last round's trees kept coming back to
}

// Tighten tunes the penalties for the given number of further steps, or until
// the bound meets the tour or stalls. Steps come in rounds, which end with an
// evaluation. A round that has begun is finished, at the cost of later calls, so
// it makes no difference how the steps are shared among calls.
//
// The order is the best tour known, and has the required edges.
func (h *HeldKarp) Tighten(order []weight.Vertex, steps int, team parallel.Team) {
	a := h.aimAt(order, team)
	a.allowed += steps
	for a.steps < a.allowed && !a.finished(h.Bound-a.target) {
		graph := a.runRound(h.Bound-a.target, team)
		if !h.endRound(a.mean, graph, team) {
			return
		}
	}
}

// finished reports whether the gap is closed, or the bound has stalled.
func (a *ascent) finished(gap grid.Weight) bool {
	return gap <= 0 || a.steps >= fiveRounds && a.lastChange < stallShare*float64(gap)
}

// aimAt returns the ascent, which from now on measures the gap from the given tour.
func (h *HeldKarp) aimAt(order []weight.Vertex, team parallel.Team) *ascent {
	if h.ascent == nil {
		h.tryZeros(team)
		h.ascent = newAscent(h)
	}
	h.ascent.tour, h.ascent.target = h.special.edgesAlong(h.grid, order), tour.Weight(h.grid, order)
	return h.ascent
}

// tryZeros evaluates no penalties at all, if that might give a better bound.
// Where the cycle cover is loose, its duals can be worse than none.
func (h *HeldKarp) tryZeros(team parallel.Team) {
	// The pool alone gives too low a bound, so it can rule zeros out with no scan.
	zeros := make([]float64, h.grid.Size)
	if h.boundOnPool(h.best.pool, zeros, team.Stop) < h.Bound {
		h.evaluate(zeros, h.best.pool, team)
	}
}

// endRound evaluates the penalties that the next round builds on. It reports false if it was stopped.
func (h *HeldKarp) endRound(penalties []float64, graph []edge, team parallel.Team) bool {
	a, evaluated := h.ascent, h.evaluate(penalties, graph, team)
	if evaluated == nil {
		return false
	}
	a.lastChange = math.Abs(float64(evaluated.bound - a.latest.bound))
	a.latest = evaluated
	return true
}

func newAscent(h *HeldKarp) *ascent {
	return &ascent{
		grid: h.grid, special: &h.special, latest: h.best, round: firstRound,
		penalties: slices.Clone(h.Penalties), mean: slices.Clone(h.Penalties), direction: make([]float64, h.grid.Size),
	}
}

// runRound takes a round of steps on a fresh graph, which it returns. The graph
// and the moves suit the penalties that were evaluated last.
func (a *ascent) runRound(gap grid.Weight, team parallel.Team) (graph []edge) {
	forester := newForester(a.grid, team.Stop)
	penalties := a.latest.penalties
	forests := forester.peel(a.latest.pool, penalties, breadth)
	tree := forester.tree(forests, penalties)
	clusters, finished := newClusters(a.grid, tree, penalties, team.Stop)
	if !finished {
		return nil
	}
	links := linksBetweenClusters(a.grid, clusters, penalties, team)
	graph = union(a.grid.Size, team.Stop, forests, a.useful, links, a.tour)
	moves := newMoves(withoutBonuses(a.grid, graph), tree, clusters, penalties, float64(gap), team)
	if team.Stop() {
		return nil
	}
	a.takeSteps(graph, &moves, forester, team.Stop)
	return graph
}

// withoutBonuses returns a graph as the moves are to judge it. A tree crosses between groups
// whatever their bonus, so that says nothing of how near an edge is to being used.
func withoutBonuses(g *grid.Grid, graph []edge) []edge {
	if g.Groups() == nil {
		return graph
	}
	graph = slices.Clone(graph)
	for i, e := range graph {
		graph[i].weight -= g.Bonus(e.u, e.v)
	}
	return graph
}

// takeSteps runs the steps of a round, and notes which edges they used.
func (a *ascent) takeSteps(graph []edge, moves *moves, forester *forester, stop func() bool) {
	uses := make([]uint8, len(graph)) // no round is long enough to overflow these
	for range a.round {
		chosen := forester.span(graph, a.penalties)
		if stop() {
			return
		}
		for _, position := range chosen {
			uses[position]++
		}
		a.steer(graph, chosen)
		a.step(moves)
	}
	a.round = min(2*a.round, longestRound)
	a.useful = a.useful[:0]
	for i, count := range uses {
		if count > 1 {
			a.useful = append(a.useful, graph[i])
		}
	}
}

// steer turns the direction towards the excess degrees of a 1-tree.
func (a *ascent) steer(graph []edge, tree []int32) {
	share := steering
	if a.steps == 0 {
		share = 1
	}
	// The excess is the degree less 2. The 2 goes here, and count adds the degree.
	for v, d := range a.direction {
		a.direction[v] = float64((1-share)*d) - 2*share
	}
	count := func(e edge) {
		a.direction[e.u] += share
		a.direction[e.v] += share
	}
	for _, position := range tree {
		count(graph[position])
	}
	for _, e := range a.special.bestTwo(a.penalties) {
		count(e)
	}
}

// step moves the penalties along the direction, and updates their mean.
func (a *ascent) step(moves *moves) {
	a.steps++
	age := float64(a.steps) / halfPaceStep
	pace := 1 / (1 + float64(age*math.Sqrt(age)))
	for i := range moves {
		moves[i].move(a.penalties, a.direction, pace)
	}
	limit, share := penaltyLimit(a.grid), min(1, meanRecency/float64(a.steps))
	for v, penalty := range a.penalties {
		a.penalties[v] = min(max(penalty, -limit), limit)
		a.mean[v] += float64(share * (a.penalties[v] - a.mean[v]))
	}
}
