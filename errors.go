package maxtsp

import (
	"errors"
	"fmt"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// The causes of a [WeightError].
var (
	// ErrShape is a ragged matrix, points of unlike dimension, or an index or
	// size out of range.
	ErrShape = weight.ErrShape
	// ErrNotFinite is a weight of NaN or +Inf, or a coordinate that is not finite.
	ErrNotFinite = weight.ErrNotFinite
	// ErrAsymmetric is a pair with two weights that differ by more than float32
	// rounding.
	ErrAsymmetric = weight.ErrAsymmetric
	// ErrTooLarge is a weight so large that a tour's weight could overflow.
	ErrTooLarge = weight.ErrTooLarge
)

var (
	// ErrOption is an option that is out of range or contradicts another.
	ErrOption = errors.New("maxtsp: bad option")
	// ErrNoTour says that every tour found uses a forbidden edge.
	ErrNoTour = errors.New("maxtsp: no valid tour found")
	// ErrInfeasible comes with ErrNoTour or ErrOption when it is proved that no
	// tour avoids the forbidden edges and has the required ones.
	ErrInfeasible = errors.New("no valid tour can exist")
)

// WeightError is a fault in the input, and its place. Get it from an error
// with [errors.As], as a *WeightError.
type WeightError struct {
	// Row and Col count from 0. Col is −1 if the fault is in the row as a whole.
	// For points they are the point and the axis, and for an edge its two ends.
	Row, Col int
	// Err wraps ErrShape, ErrNotFinite, ErrAsymmetric or ErrTooLarge.
	Err error
}

func (e *WeightError) Error() string {
	if e.Col == -1 {
		return fmt.Sprintf("maxtsp: row %d: %v", e.Row, e.Err)
	}
	return fmt.Sprintf("maxtsp: row %d, column %d: %v", e.Row, e.Col, e.Err)
}

// Unwrap returns Err.
func (e *WeightError) Unwrap() error { return e.Err }

func publicError(err error) error {
	var fault *weight.Error
	if errors.As(err, &fault) {
		return &WeightError{fault.Row, fault.Col, fault.Err}
	}
	return err
}

func optionError(detail string) error { return fmt.Errorf("%w: %s", ErrOption, detail) }

func contradiction(detail string) error {
	return fmt.Errorf("%w: %s, so %w", ErrOption, detail, ErrInfeasible)
}
