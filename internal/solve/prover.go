package solve

import (
	"github.com/maxtsp/maxtsp/internal/exact/branch"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// finding is what a prover has to show.
type finding struct {
	bound grid.Weight
	done  bool
	// These are empty unless they are new, and better than what it was given.
	tour       []weight.Vertex
	candidates [][]weight.Vertex
}

// prover is branch and cut, a little at a time.
type prover struct {
	run  run
	tree *branch.Prover // nil until there is a tour to start from
	// rooted says that the root's linear programme is final, and so are its candidates.
	rooted bool
}

// advance goes on for some work, in units of about a nanosecond. The tour is
// the best known, and a bound within slack of its weight is enough.
func (p *prover) advance(best []weight.Vertex, slack grid.Weight, work int64, team parallel.Team) finding {
	g := p.run.grid
	if p.tree == nil {
		p.tree = branch.New(branch.Problem{
			Grid: g, Required: p.run.problem.Required, Candidates: p.run.warm.guide.Partners, Penalties: p.run.warm.guide.Penalties, Tour: best,
		})
	}
	p.tree.Offer(best)
	report := p.tree.Run(branch.Budget{Work: work, Slack: slack, Floor: g.HeaviestForbidden(p.run.problem.Terms())}, team)
	found := finding{bound: report.Bound, done: report.Done}
	if report.Weight > tour.Weight(g, best) {
		found.tour = report.Tour
	}
	if !p.rooted && !report.Done && !team.Stop() {
		found.candidates = p.tree.Candidates()
		p.rooted = report.Nodes > 0
	}
	return found
}
