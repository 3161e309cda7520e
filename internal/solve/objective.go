package solve

import (
	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/exact/subset"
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
	// solveExactly finds the optimum of a small problem.
	solveExactly(s *standing)
	// improve does the default's work on a larger one, or less if less was asked
	// for. Calling overtime does what was asked for beyond that.
	improve(r run, found leads) (overtime func())
	// certify hands the proof what the leads show of the best order.
	certify(r run, found leads)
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

func (tourObjective) solveExactly(s *standing) {
	s.noteIfTourIsOptimal()
	if s.proof.optimal {
		return
	}
	small := s.small(s.problem.Open)
	stops, exists := subset.Tour(small.Weights, small.Required)
	if exists {
		s.offerTour(s.problem.TourOfStops(stops))
	}
	s.proof.byEnumeration(exists)
}

func (tourObjective) improve(r run, found leads) (overtime func()) {
	found = r.descend(found)
	if r.effort() == 0 {
		found = r.ascend(found, 1) // which is one short round
	} else {
		found = r.ascend(found, bound.DefaultSteps(r.grid.Size))
		r.restart(found)
	}
	rounds := r.newRounds(found)
	if rounds == nil {
		r.noteIfTourIsOptimal()
		return func() {}
	}
	rounds.playUntil(min(r.effort(), 1))
	rounds.playUntilValid()
	r.noteIfTourIsOptimal()
	return func() {
		rounds.playUntil(r.effort())
		r.noteIfTourIsOptimal()
	}
}

func (tourObjective) certify(r run, _ leads) { r.noteIfTourIsOptimal() }

func (s *standing) noteIfTourIsOptimal() {
	if s.weight == s.bound {
		s.proof.byGridOptimum(s.grid, s.problem.OrdersOf(s.tour)[0])
	}
}
