package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/records"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// featureTimeDivisor leaves most of a time limit to the items, which the caller asked about.
const featureTimeDivisor = 4

func (s *settings) checkBoth() error {
	switch {
	case !s.both:
	case s.input.Metric == "" || s.input.Metric == input.GreatCircle:
		return usagef("-both orders the columns of a table of features: add a -metric other than great-circle")
	case s.records != "":
		return usagef("-records copies each record as it is, so -both does not apply")
	}
	return nil
}

// planBoth tells the writers of -sorted that the features will move, if they can.
func planBoth(s *settings, d *input.Dataset) error {
	src := d.Source
	if !s.both || src == nil {
		return nil
	}
	if src.Holds == input.ItemRows && len(src.Columns) != len(d.Columns) && records.KindOf(s.sorted) != records.NumPy {
		return usagef("-both cannot move features that share a cell: write -sorted as .npy")
	}
	src.FeatureOrder = table.Counting(0, len(d.Columns))
	return nil
}

// orderFeatures returns the best open path through the features, under the same metric and
// goal as the items. It is nil without -both.
func orderFeatures(ctx context.Context, s *settings, d *input.Dataset) ([]int, error) {
	if !s.both {
		return nil, nil
	}
	features, err := d.OfFeatures()
	if err != nil {
		return nil, err
	}
	options := slices.Concat([]maxtsp.Option{maxtsp.WithEffort(1)}, s.tuning)
	options = append(options, maxtsp.OpenPath(), maxtsp.WithTimeLimit((s.timeLimit+featureTimeDivisor-1)/featureTimeDivisor))
	if s.input.Minimise {
		options = append(options, maxtsp.Minimize())
	}
	if s.paper {
		options = append(options, maxtsp.PaperOnly())
	}
	// A column that is constant or empty is common, and is no reason to fail. Under these
	// metrics, 1 is the distance of two that have nothing to do with each other.
	if s.input.Missing != nil {
		options = append(options, maxtsp.WithMissing(*s.input.Missing))
	} else if slices.Contains([]input.Metric{input.Cosine, input.Correlation, input.Spearman, input.Hamming, input.Jaccard}, d.Metric) {
		options = append(options, maxtsp.WithMissing(1))
	}
	result, err := maxtsp.SolveContext(ctx, newInstance(s, features), rand.NewPCG(s.seed, 0), options...)
	if err != nil && (!errors.Is(err, context.Canceled) || result.Tour == nil) {
		return nil, fmt.Errorf("-both: %w", explain(err, s, features))
	}
	if d.Source != nil {
		d.Source.FeatureOrder = result.Tour
	}
	return result.Tour, nil
}
