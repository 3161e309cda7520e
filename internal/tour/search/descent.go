package search

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// deepStyle is long chains, which descend furthest for their work.
var deepStyle = lk.Style{Steps: 30, Breadth: landscape.Narrow}

// descent is the stage that starts a move from every edge, the costliest first. Its turn is
// one step. Few reach their limit, but among ties, or under weights that change, one
// may go on and on.
type descent struct{ workPerVertex int64 }

func (d descent) step(f *field, team parallel.Team) (work int64, turnOver bool) {
	s := lk.New(f.landscape, f.incumbent, deepStyle, 0)
	s.Descend(f.limits(d.workPerVertex*f.size(), team))
	f.incumbent = s.Tour
	return s.TakeWork(), !team.Stop()
}

func (descent) refresh(*field) {}
