package weight

import (
	"errors"
	"fmt"
	"math"

	"github.com/maxtsp/maxtsp/internal/weight/metric"
)

// The causes of an Error, and ErrStopped for a check that was cut short. Some are
// also causes of a metric.Error.
var (
	ErrShape      = metric.ErrShape
	ErrNotFinite  = metric.ErrNotFinite
	ErrAsymmetric = errors.New("not symmetric")
	ErrTooLarge   = errors.New("too large")
	ErrStopped    = metric.ErrStopped
)

// Error is a fault in the cell at Row and Col, or in all of Row if Col is −1.
// It speaks of the caller's items and the caller's values.
type Error struct {
	Row, Col int
	Err      error
}

func (e *Error) Error() string { return fmt.Sprintf("row %d, column %d: %v", e.Row, e.Col, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// Fault returns the Error that has one of the causes above, and says more.
func Fault(row, col int, cause error, detail string) *Error {
	return &Error{row, col, fmt.Errorf("%w: %s", cause, detail)}
}

func checkSize(n int) error {
	if n < 0 || n > MaxSize {
		return Fault(n, -1, ErrShape, fmt.Sprintf("the number of items must be from 0 to %d", MaxSize))
	}
	return nil
}

// allows reports whether one of the caller's values is finite or forbids an edge.
func (s Sense) allows(w float64) bool { return s.Signed(w) <= math.MaxFloat64 }

func (s Sense) checkValue(row, col int, w float64) *Error {
	if !s.allows(w) {
		return Fault(row, col, ErrNotFinite, fmt.Sprint(w))
	}
	return nil
}
