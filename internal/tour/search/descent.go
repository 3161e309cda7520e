package search

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// deepStyle is long chains of short steps, which descend furthest for their work.
var deepStyle = lk.Style{StepSize: 3, Steps: 30, Breadth: candidates.Narrow}

const (
	// descentWork, times n, is the most that a descent may take. Few take half of
	// it, but among ties, or under weights that change, one may go on and on.
	descentWork = 1500
	// mendingWork, times n, is about what a descent in regions takes.
	mendingWork = 200
)

// descent is the stage that starts a move from every edge. Its turn is one step.
type descent struct{}

func (descent) step(st *state, team parallel.Team) (work int64, turnOver bool) {
	s := lk.New(st.landscape, st.incumbent, deepStyle, 0)
	s.Descend(st.limits(descentWork*st.size(), team))
	st.incumbent = s.Tour
	return s.TakeWork(), !team.Stop()
}

func (descent) refresh(*state) {}

// mending is the stage that follows a descent in regions. It removes the edges
// that are too long for any one region to see. Its turn is one step.
type mending struct{}

func (mending) step(st *state, team parallel.Team) (work int64, turnOver bool) {
	s := lk.New(st.landscape, st.incumbent, deepStyle, 0)
	s.MendCostliest(st.limits(mendingWork*st.size(), team))
	st.incumbent = s.Tour
	return s.TakeWork(), !team.Stop()
}

func (mending) refresh(*state) {}
