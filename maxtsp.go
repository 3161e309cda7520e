package maxtsp

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/h1"
	"github.com/maxtsp/maxtsp/internal/solve"
)

// Solve finds a heavy tour of the items 0 to n−1, given the n × n matrix of their
// weights, and proves a bound on how heavy a tour can be. The matrix must be
// symmetric, unless the solve is [Directed]. [Minimize] asks for a light tour instead.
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
	return instance.solve(ctx, rng, opts)
}

// approximation is the chosen algorithm, with its parameters.
type approximation struct {
	algorithm  Algorithm
	epsilon    float64
	shortCycle int // K, which follows from epsilon
}

// run is Figure 1 of the paper. It returns what it has reached if it is stopped.
func (a approximation) run(task solve.Task) (found solve.Approximation, err error) {
	// Step 1: the cycle cover C, the matching M, and M′ between the cycles.
	s, found, err := a.findStructure(task)
	if err != nil {
		return found, err
	}
	if len(s.cycles) == 1 {
		return a.takeCover(s, found), nil
	}

	// T1 opens each cycle of C.
	opened, inside, err := a.pathsOfT1(s, task.Team.Stop)
	if err != nil {
		return found, err
	}
	found.Bounds = append(found.Bounds, a.matchingBound(s, inside, task.Grid))

	// Steps 2 to 7 move edges from C to M, and from M′ to C.
	var d draw
	switch a.algorithm {
	case ChenWang:
		d, err = s.chenWang(task.Rand)
	case HassinRubinstein:
		d, err = s.hassinRubinstein(task.Rand)
	case Serdyukov:
		d = s.serdyukov()
	}
	if err != nil {
		return found, err
	}
	found.CrossKept = pairsOf(d.crossKept)

	// Step 8 completes the three tours, of which the heaviest is the answer.
	found.Tours, err = completeTours([3][]edge{opened, d.fromCover, d.fromMatching}, task)
	found.Complete = err == nil
	return found, err
}

// maxDraws is out of reach: a draw succeeds with probability above 1/105, so
// this many fail in a row with probability below 10⁻⁴¹.
const maxDraws = 10_000

var errDrawsExhausted = errors.New("maxtsp: internal error: no draw kept 11/80 of the matching between cycles")

// chenWang runs Steps 2 to 7 until w(M′₇) ≥ 11/80·w(M′). That is the only random
// fact that Theorem 5.2 needs, so its ratio then holds on every run.
func (s structure) chenWang(rng *rand.Rand) (draw, error) {
	d := newDrawing(s, rng)
	components := d.fourCycleComponents() // Step 2
	for range maxDraws {
		d.drawColoured(components)
		if d.keepsShare(11, 80) {
			return d.result(), nil
		}
	}
	return draw{}, errDrawsExhausted
}

// drawColoured is one draw of Steps 3 to 7.
func (d *drawing) drawColoured(components []h1.Component) {
	d.reset()                       // Step 3
	d.processFourCycles(components) // Step 4
	d.processOtherCycles()          // Step 5
	d.addCrossEdges()               // Step 6
	d.breakCycles(d.randomVictim)   // Step 7
}

// ratio is the share of the heaviest tour of n vertices that the algorithm's
// theorem promises. For odd n, a matching misses one of a tour's edges.
func (a approximation) ratio(n int) float64 {
	ratio := [...]float64{
		ChenWang:         251 * (1 - a.epsilon) / (331 - 320*a.epsilon),
		Serdyukov:        3.0 / 4,
		HassinRubinstein: 25 * (1 - a.epsilon) / (33 - 32*a.epsilon),
	}[a.algorithm]
	if n%2 == 1 {
		ratio *= float64(n-1) / float64(n)
	}
	return ratio
}
