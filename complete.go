package maxtsp

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// pathsOfT1 returns T1 before Step 8, and a bound on any tour's weight inside
// the cycles. Serdyukov's algorithm has neither.
func (r *run) pathsOfT1(s structure, team parallel.Team) (paths []edge, inside int64, err error) {
	if r.algorithm == Serdyukov {
		return nil, 0, nil
	}
	paths, inside, finished := s.openCycles(r.shortCycle, team.Stop)
	if !finished {
		return nil, 0, errStopped
	}
	return paths, inside, nil
}

// completeTours is Step 8: it joins the paths of T1, T2 and T3 greedily, and
// offers the tours. Required edges go in first, and push out what they must.
func (r *run) completeTours(paths [3][]edge, team parallel.Team) error {
	var tours [3][]weight.Vertex
	var stopped [3]bool
	complete := func(i int) func() {
		return func() {
			if paths[i] == nil {
				return
			}
			joined := tour.NewPaths(r.grid.Size, r.pinned)
			for _, e := range paths[i] {
				joined.Join(weight.Vertex(e[0]), weight.Vertex(e[1]))
			}
			stopped[i] = !joined.JoinGreedily(r.grid, nil, team.Stop)
			tours[i] = joined.Tour(nil)
		}
	}
	team.Do(complete(2), complete(1), complete(0))
	for i, figure := range [3]*float64{&r.paper.T1, &r.paper.T2, &r.paper.T3} {
		if tours[i] != nil {
			*figure = r.offerTour(tours[i])
		}
	}
	if stopped != [3]bool{} {
		return errStopped
	}
	r.paper.Complete = true
	return nil
}

// takeCover ends the algorithm on a cover of one cycle, which is a heaviest tour.
func (r *run) takeCover(cycle []int) {
	r.paperHasOneTour(r.offerTour(convert[weight.Vertex](cycle)))
}

// paperHasOneTour completes the figures when C and the tours are all the same.
func (b *incumbent) paperHasOneTour(length float64) {
	b.paper.T2, b.paper.T3, b.paper.CycleCover, b.paper.Complete = length, length, length, true
	if b.algorithm != Serdyukov {
		b.paper.T1 = length
	}
}
