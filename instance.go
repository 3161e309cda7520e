package maxtsp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"

	"gonum.org/v1/gonum/mat"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/solve"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// Instance is symmetric weights on the items 0 to n−1, for [SolveContext]. The
// zero value has no items.
//
// An Instance refers to the caller's data, which a solve checks and reads but
// never changes, and which must stay the same while it runs. In every form the
// diagonal is ignored, and a weight of −Inf forbids an edge.
type Instance struct {
	check func(*config, parallel.Team) (*weight.Weights, error)
}

// solve is the way from the caller's terms to the solver's, and back.
func (in Instance) solve(ctx context.Context, source rand.Source, opts []Option) (Result, error) {
	c, err := newConfig(opts)
	if err != nil {
		return Result{}, err
	}
	if in.check == nil {
		in = FromSlice(nil)
	}
	clock, release := solve.StartClock(ctx, c.timeLimit, c.workers)
	defer release()

	run := solve.Run
	weights, err := in.check(&c, clock.Team())
	if errors.Is(err, weight.ErrStopped) {
		run = solve.RunUnchecked
	} else if err != nil {
		return Result{}, publicError(err)
	}
	problem, err := model.New(weights, c.variant)
	if err != nil {
		return Result{}, err
	}
	outcome, err := run(problem, c.settingsFor(problem, source), clock)
	if outcome == nil {
		return Result{}, publicError(err)
	}
	return newResult(problem, *outcome, c.algorithm), err
}

// FromSlice is the instance with the given square matrix.
//
// Mirror cells may differ by float32 rounding, and then the one above the
// diagonal counts. A solve makes at most one copy of the matrix.
func FromSlice(weights [][]float64) Instance {
	return Instance{func(c *config, team parallel.Team) (*weight.Weights, error) {
		return weight.FromMatrix(weights, false, c.sense, team)
	}}
}

// FromMatrix is like [FromSlice] for a gonum matrix.
func FromMatrix(weights mat.Matrix) Instance {
	return Instance{func(c *config, team parallel.Team) (*weight.Weights, error) {
		if isNil(reflect.ValueOf(weights)) {
			return nil, &weight.Error{Col: -1, Err: fmt.Errorf("%w: the matrix is nil", ErrShape)}
		}
		n, columns := weights.Dims()
		if n != columns {
			return nil, &weight.Error{Col: -1, Err: fmt.Errorf("%w: %d values in a matrix of %d rows", ErrShape, columns, n)}
		}
		dense, inPlace := weights.(*mat.Dense)
		if !inPlace && n > 0 {
			dense = mat.DenseCopyOf(weights)
		}
		rows := make([][]float64, n)
		for i := range rows {
			rows[i] = dense.RawRowView(i)
		}
		return weight.FromMatrix(rows, !inPlace, c.sense, team)
	}}
}

// isNil reports whether an interface is nil, or holds a nil pointer.
func isNil(v reflect.Value) bool { return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() }

// FromFunc is the instance on n items in which i and j weigh w(i, j). Nothing
// of size n × n is stored, so w is called some tens of times for each pair.
//
// w is called concurrently, unless [WithWorkers] is 1, and never with i = j. It
// must always give the same weight for the same pair.
func FromFunc(n int, w func(i, j int) float64) Instance {
	return Instance{func(c *config, team parallel.Team) (*weight.Weights, error) {
		return weight.FromFunc(n, w, c.sense, team)
	}}
}

// Metric is a way to weigh a pair of points.
type Metric int

const (
	// Euclidean is the straight-line distance.
	Euclidean Metric = iota
	// RoundedEuclidean rounds it to the nearest integer, and halves up, as
	// TSPLIB's EUC_2D and EUC_3D do.
	RoundedEuclidean
	// CeilEuclidean rounds it up, as TSPLIB's CEIL_2D does.
	CeilEuclidean
)

// FromPoints is the instance whose weights are the distances between points,
// all of the same dimension. The heaviest tour is then the longest. Nothing of
// size n × n is stored.
func FromPoints(points [][]float64, metric Metric) Instance {
	return Instance{func(c *config, team parallel.Team) (*weight.Weights, error) {
		return weight.FromPoints(points, weight.Metric(metric), c.sense, team)
	}}
}

// Edge is a pair of items, in either order, and its weight.
type Edge struct {
	From, To int
	Weight   float64
}

// FromEdges is the instance on n items with the listed weights. Every other
// pair weighs absent: usually 0, or −Inf to forbid it. Memory follows the number
// of edges, not n², and as a rule so does time. A pair may be listed again with the same weight.
func FromEdges(n int, edges []Edge, absent float64) Instance {
	return Instance{func(c *config, team parallel.Team) (*weight.Weights, error) {
		at := func(i int) (from, to int, weight float64) { return edges[i].From, edges[i].To, edges[i].Weight }
		return weight.FromEdges(n, len(edges), at, absent, c.sense, team)
	}}
}
