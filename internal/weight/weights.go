// Package weight checks a caller's weights, once, and puts them on a grid of
// integers for the solver.
package weight

import (
	"errors"
	"fmt"
	"math"
)

// The causes of an Error, and ErrStopped for a check that was cut short.
var (
	ErrShape      = errors.New("wrong shape")
	ErrNotFinite  = errors.New("not a finite number")
	ErrAsymmetric = errors.New("not symmetric")
	ErrTooLarge   = errors.New("too large")
	ErrStopped    = errors.New("stopped")
)

// MaxSize keeps the arcs of a sparse graph on the vertices within int32.
const MaxSize = 1 << 24

// Error is a fault in the cell at Row and Col, or in all of Row if Col is −1.
type Error struct {
	Row, Col int
	Err      error
}

func (e *Error) Error() string { return fmt.Sprintf("row %d, column %d: %v", e.Row, e.Col, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

func Fault(row, col int, cause error, detail string) *Error {
	return &Error{row, col, fmt.Errorf("%w: %s", cause, detail)}
}

// Weights are checked weights in the caller's units. One of the four sources
// is set.
type Weights struct {
	Size   int
	Rows   [][]float64 // exactly symmetric
	Copied bool        // whether Rows is our own
	fn     func(i, j int) float64
	Points *Points
	Sparse *Sparse

	// items is the caller's index of each vertex, or nil if they are the same.
	items  []Vertex
	Extent Extent
}

// At returns the weight between two different vertices.
func (w *Weights) At(u, v Vertex) float64 {
	switch {
	case w.Rows != nil:
		return w.Rows[u][v]
	case w.Points != nil:
		return w.Points.weight(u, v)
	case w.Sparse != nil:
		return w.Sparse.weight(u, v)
	}
	return w.fn(int(min(u, v)), int(max(u, v)))
}

// Item returns the caller's index of a vertex.
func (w *Weights) Item(v Vertex) int {
	if w.items == nil {
		return int(v)
	}
	return int(w.items[v])
}

// Least returns a lower bound on the finite weights, +Inf if there are none.
func (w *Weights) Least() float64 { return w.Extent.Low }

// Forbids reports whether any weight is −Inf.
func (w *Weights) Forbids() bool { return w.Extent.Forbidden }

// Costly reports whether a weight may take any time to compute.
func (w *Weights) Costly() bool { return w.fn != nil }

// Visit calls see on each pair u < v, or for a sparse source on each listed
// pair and on one that is absent, with the number of pairs that it stands for.
func (w *Weights) Visit(stop func() bool, see func(u, v Vertex, weight float64, pairs int64)) (finished bool) {
	if w.Sparse != nil {
		return w.Sparse.Visit(stop, see)
	}
	for u := range Vertex(w.Size) {
		if stop() {
			return false
		}
		for v := u + 1; v < Vertex(w.Size); v++ {
			see(u, v, w.At(u, v), 1)
		}
	}
	return true
}

func checkSize(n int) error {
	if n < 0 || n > MaxSize {
		return Fault(n, -1, ErrShape, fmt.Sprintf("the number of items must be from 0 to %d", MaxSize))
	}
	return nil
}

// checkValue lets −Inf pass, since it forbids an edge.
func checkValue(row, col int, w float64) *Error {
	if math.IsNaN(w) || math.IsInf(w, 1) {
		return Fault(row, col, ErrNotFinite, fmt.Sprint(w))
	}
	return nil
}
