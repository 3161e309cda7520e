package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

// progressInterval is also how long a run must be to show any progress.
const progressInterval = 400 * time.Millisecond

// progressLine redraws one line of a terminal on a clock of its own, so the
// seconds go on while the solver has nothing to report.
type progressLine struct {
	latest  atomic.Pointer[maxtsp.Progress]
	done    chan struct{}
	drawing sync.WaitGroup
}

func startProgress(terminal io.Writer, width int, interval time.Duration, bound func(lower, upper float64) float64) *progressLine {
	p := &progressLine{done: make(chan struct{})}
	p.update(maxtsp.Progress{Phase: "start", Weight: math.NaN(), LowerBound: math.Inf(-1), UpperBound: math.Inf(1)})
	p.drawing.Go(func() {
		began, ticker := time.Now(), time.NewTicker(interval)
		defer ticker.Stop()
		// Spaces erase the line, since not every Windows console knows escape codes.
		drawn := 0
		for {
			select {
			case <-ticker.C:
				state := p.latest.Load()
				line := fmt.Sprintf("%.0f s  %s  best %s  bound %s", time.Since(began).Seconds(), state.Phase,
					formatFigure(tourfile.Figure(state.Weight)), formatFigure(tourfile.Figure(bound(state.LowerBound, state.UpperBound))))
				line = line[:min(len(line), width-1)]
				drawn = max(drawn, len(line))
				_, _ = fmt.Fprintf(terminal, "\r%-*s", drawn, line)
			case <-p.done:
				if drawn > 0 {
					const echo = len("^C")
					_, _ = fmt.Fprintf(terminal, "\r%s\r", strings.Repeat(" ", min(drawn+echo, width-1)))
				}
				return
			}
		}
	})
	return p
}

func (p *progressLine) update(state maxtsp.Progress) {
	p.latest.Store(&state)
}

// stop returns when the line has been erased.
func (p *progressLine) stop() {
	close(p.done)
	p.drawing.Wait()
}
