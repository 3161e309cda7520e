package solve

import (
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// objective is all that the schedule does otherwise for one model.Objective
// than for another.
type objective interface {
	// share is the part of a tour's ratio that carries over to the objective.
	share() float64
	// provable reports whether any gap can be closed, at any size.
	provable() bool
	// limit turns a bound on every tour into one on the objective, with no scan.
	limit(p *model.Problem, g *grid.Grid, onTour grid.Weight) grid.Weight
	// optimise goes on from the paper's tours, to the end of the solve.
	optimise(r run) error
	// certify hands the proof what the warm start shows of the best order.
	certify(r run)
}

func objectiveOf(p *model.Problem) objective {
	if p.Objective == (model.Latency{}) {
		return latencyObjective{}
	}
	return tourObjective{}
}

// tourObjective is for closed tours, and for paths, which are tours to the solver.
type tourObjective struct{}

func (tourObjective) share() float64 { return 1 }

func (tourObjective) provable() bool { return true }

func (tourObjective) limit(_ *model.Problem, _ *grid.Grid, onTour grid.Weight) grid.Weight {
	return onTour
}

func (tourObjective) certify(r run) { r.noteIfTourIsOptimal() }
