package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// explain rewrites the solver's error with the file's lines and labels in
// place of indices.
func explain(err error, d *input.Dataset) error {
	var fault *maxtsp.WeightError
	switch {
	case errors.As(err, &fault):
		return explainWeight(fault, d)
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted before any valid order was found")
	case errors.Is(err, maxtsp.ErrOption):
		return fmt.Errorf("the fixed edges do not fit (items count from 0 here): %s", withoutPrefix(err))
	case errors.Is(err, maxtsp.ErrInfeasible):
		return errors.New("no valid order can exist, as too many pairs are forbidden: allow more of them")
	case errors.Is(err, maxtsp.ErrNoTour):
		return errors.New("no order was found that avoids the forbidden pairs, though one may exist: allow more of them, or search longer with -time")
	}
	return err
}

func explainWeight(fault *maxtsp.WeightError, d *input.Dataset) error {
	i, j, n := fault.Row, fault.Col, len(d.Labels)
	switch {
	case d.Points != nil && i >= 0 && i < n:
		return fmt.Errorf("the point %s lies too far out for distances to be added up: scale the coordinates down", textio.Quote(d.Labels[i]))
	case min(i, j) < 0 || max(i, j) >= n || i == j:
		return fault.Err
	case errors.Is(fault, maxtsp.ErrAsymmetric):
		return d.Asymmetry(i, j)
	case errors.Is(fault, maxtsp.ErrTooLarge):
		return d.Fault(i, j, "is too large for weights to be added up: scale them down, or write -inf to forbid a pair")
	default:
		return d.Fault(i, j, "is not a finite number: give one, or -inf to forbid the pair")
	}
}

func withoutPrefix(err error) string {
	return strings.TrimPrefix(err.Error(), maxtsp.ErrOption.Error()+": ")
}

// checkOrder says by label what the solver would say by index of an initial
// order that breaks the problem's rules. It turns a path that runs backwards.
func checkOrder(s *settings, d *input.Dataset, order []int, start, end int) error {
	n, isOpen := len(order), s.path || s.latency
	name := func(item int) string { return textio.Quote(d.Labels[item]) }
	if s.path && (order[n-1] == start || order[0] == end) {
		slices.Reverse(order)
	}
	if isOpen && start != noItem && order[0] != start {
		return fmt.Errorf("the order starts at %s, but -start is %s: make them agree", name(order[0]), name(start))
	}
	if end != noItem && order[n-1] != end {
		return fmt.Errorf("the order ends at %s, but -end is %s: make them agree", name(order[n-1]), name(end))
	}
	position := make([]int, n)
	for at, item := range order {
		position[item] = at
	}
	for _, edge := range d.Required {
		apart := position[edge[0]] - position[edge[1]]
		if apart = max(apart, -apart); apart > 1 && (isOpen || apart != n-1) {
			return fmt.Errorf("the order lacks the problem's fixed edge between %s and %s", name(edge[0]), name(edge[1]))
		}
	}
	return nil
}
