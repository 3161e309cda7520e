package factor

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Engine solves the covers and matchings of one grid, and holds the work that
// they share. Its methods may run side by side. Their error is
// blossom.ErrStopped if the team was stopped; any other is a fault in the solver.
type Engine struct {
	// Estimate is of use even if the team was stopped. It is the zero value for
	// listed weights and for a few vertices, which need none.
	Estimate auction.Estimate
	// MaxWork, unless 0, is the arcs after which each blossom solver stops.
	MaxWork int64

	grid *grid.Grid
	team parallel.Team
	core *Core // nil if the team was stopped, or the weights are listed
}

// NewEngine estimates the duals and picks the core.
// It may give the grid shortlists, so nothing else may use the grid meanwhile.
func NewEngine(g *grid.Grid, team parallel.Team) *Engine {
	e := &Engine{grid: g, team: team}
	switch {
	case g.Weights.Listed():
	case g.Size <= mostComplete:
		e.core = completeCore(g, team)
	default:
		g.Shortlist(nil, nil, team)
		e.Estimate = auction.Run(g, team)
		e.core = newCore(g, nil, e.Estimate, team)
	}
	return e
}

// WithTeam returns the same engine with another team, which may stop sooner.
func (e *Engine) WithTeam(team parallel.Team) *Engine {
	return &Engine{e.Estimate, e.MaxWork, e.grid, team, e.core}
}

// Outlook is about how many times as long as NewEngine the cover and the two
// matchings take together. Where scans need no pass over all pairs, the
// auction is so quick that it is a thirtieth of the whole, by measurement.
func (e *Engine) Outlook() float64 {
	const withoutPass = 30
	if e.grid.Passless() {
		return withoutPass
	}
	return 1
}

// Cover returns a heaviest set of cycles that has each vertex once, and has the
// required edges, which form disjoint paths or one whole tour.
func (e *Engine) Cover(required []weight.Pair) (Solution, error) {
	p := Problem{Grid: e.grid, Cover: true, Required: required}
	if n := e.grid.Size; !e.takesAllPairs() {
		p.Tour = tour.NewPaths(n, required).Tour(weight.Shuffled(n))
	}
	return e.solve(p)
}

// Matching returns a heaviest matching, which need not be perfect.
func (e *Engine) Matching() (Solution, error) { return e.solve(Problem{Grid: e.grid}) }

// CrossMatching returns a heaviest matching whose edges join different groups,
// of which there are at least two.
func (e *Engine) CrossMatching(groups []weight.Group) (Solution, error) {
	if e.takesAllPairs() {
		return e.solve(Problem{Grid: e.grid, Groups: groups})
	}
	g, former := e.grid.Regrouped(groups)
	groups = renumber(groups, former)
	between := &Engine{MaxWork: e.MaxWork, grid: g, team: e.team}
	if !g.Weights.Listed() {
		estimate := auction.RunBetween(g, groups, renumber(e.Estimate.Y, former), e.team)
		between.core = newCore(g, groups, estimate, e.team)
	}
	solution, err := between.solve(Problem{Grid: g, Groups: groups})
	if err != nil || former == nil {
		return solution, err
	}
	for i, edge := range solution.Edges {
		solution.Edges[i] = weight.Pair{former[edge[0]], former[edge[1]]}
	}
	for v, y := range slices.Clone(solution.Y) {
		solution.Y[former[v]] = y
	}
	return solution, nil
}

func (e *Engine) takesAllPairs() bool { return e.core != nil && e.core.complete }

func (e *Engine) solve(p Problem) (Solution, error) {
	p.MaxWork = e.MaxWork
	switch {
	case e.grid.Weights.Listed():
		return solveListed(p, e.team)
	case e.core == nil:
		return Solution{}, blossom.ErrStopped
	case e.core.complete:
		return solveComplete(p, e.core, e.team)
	}
	return solveByPricing(p, *e.core, e.team)
}

// renumber lists values by new vertex numbers, given the former ones, if any.
func renumber[T weight.Group | float64](values []T, former []weight.Vertex) []T {
	if former == nil {
		return values
	}
	moved := make([]T, len(former))
	for v, old := range former {
		moved[v] = values[old]
	}
	return moved
}
