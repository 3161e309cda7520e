package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/reference"
)

func percent(r maxtsp.Result) string {
	if r.Optimal {
		return "optimal"
	}
	return gapText(r.Gap)
}

// known formats a figure that may be NaN.
func known(format string, x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return fmt.Sprintf(format, x)
}

// quality compares the default run with the reference values. A comparison with
// an unknown value is false, so each test is written for the failure.
func (b *bench) quality() error {
	rows, err := reference.Rows(b.data)
	if err != nil {
		return err
	}
	header("instance", "weight", "less LKH's", "proven gap", "seconds", "LKH's seconds")
	var inexact, suboptimal, lighter, loose []string
	var slowest float64
	for _, row := range rows {
		m, err := b.measureNamed(1, row.Name)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.0f | %s | %s | %.2f | %s |\n", row.Name, m.Weight, known("%+.0f", m.Weight-row.LKH), percent(m.Result), m.seconds, known("%.1f", row.LKHSeconds))
		note := func(list *[]string, fails bool) {
			if fails {
				*list = append(*list, row.Name)
			}
		}
		note(&inexact, m.Paper.CycleCover != row.Cover || m.Paper.Matching != row.Matching)
		note(&suboptimal, m.Weight < row.Optimum)
		note(&lighter, m.Weight < row.LKH && !row.Generated || m.Weight < row.LKH*(1-0.0005))
		note(&loose, m.Gap > 0.0001 && !row.Generated && row.Size >= 400 || m.Gap > 0.01 && row.Generated)
		if slices.Contains(thousands(), row.Name) {
			slowest = max(slowest, m.seconds)
		}
	}
	fmt.Println()
	b.target(inexact == nil, fmt.Sprint("C and M equal the reference; exceptions: ", inexact))
	b.target(suboptimal == nil, fmt.Sprint("every known optimum is found; exceptions: ", suboptimal))
	b.target(lighter == nil, fmt.Sprint("at least LKH's weight on TSPLIB, and within 0.05% on generated; exceptions: ", lighter))
	b.target(loose == nil, fmt.Sprint("a gap of at most 0.01% on TSPLIB from 400 vertices, and 1% on generated; exceptions: ", loose))
	lemon, err := b.runLemon("pr1002")
	if err == nil {
		b.target(slowest < lemon.seconds/4, fmt.Sprintf("at 1,000 vertices, under a quarter of LEMON's time on pr1002, %.2f s: at most %.2f s", lemon.seconds/4, slowest))
	}
	return err
}

// atLKHsTime gives each generated instance the time that LKH took.
func (b *bench) atLKHsTime() error {
	rows, err := reference.Rows(b.data)
	if err != nil {
		return err
	}
	header("instance", "limit, s", "weight", "less LKH's", "proven gap")
	var worst float64
	for _, row := range rows {
		if !row.Generated {
			continue
		}
		m, err := b.measureNamed(1, row.Name, maxtsp.WithTimeLimit(duration(row.LKHSeconds)))
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f | %.0f | %+.0f | %s |\n", row.Name, row.LKHSeconds, m.Weight, m.Weight-row.LKH, percent(m.Result))
		worst = max(worst, 1-m.Weight/row.LKH)
	}
	fmt.Println()
	b.target(worst <= 0.00005, fmt.Sprintf("within 0.005%% of LKH: at worst %.5f%% below", 100*worst))
	return nil
}
