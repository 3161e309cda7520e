package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

// checkOrder makes sure that an order has each of n items once, and weighs what was claimed.
// weigh may be nil.
func checkOrder(order []int, n int, claimed float64, weigh func() float64) error {
	if !slices.Equal(slices.Sorted(slices.Values(order)), table.Counting(0, n)) {
		return errors.New("the order does not have every item once")
	}
	if weigh == nil {
		return nil
	}
	if sum := weigh(); math.Abs(sum-claimed) > 1e-9*math.Abs(sum) {
		return fmt.Errorf("the order weighs %v, and not %v", sum, claimed)
	}
	return nil
}

// cosineDistance is written as a caller would, and shares no code with the solver.
func cosineDistance(one, other []float32) float64 {
	var ab, aa, bb float64
	for axis := range one {
		a, b := float64(one[axis]), float64(other[axis])
		ab, aa, bb = ab+a*b, aa+a*a, bb+b*b
	}
	return 1 - ab/math.Sqrt(aa*bb)
}
