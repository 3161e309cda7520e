package solve

import (
	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/exact/branch"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A prover tightens the bound, a little at a time.
type prover interface {
	// advance goes on for some work, in units of about a nanosecond. The tour is
	// the best known, and a bound within slack of its weight is enough.
	advance(best []weight.Vertex, slack grid.Weight, work int64, team parallel.Team) finding
}

// finding is what a prover has to show.
type finding struct {
	bound grid.Weight
	done  bool
	// These are empty unless they are new, and better than what it was given.
	tour       []weight.Vertex
	candidates [][]weight.Vertex
}

// lpProver is branch and cut, which can close any gap.
type lpProver struct {
	run    run
	prover *branch.Prover // nil until there is a tour to start from
	// rooted says that the root's linear programme is final, and so are its candidates.
	rooted bool
}

func (p *lpProver) advance(best []weight.Vertex, slack grid.Weight, work int64, team parallel.Team) finding {
	g := p.run.grid
	if p.prover == nil {
		p.prover = branch.New(branch.Problem{
			Grid: g, Required: p.run.problem.Required, Candidates: p.run.warm.guide.Partners, Penalties: p.run.warm.guide.Penalties, Tour: best,
		})
	}
	p.prover.Offer(best)
	report := p.prover.Run(branch.Budget{Work: work, Slack: slack, Floor: g.HeaviestForbidden(p.run.problem.Terms())}, team)
	found := finding{bound: report.Bound, done: report.Done}
	if report.Weight > tour.Weight(g, best) {
		found.tour = report.Tour
	}
	if !p.rooted && !report.Done && !team.Stop() {
		found.candidates = p.prover.Candidates()
		p.rooted = report.Nodes > 0
	}
	return found
}

// ascentProver goes on with the 1-tree bound, where the linear programme would
// be too large. On 20,000 clustered points it takes the gap from 3.6% to 0.8%.
type ascentProver struct {
	heldKarp *bound.HeldKarp
	size     int
}

// stepWork is about what a step of the ascent takes for each vertex, with its
// share of the evaluations.
const stepWork = 500

func (p ascentProver) advance(best []weight.Vertex, _ grid.Weight, work int64, team parallel.Team) finding {
	p.heldKarp.Tighten(best, int(1+work/stepWork/int64(p.size)), team)
	return finding{bound: p.heldKarp.Bound}
}
