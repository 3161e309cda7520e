package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/testkit/reference"
)

// load reads an instance in the form that the command would give it.
func (b *bench) load(name string) (maxtsp.Instance, error) {
	p, err := reference.Read(b.data, name)
	switch {
	case err != nil:
		return maxtsp.Instance{}, err
	case p.Distance == tsplib.Euc2D:
		return maxtsp.FromPoints(p.Points, maxtsp.RoundedEuclidean), nil
	case p.Distance == tsplib.Ceil2D:
		return maxtsp.FromPoints(p.Points, maxtsp.CeilEuclidean), nil
	}
	return maxtsp.FromSlice(family.Matrix(p.Size, p.Weight)), nil
}

// measurement is a solve and the time that it took, in all and by phase.
type measurement struct {
	maxtsp.Result
	seconds float64
	phases  map[string]float64
}

// measure returns the median of some solves.
func measure(runs int, instance maxtsp.Instance, opts ...maxtsp.Option) (measurement, error) {
	all := make([]measurement, runs)
	for i := range all {
		runtime.GC()
		m, phase, began := measurement{phases: map[string]float64{}}, "check", time.Now()
		lap := maxtsp.WithProgress(func(p maxtsp.Progress) {
			now := time.Since(began).Seconds()
			m.phases[phase] += now - m.seconds
			phase, m.seconds = p.Phase, now
		})
		var err error
		if m.Result, err = maxtsp.SolveContext(context.Background(), instance, nil, append(opts, lap)...); err != nil {
			return m, err
		}
		m.seconds = time.Since(began).Seconds()
		all[i] = m
	}
	slices.SortFunc(all, func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
	return all[runs/2], nil
}

func (b *bench) measureNamed(runs int, name string, opts ...maxtsp.Option) (measurement, error) {
	instance, err := b.load(name)
	if err != nil {
		return measurement{}, err
	}
	return measure(runs, instance, opts...)
}

// plainPass returns the least seconds in which one core adds up a matrix, and the sum.
func plainPass(rows [][]float64) (seconds, sum float64) {
	for run := range 21 {
		began := time.Now()
		var a, b, c, d float64
		for _, row := range rows {
			for ; len(row) >= 4; row = row[4:] {
				a, b, c, d = a+row[0], b+row[1], c+row[2], d+row[3]
			}
			for _, w := range row {
				a += w
			}
		}
		if took := time.Since(began).Seconds(); run == 0 || took < seconds {
			seconds, sum = took, a+b+c+d
		}
	}
	return seconds, sum
}

func duration(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }

func gapText(gap float64) string {
	if gap < 1e-7 {
		return "< 0.00001%"
	}
	return fmt.Sprintf("%.5f%%", 100*gap)
}
