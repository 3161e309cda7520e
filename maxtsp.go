package maxtsp

import (
	"context"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// Solve finds a heavy tour of the items 0 to n−1, given the symmetric n × n
// matrix of their weights, and proves a bound on how heavy a tour can be.
//
// The same weights, options and state of rng give the same result, on any number
// of cores, unless there is a time limit. A nil rng is a fixed seed.
//
// A fault in the weights is a [*WeightError], and one in the options is
// [ErrOption]. If forbidden edges leave no tour to be found, it is [ErrNoTour].
func Solve(weights [][]float64, rng rand.Source, opts ...Option) (Result, error) {
	return SolveContext(context.Background(), FromSlice(weights), rng, opts...)
}

// SolveContext is [Solve] for any kind of [Instance]. If ctx is done before the
// solve is, it returns the best result so far together with ctx.Err().
func SolveContext(ctx context.Context, instance Instance, rng rand.Source, opts ...Option) (Result, error) {
	c, err := newConfig(opts)
	if err != nil {
		return Result{}, err
	}
	return solve(newClock(ctx, c), instance, rng, c)
}

// approximate is the paper's algorithm, with the steps of its Figure 1. The
// error is errStopped if the team was stopped.
func (r *run) approximate(team parallel.Team) error {
	r.report("duals")
	r.grid.Pack(team)
	engine, err := r.prepare(team)
	if err != nil {
		return err
	}

	// Step 1: C, M and M′.
	r.report("cover")
	s := structure{weight: func(u, v int) int64 { return int64(r.grid.At(weight.Vertex(u), weight.Vertex(v))) }}
	var coverErr, matchingErr error
	team.Do(func() {
		if s.cycles, coverErr = r.cycleCover(engine); coverErr == nil && r.algorithm != Serdyukov {
			s.crossMate, coverErr = r.crossMatching(s.cycles, engine)
		}
	}, func() {
		s.mate, matchingErr = r.matching(engine)
	})
	if r.cover != nil {
		r.tighten(r.coverWeight + r.noise())
	}
	if coverErr != nil {
		return coverErr
	} else if matchingErr != nil {
		return matchingErr
	}

	r.report("tours")
	if len(s.cycles) == 1 {
		r.takeCover(s.cycles[0])
		return nil
	}
	opened, inside, err := r.pathsOfT1(s, team)
	if err != nil {
		return err
	}
	r.tighten(r.paperBound(s, inside) + 3*r.noise())

	// Steps 2 to 7: move edges from C to M, and from M′ to C.
	var d draw
	switch r.algorithm {
	case ChenWang:
		d, err = s.chenWang(r.rng)
	case HassinRubinstein:
		d, err = s.hassinRubinstein(r.rng)
	case Serdyukov:
		d = s.serdyukov()
	}
	if err != nil {
		return err
	}
	r.paper.CrossKept = r.sum(d.crossKept)

	// Step 8, and the heaviest of the three.
	return r.completeTours([3][]edge{opened, d.fromCover, d.fromMatching}, team)
}
