package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

func (b *bench) scale() error {
	header("instance", "mode", "seconds", "peak MB", "proven gap")
	var outcomes []outcome
	for _, j := range []job{
		{Instance: "pr1002", Runs: 9}, {Instance: "pr2392", Runs: 5}, {Instance: "fnl4461", Runs: 3}, {Instance: "rl5915", Runs: 3},
		{Instance: "usa13509", Runs: 3}, {Instance: "pla85900", Runs: 1, Limit: time.Minute},
	} {
		o, err := b.delegate("", j)
		if err != nil {
			return err
		}
		mode := "paper-only"
		if j.Limit > 0 {
			mode = fmt.Sprintf("limit of %.0f s", j.Limit.Seconds())
		}
		fmt.Printf("| %s | %s | %.3f | %.0f | %s |\n", j.Instance, mode, o.Seconds, o.Megabytes, gapText(o.Gap))
		outcomes = append(outcomes, o)
	}
	pr, usa, pla := outcomes[0], outcomes[4], outcomes[5]
	power := math.Log(usa.Seconds/pr.Seconds) / math.Log(13509.0/1002)
	fmt.Println()
	b.target(power <= 2.2, fmt.Sprintf("from pr1002 to usa13509, time grows no faster than n^2.2: n^%.2f", power))
	b.target(usa.Megabytes < 250, "usa13509 peaks under 250 MB")
	b.target(pla.Seconds <= 66.1 && pla.Megabytes < 1000 && pla.Gap <= 0.001, "pla85900 is back on time, under 1 GB, with a gap of at most 0.1%")
	return nil
}

func (b *bench) graph() error {
	o, err := b.delegate("", job{})
	if err == nil {
		fmt.Println()
		b.target(o.Megabytes < 1000, fmt.Sprintf("a gonum graph of 100,000 nodes, 10 nearest neighbours each, under 1 GB: %.0f MB with the graph, %.1f s, gap %.2f%%",
			o.Megabytes, o.Seconds, 100*o.Gap))
	}
	return err
}

func (b *bench) degenerate() error {
	header("weights", "paper-only, ms", "default, ms", "proven gap")
	var paper, full []float64
	row := func(name string, instance maxtsp.Instance) error {
		p, err := measure(5, instance, maxtsp.PaperOnly())
		if err != nil {
			return err
		}
		f, err := measure(1, instance)
		paper, full = append(paper, p.seconds), append(full, f.seconds)
		fmt.Printf("| %s | %.0f | %.0f | %s |\n", name, 1e3*p.seconds, 1e3*f.seconds, percent(f.Result))
		return err
	}
	yardstick, err := b.load("pr2392")
	if err != nil {
		return err
	}
	if err := row("pr2392", yardstick); err != nil {
		return err
	}
	for _, c := range family.Degenerate(2000, rand.New(rand.NewPCG(1, 1))) {
		instance := maxtsp.FromSlice(c.Matrix)
		if c.Rounded {
			instance = maxtsp.FromPoints(c.Points, maxtsp.RoundedEuclidean)
		} else if c.Points != nil {
			instance = maxtsp.FromPoints(c.Points, maxtsp.Euclidean)
		}
		if err := row(c.Name, instance); err != nil {
			return err
		}
	}
	worstPaper, worstFull := slices.Max(paper[1:])/paper[0], slices.Max(full[1:])/full[0]
	fmt.Println()
	b.target(max(worstPaper, worstFull) <= 3, fmt.Sprintf("at most 3 times pr2392: %.1f paper-only, %.1f by default", worstPaper, worstFull))
	return nil
}
