package main

import (
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// serve is the child process: it reads a job, and writes its outcome.
func serve() error {
	var j job
	if err := gob.NewDecoder(os.Stdin).Decode(&j); err != nil {
		return err
	}
	p, err := j.Subject.load()
	if err != nil {
		return err
	}
	if j.AsMatrix {
		p = matrixProblem(family.Matrix(j.Subject.Items, p.weight))
	}
	all := make([]outcome, 1+j.Repeats)
	for i := range all {
		all[i], err = j.measure(p)
		if err != nil {
			return err
		}
	}
	slices.SortFunc(all, func(a, b outcome) int { return cmp.Compare(a.Seconds, b.Seconds) })
	median := all[len(all)/2]
	if j.Shape.Clusters && p.weight != nil && len(median.Tour) <= mostSpread {
		median.Spread = spread(median.Tour, p.weight)
	}
	median.Tour, median.Megabytes = nil, peakMegabytes()
	return gob.NewEncoder(os.Stdout).Encode(median)
}

func (j job) measure(p problem) (o outcome, err error) {
	runtime.GC()
	ctx := context.Background()
	if j.Allowed > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, duration(j.Allowed))
		defer cancel()
	}
	began := time.Now()
	// The seeds are those of the command, whose first is 1.
	o.Result, err = p.solve(ctx, rand.NewPCG(uint64(j.Seed+1), 0), j.options()...)
	o.Seconds = time.Since(began).Seconds()
	if err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return o, err
	}
	return o, j.check(p, o.Result)
}

func (j job) options() []maxtsp.Option {
	options := []maxtsp.Option{maxtsp.WithTimeLimit(duration(j.Limit))}
	add := func(wanted bool, more ...maxtsp.Option) {
		if wanted {
			options = append(options, more...)
		}
	}
	s := j.Subject
	add(s.Minimised, maxtsp.Minimize())
	add(s.Directed, maxtsp.Directed())
	add(s.Open, maxtsp.OpenPath())
	add(s.isTable() && !math.IsNaN(s.Missing), maxtsp.WithMissing(s.Missing))
	add(j.PaperOnly, maxtsp.PaperOnly())
	add(j.Latency, maxtsp.MaxLatency(), maxtsp.StartAt(0))
	add(j.Allowed > 0, maxtsp.WithGap(j.Gap))
	return append(options, j.Shape.options(s.Items)...)
}

func (j job) check(p problem, result maxtsp.Result) error {
	tour := result.Tour
	if p.weight == nil || j.Latency {
		return checkOrder(tour, len(tour), result.Weight, nil)
	}
	return checkOrder(tour, j.Subject.Items, result.Weight, func() (sum float64) {
		for next := 1; next < len(tour); next++ {
			if !slices.Contains(result.PathStarts, next) {
				sum += p.weight(tour[next-1], tour[next])
			}
		}
		if !j.Subject.Open {
			sum += p.weight(tour[len(tour)-1], tour[0])
		}
		return sum
	})
}

// peakMegabytes is the peak resident set where Linux tells it, and otherwise
// all that the Go runtime has asked for.
func peakMegabytes() float64 {
	if peak, known := peakBytes("self"); known {
		return peak / 1e6
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.Sys) / 1e6
}

// peakBytes asks Linux for the peak resident set of a process that is still running.
func peakBytes(process string) (peak float64, known bool) {
	status, _ := os.ReadFile("/proc/" + process + "/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err := fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024, err == nil
}
