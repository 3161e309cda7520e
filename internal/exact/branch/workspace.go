package branch

import (
	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// A workspace is the memory that a task leaves to the next one. On a small problem, to
// allocate it again would cost as much as to use it.
type workspace struct {
	lp         *lp.LP
	writer     rowWriter
	point      *cuts.Point
	separators []*cuts.Separator // by worker, or nil until one is needed
	separated  [cuts.Routines]separation
}

func newWorkspace(n int) *workspace {
	return &workspace{lp: lp.New(), writer: newRowWriter(n), point: cuts.NewPoint(n)}
}

// A separation is the result of one routine.
type separation struct {
	found []cuts.Found
	work  int64
}

// runStage runs some routines side by side. The results last until the next call.
func (w *workspace) runStage(routines stage, request cuts.Request, team parallel.Team) []separation {
	for len(w.separators) < team.Workers {
		w.separators = append(w.separators, nil)
	}
	results := w.separated[:len(routines)]
	clear(results)
	team.For(len(routines), 1, func(worker, i, _ int) {
		if w.separators[worker] == nil {
			w.separators[worker] = cuts.NewSeparator(request.Point.Size())
		}
		results[i].found, results[i].work = w.separators[worker].Separate(routines[i], request)
	})
	return results
}
