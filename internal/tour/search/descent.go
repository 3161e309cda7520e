package search

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// deepStyle is long chains of short steps, which descend furthest for their work.
var deepStyle = lk.Style{StepSize: 3, Steps: 30, Breadth: landscape.Narrow, Reach: lk.NearReach}

// descentWork, times n, is the most that a descent may take. Few take a fifth of
// it, but among ties, or under weights that change, one may go on and on.
const descentWork = 1500

// descent is the stage that starts a move from every edge, the costliest first.
// Its turn is a single step.
type descent struct{}

func (descent) step(f *field, team parallel.Team) (work int64, turnOver bool) {
	s := lk.New(f.landscape, f.lead, deepStyle, 0)
	s.Unsettle(func(_, _ landscape.Vertex) bool { return true })
	s.Descend(f.limits(descentWork*f.size(), team))
	f.lead = s.Tour
	return s.TakeWork(), !team.Stop()
}

func (descent) refresh(*field) {}
