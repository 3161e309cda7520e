package maxtsp

import (
	"context"
	"time"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// clock tells the phases of a solve when to give up. They poll it, so it needs
// no timer.
type clock struct {
	ctx   context.Context
	began time.Time
	limit time.Duration // 0 for none
	team  parallel.Team
}

func newClock(ctx context.Context, c config) clock {
	if ctx == nil {
		ctx = context.Background()
	}
	return clock{ctx: ctx, began: time.Now(), limit: c.timeLimit}
}

// until returns a team that stops once the context is done or the given share
// of the time limit has passed.
func (c clock) until(share float64) parallel.Team {
	allowed := share * float64(c.limit)
	return c.team.Until(func() bool {
		return c.ctx.Err() != nil || c.limit > 0 && float64(time.Since(c.began)) >= allowed
	})
}

// shareOfRest returns the point, as a share of the limit, by which the given
// part of the remaining time will have passed.
func (c clock) shareOfRest(part float64) float64 {
	used := float64(time.Since(c.began)) / float64(max(c.limit, 1))
	return min(1, used+part*(1-used))
}
