package main

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/memory"
	solver "github.com/maxtsp/maxtsp/internal/solve"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// tuneCollector has the collector run when the heap has grown by a quarter, and not
// only when it has doubled. Large data is arrays of numbers, so a run costs next to nothing.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
}

// tuneCollectorFor a large table allows less still, as the table itself is most of the heap.
func tuneCollectorFor(d *input.Dataset) {
	if d.Vectors != nil && d.Len() > weight.MostWithoutCells && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(5)
	}
}

// planMemory refuses a problem whose solve cannot fit, since Go cannot recover from
// running out. For a graph it returns the option that leaves out the phases that do
// not fit, and a note if that changes the result.
func planMemory(s *settings, d *input.Dataset) (limit maxtsp.Option, notes []string, err error) {
	need := solver.Footprint{Vertices: int64(d.Len())}
	if d.Directed {
		need.Vertices *= 2
	}
	var copied int64 // the command's own copy of the edges
	switch {
	case d.Neighbors != nil && d.Metric == "":
		need.Graph = weight.ListBytes(len(d.Neighbors.IDs), false)
	case d.Edges != nil:
		const bytesPerEdge = 24 // of a maxtsp.Edge
		need.Graph, copied = weight.ListBytes(len(d.Edges), true), bytesPerEdge*int64(len(d.Edges))
	case d.Vectors != nil:
		// The search for neighbours has its lists, and a copy of the table in 16 bits.
		const listBytes = 600
		return limit, nil, memory.Check(need.Least() + need.Vertices*(listBytes+2*int64(d.Vectors.Columns)))
	default:
		return limit, nil, memory.Check(need.Least())
	}
	least := need.Least()
	switch { // these two leave nothing out to save memory
	case s.paper:
		least = need.Paper()
	case s.latency:
		least = need.General()
	}
	if err := memory.Check(copied + least); err != nil {
		return limit, nil, fmt.Errorf("the solve would take about %d MiB, and %w", (copied+least)>>20, err)
	}
	if memory.Check(copied+need.General()) == nil {
		return limit, nil, nil
	}
	free := max(memory.Free()-copied, least)
	if omitted := omittedPhases(s, need, free); omitted != "" && d.Len() <= solver.MostForPaper {
		notes = []string{fmt.Sprintf("only %d MiB are free, so the solve leaves out %s", free>>20, omitted)}
	}
	return maxtsp.WithMemoryLimit(free), notes, nil
}

func omittedPhases(s *settings, need solver.Footprint, free int64) string {
	shaped := s.hasGroups() || s.clusters != nil || s.paths > 1
	switch {
	case s.paper:
		return ""
	case need.Paper() > free:
		return fmt.Sprintf("the paper's exact cover and matchings, which would take %d MiB; the bound holds all the same", need.Paper()>>20)
	case s.timeLimit == 0 && len(s.tuning) == 0 && !shaped:
		return "" // the default seldom comes to the rest
	}
	return fmt.Sprintf("its most thorough search and proof, which would take %d MiB if it came to them", need.General()>>20)
}
