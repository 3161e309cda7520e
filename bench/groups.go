package main

import (
	_ "embed"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// leafOrderTable has SciPy's figures, as drivers/leaforder.py prints them.
//
//go:embed data/leaforders.tsv
var leafOrderTable string

// leafOrder is the optimal leaf order of the first rows of a table.
type leafOrder struct {
	name           string
	rows           int
	length, spread float64
}

func leafOrders() (orders []leafOrder) {
	for line := range strings.Lines(leafOrderTable) {
		var o leafOrder
		if _, err := fmt.Sscan(line, &o.name, &o.rows, &o.length, &o.spread); err == nil {
			orders = append(orders, o)
		}
	}
	return orders
}

// shape is the groups and paths that a job asks for.
type shape struct {
	Clusters bool
	// GroupSize, if not 0, makes a group of each so many items in turn.
	GroupSize, Paths int
}

func (s shape) options(items int) (options []maxtsp.Option) {
	if s.Clusters {
		options = append(options, maxtsp.WithClusters(0))
	}
	if s.Paths > 0 {
		options = append(options, maxtsp.WithPaths(s.Paths))
	}
	if s.GroupSize > 0 {
		options = append(options, maxtsp.WithGroups(slices.Collect(slices.Chunk(table.Counting(0, items), s.GroupSize))))
	}
	return options
}

// mostSpread is the most rows whose spread is measured, which takes n²/50 distances.
const mostSpread = 10_000

// spread is the mean weight between items that are at most 2% of the items apart.
func spread(order []int, weight func(i, j int) float64) float64 {
	var sum, pairs float64
	for position, item := range order {
		for _, other := range order[position+1 : min(position+1+max(1, len(order)/50), len(order))] {
			sum, pairs = sum+weight(item, other), pairs+1
		}
	}
	return sum / pairs
}

// heatMapSubjects are the tables, and those samples of them that have a leaf order, as open paths.
func (b *bench) heatMapSubjects() (subjects []subject) {
	for _, s := range b.withFiles(subject.isTable, b.featureTable("embeddings", 2000, 64)) {
		s.Open, s.Best, s.Proved = true, math.NaN(), false
		for _, o := range leafOrders() {
			if sample := s; o.name == s.Name && o.rows < s.Items {
				sample.Items = o.rows
				subjects = append(subjects, sample)
			}
		}
		subjects = append(subjects, s)
	}
	return subjects
}

// groups sets -clusters auto beside the optimal leaf order, and beside the solve without it.
func (b *bench) groups(r *report) {
	var lengths, spreads, gaps, slowdowns []float64
	r.details("table", "rows", "length over the leaf order's", "spread over its", "proven gap", "seconds", "without clusters")
	r.each(b.heatMapSubjects(), func(s subject) error {
		grouped, err := b.run(job{Subject: s, Shape: shape{Clusters: true}})
		plain, plainErr := b.run(job{Subject: s})
		if err = errors.Join(err, plainErr); err != nil {
			return err
		}
		name, length, spread := fmt.Sprintf("%s of %d:", s.Name, s.Items), math.NaN(), math.NaN()
		for _, o := range leafOrders() {
			if o.name == s.Name && o.rows == s.Items {
				length, spread = grouped.Weight/o.length, grouped.Spread/o.spread
				lengths, spreads = append(lengths, length), append(spreads, spread)
			}
		}
		r.row(s.row(cell("%.3f", length), cell("%.3f", spread), gapCell(grouped), cell("%.2f", grouped.Seconds), cell("%.2f", plain.Seconds))...)
		gaps, slowdowns = append(gaps, 100*grouped.Gap), append(slowdowns, slowdown(grouped.Seconds, plain.Seconds))
		r.atMost("length over the leaf order's", 0.98, name, length)
		r.atMost("spread over the leaf order's", 1.02, name, spread)
		r.atMost("time over that without clusters", 2, name, slowdown(grouped.Seconds, plain.Seconds))
		r.atMost("proven gap, %", 0.2, name, 100*grouped.Gap)
		return nil
	})
	if lengths != nil {
		length, spread := stat.GeometricMean(lengths, nil), stat.GeometricMean(spreads, nil)
		r.table("", "length over the leaf order's", "spread over its", "time over that without clusters", "proven gap")
		r.row("geometric mean", cell("%.3f", length), cell("%.3f", spread), cell("%.2f", stat.GeometricMean(slowdowns, nil)), "")
		r.row("worst", cell("%.3f", slices.Max(lengths)), cell("%.3f", slices.Max(spreads)), cell("%.2f", slices.Max(slowdowns)), percentCell(slices.Max(gaps)))
		r.atMost("length over the leaf order's, on average", 0.9, "geometric mean", length)
		r.atMost("spread over the leaf order's, on average", 1, "geometric mean", spread)
	}
	r.try("proofs of groups", func() error { return b.proveShapes(r) })
	r.try("a large table", func() error { return b.clusterLargeTable(r) })
}

func (b *bench) proveShapes(r *report) error {
	const items = 45
	var slowest float64
	var count int
	for _, name := range []string{"plane", "uniform", "cliques"} {
		for _, wanted := range []shape{{Clusters: true}, {GroupSize: 2}, {GroupSize: 9}, {Paths: 3}, {Paths: 15}, {GroupSize: 5, Paths: 3}} {
			for _, minimised := range []bool{false, true} {
				s := newSubject(generator, name, items)
				s.Minimised, s.Open = minimised, true
				o, err := b.run(job{Subject: s, Shape: wanted, Allowed: 1})
				if err != nil {
					return err
				}
				r.require("45 items are proved in a second", fmt.Sprintf("%s %s %+v", name, s.goal(), wanted), o.proved())
				slowest, count = max(slowest, o.Seconds), count+1
			}
		}
	}
	r.say("On %d generated problems of %d items with groups, clusters or paths, `-gap 0` takes at most %.2f s.", count, items, slowest)
	return nil
}

func (b *bench) clusterLargeTable(r *report) error {
	s := b.featureTable("embeddings", 100_000, 32)
	s.Open = true
	j := job{Subject: s, Shape: shape{Clusters: true}, Limit: b.limit(40)}
	o, err := b.run(j)
	if err == nil {
		r.say("In %.0f s, %d generated rows of %d columns reach a proven gap of %s, in %.0f MB.", o.Seconds, s.Items, s.Features, gapCell(o), o.Megabytes)
		r.atMost("peak MB for 100,000 rows", 1000, s.Name, o.Megabytes)
	}
	return err
}
