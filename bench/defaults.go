package main

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	// defaultSeeds is the usual number of seeds for a default run.
	defaultSeeds = 3
	// mediumSize is the most items for which the quality of a default run has a target.
	mediumSize = 6000
)

// defaultRow runs a subject for some seeds, and adds a row with its shortfall, gap and time.
func (b *bench) defaultRow(r *report, s subject) (series, error) {
	runs, err := b.runSeeds(job{Subject: s}, b.seedCount(defaultSeeds))
	if err == nil {
		r.row(s.row(percentCell(s.shortfall(runs.worstWeight)), gapCell(runs.loosest), cell("%.2f", runs.meanSeconds))...)
	}
	return runs, err
}

func (r *report) saySeeds(count int) {
	if count == 1 {
		r.say("Each row is for one seed.")
		return
	}
	r.say("Each row has the worst tour and the widest gap of %d seeds, and their mean time.", count)
}

// slowdown is our time over the baseline's. Differences of a few milliseconds are
// noise, so shorter times count as that long.
func slowdown(ours, theirs float64) float64 {
	const least = 0.02
	return max(ours, least) / max(theirs, least)
}

// compareTime judges a default run's time, unless it has bought a proof that the baseline lacks.
func (b *bench) compareTime(r *report, s subject, runs series) (baselineRun, error) {
	older, err := b.runBaseline(s)
	if err == nil && (older.Optimal || !runs.loosest.proved()) {
		r.atMost("time over the baseline's, without a new proof", 1.5, s.Name, slowdown(runs.meanSeconds, older.Seconds))
	}
	return older, err
}

// tables is the default run on feature tables.
func (b *bench) tables(r *report) {
	const smallSize = 200
	r.table("table", "rows", "above the best known", "proven gap", "seconds")
	subjects := b.withFiles(subject.isTable, b.featureTable("markers", 1000, 200), b.featureTable("embeddings", 2000, 64))
	r.each(subjects, func(s subject) error {
		runs, err := b.defaultRow(r, s)
		if err != nil {
			return err
		}
		r.atMost("% above the best known", 0.01, s.Name, s.shortfall(runs.worstWeight))
		r.atMost("proven gap, %", 0.25, s.Name, 100*runs.loosest.Gap)
		if s.isFile() && s.Items < smallSize {
			r.require("tables under 200 rows are proved", s.Name, runs.loosest.proved())
		}
		_, err = b.compareTime(r, s, runs)
		return err
	})
	r.saySeeds(b.seedCount(defaultSeeds))
}

// shortest is the default run for the shortest tour.
func (b *bench) shortest(r *report) {
	r.details("instance", "items", "above the optimum", "proven gap", "seconds")
	var shortfalls, seconds []float64
	proved := 0
	isMedium := func(s subject) bool { return s.isShortest() && s.Items <= mediumSize }
	r.each(b.withFiles(isMedium, b.lightest("plane", 1000), b.lightest("clusters", 1000)), func(s subject) error {
		runs, err := b.defaultRow(r, s)
		if err != nil || !s.isFile() {
			return err
		}
		shortfalls, seconds = append(shortfalls, s.shortfall(runs.meanWeight)), append(seconds, runs.meanSeconds)
		if runs.loosest.proved() {
			proved++
		}
		r.atMost("% above the optimum", 0.3, s.Name, s.shortfall(runs.worstWeight))
		_, err = b.compareTime(r, s, runs)
		return err
	})
	if shortfalls != nil {
		mean := stat.Mean(shortfalls, nil)
		r.table("instances", "seeds", "proved optimal", "mean excess", "worst mean excess", "most seconds")
		r.row(fmt.Sprint(len(shortfalls)), fmt.Sprint(b.seedCount(defaultSeeds)), fmt.Sprint(proved), percentCell(mean),
			percentCell(slices.Max(shortfalls)), cell("%.2f", slices.Max(seconds)))
		r.atMost("% above the optimum, on average", 0.08, "TSPLIB", mean)
	}
}

// matrixFamilies are the generated subjects for the heaviest tour.
func (b *bench) matrixFamilies() []subject {
	return []subject{b.heaviest("plane", 1000), b.heaviest("uniform", 1000), b.heaviest("similar", 1000), b.heaviest("cliques", 1000)}
}

// longest is the default run for the heaviest tour, beside LKH's.
func (b *bench) longest(r *report) {
	r.details("instance", "items", "weight", "ahead of LKH by", "proven gap", "seconds", "LKH's seconds")
	seeds := b.seedCount(defaultSeeds)
	var ahead, level, behind int
	var mostSeconds, widestGap float64
	r.each(b.withFiles(subject.isLongest, b.matrixFamilies()...), func(s subject) error {
		runs, err := b.runSeeds(job{Subject: s}, seeds)
		if err != nil {
			return err
		}
		r.row(s.row(cell("%.0f", runs.worstWeight), cell("%.0f", runs.worstWeight-s.LKH), gapCell(runs.loosest),
			cell("%.2f", runs.meanSeconds), cell("%.1f", s.LKHSeconds))...)
		if !s.isFile() {
			return nil
		}
		switch {
		case runs.worstWeight > s.LKH:
			ahead++
		case runs.worstWeight == s.LKH:
			level++
		case runs.worstWeight < s.LKH:
			behind++
		}
		mostSeconds, widestGap = max(mostSeconds, runs.meanSeconds), max(widestGap, runs.loosest.Gap)
		paper := runs.first.Paper
		r.require("the cover and the matching equal the reference", s.Name, paper.CycleCover == s.Cover && paper.Matching == s.Matching)
		r.atMost("weight below LKH's", 0, s.Name, s.LKH-runs.worstWeight)
		older, err := b.compareTime(r, s, runs)
		if err != nil {
			return err
		}
		r.atMost("weight below the baseline's, for the first seed", 0, s.Name, older.Weight-runs.first.Weight)
		return nil
	})
	r.table("seeds", "instances ahead of LKH", "level with it", "behind it", "widest proven gap", "most seconds")
	r.row(fmt.Sprint(seeds), fmt.Sprint(ahead), fmt.Sprint(level), fmt.Sprint(behind), percentCell(100*widestGap), cell("%.2f", mostSeconds))
}
