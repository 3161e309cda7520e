package metric

import (
	"errors"
	"fmt"
)

// The causes of an Error, and ErrStopped for a check that was cut short.
var (
	ErrShape     = errors.New("wrong shape")
	ErrNotFinite = errors.New("not a finite number")
	ErrRange     = errors.New("out of range")
	ErrUndefined = errors.New("no distance")
	ErrStopped   = errors.New("stopped")
)

// none stands for an index that does not apply.
const none = -1

// Error is a fault in a row, in one of its cells, or in a pair of rows.
type Error struct {
	Row     int
	Column  int // −1 unless one cell is at fault
	Partner int // −1 unless a pair is at fault
	Err     error
}

func (e *Error) Error() string {
	switch {
	case e.Partner != none:
		return fmt.Sprintf("rows %d and %d: %v", e.Row, e.Partner, e.Err)
	case e.Column != none:
		return fmt.Sprintf("row %d, column %d: %v", e.Row, e.Column, e.Err)
	}
	return fmt.Sprintf("row %d: %v", e.Row, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

func cellError(row, column int, cause error, detail string) error {
	return &Error{Row: row, Column: column, Partner: none, Err: fmt.Errorf("%w: %s", cause, detail)}
}

func rowError(row int, cause error, detail string) error { return cellError(row, none, cause, detail) }

func pairError(i, j int32, cause error, detail string) error {
	return &Error{Row: int(min(i, j)), Column: none, Partner: int(max(i, j)), Err: fmt.Errorf("%w: %s", cause, detail)}
}
