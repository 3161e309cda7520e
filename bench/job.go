package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"math"
	"os"
	"os/exec"
	"time"

	"github.com/maxtsp/maxtsp"
)

// job is a solve to be measured. With nothing but a subject it is the default run.
type job struct {
	Subject subject
	Seed    int // counts from 0

	PaperOnly, Latency bool
	Shape              shape
	Limit              float64 // the solver's time limit, in seconds
	// Allowed, if not 0, has the solver go on to a proven Gap, and cancels it after so
	// many seconds. A time limit would change the way in which it works.
	Allowed, Gap float64

	// AsMatrix stores all the weights, whatever form the subject has.
	AsMatrix bool
	// Repeats are further solves. The median in time counts.
	Repeats int
}

// outcome is what a job measured. The result has no tour.
type outcome struct {
	maxtsp.Result
	Seconds   float64
	Megabytes float64 // the process's peak, with the input
	Spread    float64 // of an order with clusters
}

// proved reports whether the tour is optimal, or as near as can be proved of
// weights that are not exact.
func (o outcome) proved() bool { return o.Optimal || o.Gap <= 1e-9 && o.Weight != math.Trunc(o.Weight) }

// run does a job in a process of its own, which gives it its own peak memory and
// keeps a crash from ending the benchmark. A job is done only once.
func (b *bench) run(j job) (outcome, error) {
	key := fmt.Sprintf("%#v", j)
	if o, done := b.outcomes[key]; done {
		return o, nil
	}
	o, err := delegate(j)
	if err == nil {
		err = j.Subject.contradiction(o)
	}
	if err == nil {
		b.outcomes[key] = o
	}
	return o, err
}

func delegate(j job) (o outcome, err error) {
	self, err := os.Executable()
	if err != nil {
		return o, err
	}
	var request bytes.Buffer
	if err := gob.NewEncoder(&request).Encode(j); err != nil {
		return o, err
	}
	// A child that takes this many seconds more than it was given is taken to hang.
	const patience = 240
	ctx, cancel := context.WithTimeout(context.Background(), duration(j.Limit+j.Allowed+patience))
	defer cancel()
	child := exec.CommandContext(ctx, self, "-job")
	var complaint bytes.Buffer
	child.Stdin, child.Stderr = &request, &complaint
	reply, err := child.Output()
	if err != nil {
		return o, fmt.Errorf("%w: %s", cmp.Or(ctx.Err(), err), bytes.TrimSpace(complaint.Bytes()))
	}
	err = gob.NewDecoder(bytes.NewReader(reply)).Decode(&o)
	return o, err
}

// contradiction returns an error if an outcome cannot be true beside the known figures.
func (s subject) contradiction(o outcome) error {
	bound := o.UpperBound
	if s.Minimised {
		bound = o.LowerBound
	}
	switch {
	case s.shortfall(bound) > 0 || bound < s.LKH:
		return fmt.Errorf("the bound %v is false, since a better tour is known", bound)
	case s.Proved && s.shortfall(o.Weight) < 0:
		return fmt.Errorf("the weight %v is better than the optimum %v", o.Weight, s.Best)
	}
	return nil
}

// series sums up the outcomes of one job for several seeds.
type series struct {
	first, loosest outcome // that of the first seed, and that with the largest gap
	worstWeight    float64
	meanWeight     float64
	meanSeconds    float64
	mostSeconds    float64
}

func (b *bench) runSeeds(j job, count int) (series, error) {
	var all series
	for seed := range count {
		j.Seed = seed
		o, err := b.run(j)
		if err != nil {
			return all, err
		}
		if seed == 0 {
			all.first, all.loosest, all.worstWeight = o, o, o.Weight
		}
		if o.Gap > all.loosest.Gap {
			all.loosest = o
		}
		if j.Subject.Minimised {
			all.worstWeight = max(all.worstWeight, o.Weight)
		} else {
			all.worstWeight = min(all.worstWeight, o.Weight)
		}
		all.meanWeight += o.Weight / float64(count)
		all.meanSeconds += o.Seconds / float64(count)
		all.mostSeconds = max(all.mostSeconds, o.Seconds)
	}
	return all, nil
}

func duration(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }
