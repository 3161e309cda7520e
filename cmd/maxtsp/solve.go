package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

func solveFile(s *settings, c console) error {
	if err := checkOutputs(s); err != nil {
		return err
	}
	dataset, err := readProblem(s, c)
	if err != nil {
		return err
	}
	for _, note := range dataset.Notes {
		c.warn("note: " + s.source() + ": " + note)
	}
	options, err := problemOptions(s, dataset)
	if err != nil {
		return err
	}

	// Until now there was nothing to save, and Ctrl-C just ended the process.
	ctx, release := c.catchInterrupt()
	defer release()
	report, err := solve(ctx, s, c, dataset, options)
	if err != nil {
		return inFile(s.source(), explain(err, dataset))
	}
	// The files come first, as printing to a closed pipe ends the process.
	err = errors.Join(saveOrder(s, report), savePlot(s, dataset, report))
	return errors.Join(err, printReport(s, c, dataset, report))
}

func solve(ctx context.Context, s *settings, c console, d *input.Dataset, options []maxtsp.Option) (tourfile.Report, error) {
	began := time.Now()
	stopProgress := func() {}
	if c.stderrWidth > 0 {
		line := startProgress(c.stderr, c.stderrWidth, progressInterval)
		options, stopProgress = append(options, maxtsp.WithProgress(line.update)), line.stop
	}
	instance := newInstance(ctx, d, s.timeLimit)
	if s.timeLimit > 0 {
		options = append(options, maxtsp.WithTimeLimit(max(1, s.timeLimit-time.Since(began))))
	}
	result, err := maxtsp.SolveContext(ctx, instance, rand.NewPCG(s.seed, 0), options...)
	elapsed := time.Since(began)
	stopProgress()
	if errors.Is(err, context.Canceled) && len(result.Tour) == len(d.Labels) {
		c.warn("interrupted: this is the best order so far")
	} else if err != nil {
		return tourfile.Report{}, err
	}
	return newReport(result, d.Labels, elapsed), nil
}

func newInstance(ctx context.Context, d *input.Dataset, timeLimit time.Duration) maxtsp.Instance {
	switch {
	case d.Matrix != nil:
		return maxtsp.FromSlice(d.Matrix)
	case d.Points == nil:
		edges := make([]maxtsp.Edge, len(d.Edges))
		for i, edge := range d.Edges {
			edges[i] = maxtsp.Edge(edge)
		}
		return maxtsp.FromEdges(len(d.Labels), edges, d.Absent)
	case d.Metric == input.Euclidean:
		return maxtsp.FromPoints(d.Points, maxtsp.Euclidean)
	case d.Metric == input.RoundedEuclidean:
		return maxtsp.FromPoints(d.Points, maxtsp.RoundedEuclidean)
	case d.Metric == input.CeilEuclidean:
		return maxtsp.FromPoints(d.Points, maxtsp.CeilEuclidean)
	}
	if timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, timeLimit/2)
		defer cancel()
	}
	if matrix := d.Tabulate(ctx); matrix != nil {
		return maxtsp.FromSlice(matrix)
	}
	return maxtsp.FromFunc(len(d.Labels), d.Distance)
}

// problemOptions turns the flags that name items or files into options.
func problemOptions(s *settings, d *input.Dataset) ([]maxtsp.Option, error) {
	options := append(slices.Clone(s.tuning), maxtsp.WithRequiredEdges(d.Required))
	if s.paper {
		options = append(options, maxtsp.PaperOnly())
	}
	if s.path {
		options = append(options, maxtsp.OpenPath())
	}
	if s.latency {
		options = append(options, maxtsp.MaxLatency())
	}
	start, err := findItem(d, "-start", s.start)
	if err != nil {
		return nil, err
	}
	end, err := findItem(d, "-end", s.end)
	if err != nil {
		return nil, err
	}
	if start != noItem {
		options = append(options, maxtsp.StartAt(start))
	}
	if end != noItem {
		options = append(options, maxtsp.EndAt(end))
	}
	if start != noItem && start == end && len(d.Labels) > 1 {
		return nil, usagef("-start and -end name the same item: for a tour that comes back to it, give only -start")
	}
	if s.initial == "" {
		return options, nil
	}
	order, err := readOrder(s.initial, d.Labels)
	if err == nil {
		err = checkOrder(s, d, order, start, end)
	}
	return append(options, maxtsp.WithInitialTour(order)), inFile(s.initial, err)
}

const noItem = -1

func findItem(d *input.Dataset, flagName, label string) (int, error) {
	if label == "" {
		return noItem, nil
	}
	item, err := d.Find(label)
	if err != nil {
		return noItem, usageError{fmt.Errorf("%s: %w", flagName, err)}
	}
	return item, nil
}

func newReport(result maxtsp.Result, labels []string, elapsed time.Duration) tourfile.Report {
	type figure = tourfile.Figure
	paper := result.Paper
	report := tourfile.Report{
		N: len(labels), Tour: result.Tour, Labels: make([]string, len(labels)),
		Weight: figure(result.Weight), UpperBound: figure(result.UpperBound), Gap: figure(result.Gap),
		Optimal: result.Optimal, Guaranteed: result.Guaranteed, Seconds: elapsed.Seconds(),
		Paper: tourfile.Paper{
			T1: figure(paper.T1), T2: figure(paper.T2), T3: figure(paper.T3),
			CycleCover: figure(paper.CycleCover), Matching: figure(paper.Matching),
			CrossMatching: figure(paper.CrossMatching), CrossKept: figure(paper.CrossKept),
		},
	}
	for position, item := range result.Tour {
		report.Labels[position] = labels[item]
	}
	return report
}
