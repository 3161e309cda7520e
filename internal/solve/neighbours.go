package solve

import (
	"math"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/neighbours"
)

// A large table is solved on a graph of neighbours, with any other pair computed when a
// tour needs it. The paper's exact cover and matchings would take tens of passes over all
// pairs, and are left out. A bound takes one such pass, and without it stays loose: what
// holds for the graph says nothing of the table.

const (
	// Further rounds of the search shorten the order of word vectors by a few thousandths.
	neighbourRounds = 7
	// Before a pass over all pairs, the search gets a round for each so many rows, and then
	// weighs about an eighth of the pairs. A pair that it misses loosens the pass's bound.
	rowsPerRound = 1 << 15
	// tableWrapUp is the time kept back for each row, to finish and weigh the order. It
	// suits rows of a few hundred columns.
	tableWrapUp = 2 * time.Microsecond
)

// largeTable returns the table if it is to be solved from its neighbours, and otherwise nil.
func (r run) largeTable() *weight.TableRows {
	table, isTable := r.grid.Rows().(*weight.TableRows)
	if !isTable || table.Cells() == nil || r.PaperOnly || r.objective != (tourObjective{}) {
		return nil
	}
	return table
}

// neighboursFirst is the schedule for a largeTable.
func (r run) neighboursFirst(table *weight.TableRows) error {
	r.clock = r.clock.less(tableWrapUp * time.Duration(table.Len()))
	r.proofTime = table.PassWork() // until a pass has been made
	graph, err := r.orderByNeighbours(table, r.roundsFor(table))
	if err != nil {
		return err
	}
	if !r.affordsPass(table) {
		r.searchAmong(graph)
		r.noteIfTourIsOptimal()
		return nil
	}
	r.passOverAllPairs(table, graph) // the 1-tree bound, and the pairs that were missed
	r.search(r.warm.guide, 0)        // a local optimum
	r.ascendNear()                   // better penalties, which the shortlists still serve
	r.ascend(r.ascentSteps())        // and still better ones, for which more pairs are weighed again
	return r.improve(r.newRounds(&lpProver{run: r}))
}

// roundsFor returns the most rounds of the search for neighbours.
func (r run) roundsFor(table *weight.TableRows) int {
	switch {
	case r.affordsPass(table):
		return max(neighbourRounds, table.Len()/rowsPerRound)
	case r.clock.timed() && r.Effort == nil:
		return math.MaxInt // nothing else gains as much from the time
	}
	return neighbourRounds
}

// affordsPass reports whether to make a pass over all pairs. Under a time limit that
// depends on the time left, so the answer can change from yes to no.
func (r run) affordsPass(table *weight.TableRows) bool {
	if r.clock.timed() {
		return !r.clock.expired() && table.TimePass(r.clock.Team()).Seconds() <= mostTime*r.clock.left().Seconds()
	}
	return r.Gap != nil || table.Len() <= r.PassSize
}

// passOverAllPairs makes shortlists under penalties that were tuned on the graph, and
// from them the 1-tree of the whole table. If it is cut short, it proves nothing.
func (r run) passOverAllPairs(table *weight.TableRows, graph neighbours.Graph) {
	draft := r.draftOn(graph)
	if draft == nil {
		return
	}
	draft.Tighten(r.tour, bound.TwoRounds, r.clock.part((1-mostTime)/2)) // in half of what the pass leaves
	r.report("proof")
	team, penalties := r.clock.Team(), draft.Penalties()
	r.grid.ShortlistAt(penalties, team)
	table.DropScreen() // the 1-tree makes again what it needs of it
	if r.warm.heldKarp = bound.NewHeldKarp(r.grid, r.problem.Required, penalties, team); r.warm.heldKarp != nil {
		r.proofTime = 0
		r.tighten(r.warm.heldKarp.Bound)
		r.warm.guide = r.warm.heldKarp.Candidates(team)
	}
}

// ascendNear is the first round of ascend, at far less cost.
func (r run) ascendNear() {
	heldKarp := r.warm.heldKarp
	if heldKarp == nil || r.settled() {
		return
	}
	r.report("bound")
	heldKarp.TightenNear(r.tour, r.clock.part(halfTime))
	r.tighten(heldKarp.Bound)
}

// searchAmong takes the tour to a local optimum of the general search, which gains the
// most where the rows have few dimensions in effect. It goes on if more than the
// default was asked for, or if the tour has a forbidden edge.
func (r run) searchAmong(graph neighbours.Graph) {
	draft := r.draftOn(graph)
	if draft == nil {
		return
	}
	guide, effort := draft.Candidates(r.clock.Team()), r.effort()
	if r.score.Invalid == 0 {
		effort = max(effort-1, 0)
	}
	r.search(guide, counted(effort*float64(search.DefaultWork(r.grid.Size))))
}

// draftOn starts an ascent on the graph alone, from its prices. It returns nil if there
// is no need or no time for more.
func (r run) draftOn(graph neighbours.Graph) *bound.Draft {
	if r.settled() || r.clock.expired() {
		return nil
	}
	ofDummies := make([]float64, r.grid.Size-len(graph.Prices))
	penalties := slices.Concat(graph.Prices, ofDummies)
	return bound.NewDraft(r.grid, r.problem.Required, penalties, graph.Pairs, r.tour, r.clock.Team())
}

// orderByNeighbours offers tours that take about linear time. It returns the graph that
// they came from, which is of no use if the clock has expired.
func (r run) orderByNeighbours(table *weight.TableRows, rounds int) (neighbours.Graph, error) {
	r.tighten(r.grid.QuickBound())
	if r.warm.initial != nil {
		r.offerTour(r.problem.TourOf(r.warm.initial))
	}
	graph, team := r.findNeighbours(table, rounds), r.clock.Team()
	r.report("tours")
	paths := tour.NewPaths(r.grid.Size, r.problem.Required)
	paths.JoinAlong(graph)
	graph.Edges = append(graph.Edges, paths.JoinEnds(table, team)...)
	r.offerTour(paths.Tour(nil))
	if r.settled() || !neighbours.Weigh(graph.Edges, table, team) {
		return graph, nil
	}
	withoutCopies, err := r.tourOfDistinctRows(table, graph)
	if err != nil {
		return graph, err
	}
	r.offerTour(withoutCopies)
	r.solveSubgraph(table, graph.Edges)
	return graph, nil
}

// findNeighbours searches the table, or chooses among the caller's neighbours if there are any.
func (r run) findNeighbours(table *weight.TableRows, rounds int) neighbours.Graph {
	r.report("neighbours")
	team := r.clock.part(mostTime)
	if r.Neighbours == nil {
		defer table.DropScreen()
		return neighbours.Find(table, rounds, candidates.Wide, team)
	}
	var edges []neighbours.Edge
	for i, j := range r.Neighbours {
		edges = append(edges, neighbours.Edge{Pair: weight.Pair{r.problem.VertexOf(i), r.problem.VertexOf(j)}})
	}
	neighbours.Weigh(edges, table, team) // an edge that is left at 0 comes last
	return neighbours.Choose(table, edges, candidates.Wide, r.clock.Team())
}
