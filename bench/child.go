package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// A job is a measurement that needs a process of its own, for its peak memory
// or for another build.
type job struct {
	Instance string // or empty, for the nearest-neighbour graph
	Runs     int
	Workers  int
	// Limit is for a default run. Without it an instance is solved paper-only.
	Limit time.Duration
}

type outcome struct{ Seconds, Gap, Megabytes float64 }

// delegate runs a job in the given build of this program, or in this one.
func (b *bench) delegate(program string, j job) (o outcome, err error) {
	if program == "" {
		if program, err = os.Executable(); err != nil {
			return o, err
		}
	}
	request, err := json.Marshal(j)
	if err != nil {
		return o, err
	}
	child := exec.Command(program, "-data", b.data, "-job", string(request))
	child.Stderr = os.Stderr
	reply, err := child.Output()
	if err != nil {
		return o, err
	}
	return o, json.Unmarshal(reply, &o)
}

func (b *bench) serve(request string) error {
	var j job
	err := json.Unmarshal([]byte(request), &j)
	var m measurement
	switch {
	case err != nil:
	case j.Instance == "":
		m, err = measureGraph()
	case j.Limit > 0:
		m, err = b.measureNamed(j.Runs, j.Instance, maxtsp.WithWorkers(j.Workers), maxtsp.WithTimeLimit(j.Limit))
	default:
		m, err = b.measureNamed(j.Runs, j.Instance, maxtsp.WithWorkers(j.Workers), maxtsp.PaperOnly())
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(outcome{m.seconds, m.Gap, peakMegabytes()})
}

func measureGraph() (m measurement, err error) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	family.Neighbours(100_000, 10, rand.New(rand.NewPCG(1, 1)), func(from, to int, similarity float64) {
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(from), simple.Node(to), similarity))
	})
	began := time.Now()
	_, m.Result, err = maxtsp.SolveGraph(context.Background(), g, 0, nil)
	m.seconds = time.Since(began).Seconds()
	runtime.KeepAlive(g)
	return m, err
}

// peakMegabytes is the peak resident set where Linux tells it, and otherwise
// all that the Go runtime has asked for.
func peakMegabytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if _, err := fmt.Sscan(rest, &kibibytes); err == nil {
		return kibibytes * 1024 / 1e6
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.Sys) / 1e6
}
