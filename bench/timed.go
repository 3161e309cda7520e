package main

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// timed is the quality of short tours under a time limit.
func (b *bench) timed(r *report) {
	seeds := b.seedCount(1)
	row := func(s subject, seconds, mostAbove float64) (series, error) {
		j := job{Subject: s, Limit: b.limit(seconds)}
		runs, err := b.runSeeds(j, seeds)
		if err == nil {
			shortfall := s.shortfall(runs.worstWeight)
			r.row(s.row(cell("%g", j.Limit), percentCell(shortfall), gapCell(runs.loosest), cell("%.1f", runs.meanSeconds))...)
			r.atMost(fmt.Sprintf("%% above the best known after %g s", seconds), mostAbove, s.Name, shortfall)
			r.holdsLimit(j, runs.mostSeconds)
		}
		return runs, err
	}

	r.table("instance", "items", "limit, s", "above the best known", "proven gap", "seconds")
	var shortfalls []float64
	isMedium := func(s subject) bool { return s.Minimised && !s.Directed && s.Items >= 1000 && s.Items <= mediumSize }
	r.each(b.withFiles(isMedium, b.lightest("clusters", 3000)), func(s subject) error {
		runs, err := row(s, 8, 0.1)
		if err == nil && s.isFile() {
			shortfalls = append(shortfalls, s.shortfall(runs.meanWeight))
		}
		return err
	})
	for _, large := range []struct {
		name               string
		seconds, mostAbove float64
	}{{"usa13509-min", 15, 0.13}, {"pla85900-min", 60, 0.2}} {
		r.each(b.withFiles(named(large.name)), func(s subject) error {
			_, err := row(s, large.seconds, large.mostAbove)
			return err
		})
	}
	r.saySeeds(seeds)
	if shortfalls != nil {
		r.atMost("% above the best known after 8 s", 0.02, "on average", stat.Mean(shortfalls, nil))
	}
}

// holdsLimit requires a solve to end within a tenth of its time limit and 0.1 s after it.
func (r *report) holdsLimit(j job, seconds float64) {
	row := fmt.Sprintf("%s at %.3g s:", j.Subject.Name, j.Limit)
	r.atMost("overrun of a time limit, as a share of 10% and 0.1 s", 1, row, (seconds-j.Limit)/(0.1*j.Limit+0.1))
}

// timeLimits tries limits that fall in every phase.
func (b *bench) timeLimits(r *report) {
	limits := []float64{0.001, 0.01, 0.05, 0.2, 0.7, 2}
	if b.quick {
		limits = limits[:3]
	}
	r.table("instance", "items", "goal", "worst overrun, ms", "at a limit of, s", "proven gap at the last limit")
	sweep := func(j job, goal string) error {
		worst, worstLimit := math.Inf(-1), 0.0
		var last outcome
		for _, limit := range limits {
			j.Limit = limit
			o, err := b.run(j)
			if err != nil {
				return err
			}
			r.holdsLimit(j, o.Seconds)
			if o.Seconds-limit > worst {
				worst, worstLimit = o.Seconds-limit, limit
			}
			last = o
		}
		r.row(j.Subject.row(goal, cell("%.0f", 1e3*worst), cell("%g", worstLimit), gapCell(last))...)
		return nil
	}
	matrix := b.heaviest("uniform", 5000)
	r.each([]subject{matrix}, func(s subject) error { return sweep(job{Subject: s, Latency: true}, "latency") })
	subjects := b.withFiles(named("nci60-min", "pla85900-max"),
		matrix, b.featureTable("function", 5000, 64), b.featureTable("embeddings", 20_000, 128), b.featureTable("embeddings", 40_000, 300),
		b.lightest("plane", 100_000), b.lightest("plane", 1_000_000), b.heaviest("edge list", 100_000))
	r.each(subjects, func(s subject) error { return sweep(job{Subject: s}, s.goal()) })
}
