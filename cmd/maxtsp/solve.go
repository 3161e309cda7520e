package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

func solveFile(s *settings, c console) error {
	if err := checkOutputs(s, c); err != nil {
		return err
	}
	var piped bytes.Buffer
	if s.mayCopyInput() {
		c.stdin = io.TeeReader(c.stdin, &piped)
	}
	dataset, err := readProblem(s, c)
	if err != nil {
		return err
	}
	tuneCollectorFor(dataset)
	memoryLimit, omitted, err := planMemory(s, dataset)
	if err != nil {
		return inFile(s.source(), err)
	}
	c.note(s.source(), slices.Concat(dataset.Notes, omitted, adviseOnGoal(s, dataset)))
	notes, err := readGroupsFile(s, dataset)
	if err != nil {
		return err
	}
	c.note("-groups", notes)
	options, err := problemOptions(s, dataset)
	if err = cmp.Or(err, planBoth(s, dataset)); err != nil {
		return err
	}
	givenNeighbors, err := tableNeighbors(s, c, dataset)
	if err != nil {
		return err
	}
	writeSorted, err := planSorted(s, c, dataset, piped.Bytes())
	if err != nil {
		return err
	}

	// Until now there was nothing to save, and Ctrl-C just ended the process.
	ctx, release := c.catchInterrupt()
	defer release()
	report, err := solve(ctx, s, c, dataset, append(options, memoryLimit, givenNeighbors))
	if err != nil {
		return inFile(s.source(), explain(err, s, dataset))
	}
	c.note(s.source(), adviseOnOrder(s, dataset, report))
	// The files come first, as printing to a closed pipe ends the process.
	err = saveFiles(s, c, dataset, report, writeSorted)
	release()
	return errors.Join(err, printReport(s, c, dataset, report))
}

func solve(ctx context.Context, s *settings, c console, d *input.Dataset, options []maxtsp.Option) (tourfile.Report, error) {
	began := time.Now()
	update, stopProgress := c.showSolving(s)
	if c.stderrWidth > 0 {
		options = append(options, maxtsp.WithProgress(update))
	}
	featureOrder, err := orderFeatures(ctx, s, d)
	if err != nil {
		stopProgress()
		return tourfile.Report{}, err
	}
	instance := newInstance(s, d)
	if s.timeLimit > 0 {
		options = append(options, maxtsp.WithTimeLimit(max(1, s.timeLimit-time.Since(began))))
	}
	result, err := maxtsp.SolveContext(ctx, instance, rand.NewPCG(s.seed, 0), options...)
	elapsed := time.Since(began)
	stopProgress()
	if errors.Is(err, context.Canceled) && len(result.Tour) == d.Len() {
		c.warn("interrupted: this is the best order so far")
	} else if err != nil {
		return tourfile.Report{}, err
	}
	report := newReport(result, d.Labels, elapsed)
	report.Groups, report.PathStarts, report.ColumnTour = groupsOf(result, d), result.PathStarts, featureOrder
	for _, feature := range featureOrder {
		report.ColumnLabels = append(report.ColumnLabels, d.Columns[feature])
	}
	return report, nil
}

func newInstance(s *settings, d *input.Dataset) maxtsp.Instance {
	switch {
	case d.Neighbors != nil:
		return handOverLists(s, d)
	case d.Matrix != nil:
		return maxtsp.FromSlice(d.Matrix)
	case d.Edges != nil:
		edges := make([]maxtsp.Edge, len(d.Edges))
		for i, edge := range d.Edges {
			edges[i] = maxtsp.Edge(edge)
		}
		return maxtsp.FromEdges(d.Len(), edges, d.Absent)
	case d.Vectors != nil:
		return fromVectors(d.Vectors, metricOf(d))
	case d.Sparse != nil:
		return maxtsp.FromSparseRows(d.Sparse.Columns, d.Sparse.Starts, d.Sparse.Indices, d.Sparse.Values, metricOf(d))
	case d.Metric != "":
		return maxtsp.FromPoints(d.Points, metricOf(d))
	}
	return maxtsp.FromFunc(d.Len(), d.Distance) // one of those that only TSPLIB has
}

func metricOf(d *input.Dataset) maxtsp.Metric {
	if d.Metric == input.Euclidean && d.HasGaps() {
		return maxtsp.NaNEuclidean
	}
	return map[input.Metric]maxtsp.Metric{
		input.Euclidean:        maxtsp.Euclidean,
		input.RoundedEuclidean: maxtsp.RoundedEuclidean,
		input.CeilEuclidean:    maxtsp.CeilEuclidean,
		input.Manhattan:        maxtsp.Manhattan,
		input.Cosine:           maxtsp.Cosine,
		input.Correlation:      maxtsp.Correlation,
		input.Spearman:         maxtsp.Spearman,
		input.Dot:              maxtsp.Dot,
		input.Hamming:          maxtsp.Hamming,
		input.Jaccard:          maxtsp.Jaccard,
		input.GreatCircle:      maxtsp.GreatCircle,
	}[d.Metric]
}

// goalOptions say which problem is to be solved, and how.
func goalOptions(s *settings, d *input.Dataset) []maxtsp.Option {
	options := append(slices.Clone(s.tuning), maxtsp.WithRequiredEdges(d.Required))
	if s.input.Minimise {
		options = append(options, maxtsp.Minimize())
	}
	if d.Directed {
		options = append(options, maxtsp.Directed())
	}
	if s.input.Metric != "" && s.input.Missing != nil {
		options = append(options, maxtsp.WithMissing(*s.input.Missing))
	}
	if s.paper {
		options = append(options, maxtsp.PaperOnly())
	}
	if s.path {
		options = append(options, maxtsp.OpenPath())
	}
	if s.latency {
		options = append(options, maxtsp.MaxLatency())
	}
	return options
}

// problemOptions adds the flags that name items or files.
func problemOptions(s *settings, d *input.Dataset) ([]maxtsp.Option, error) {
	options := append(goalOptions(s, d), groupOptions(s, d)...)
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
	if start != noItem && start == end && d.Len() > 1 {
		return nil, usagef("-start and -end name the same item: for a tour that comes back to it, give only -start")
	}
	if s.initial == "" {
		return options, nil
	}
	order, err := readOrder(s.initial, d)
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
		N: len(result.Tour), Tour: result.Tour,
		Weight: figure(result.Weight), LowerBound: figure(result.LowerBound), UpperBound: figure(result.UpperBound), Gap: figure(result.Gap),
		Optimal: result.Optimal, Guaranteed: result.Guaranteed, Seconds: elapsed.Seconds(), ProofCoreSeconds: result.ProofTime.Seconds(),
		Paper: tourfile.Paper{
			T1: figure(paper.T1), T2: figure(paper.T2), T3: figure(paper.T3),
			CycleCover: figure(paper.CycleCover), Matching: figure(paper.Matching),
			CrossMatching: figure(paper.CrossMatching), CrossKept: figure(paper.CrossKept),
		},
	}
	if labels != nil {
		report.Labels = make([]string, report.N)
		for position, item := range result.Tour {
			report.Labels[position] = labels[item]
		}
	}
	return report
}
