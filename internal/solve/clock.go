package solve

import (
	"context"
	"time"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// A phase gets one of these parts, by what its work is worth. They are of the time that is
// left in part and shortened, and of the whole limit in until and past.
const (
	// mostTime is for the phase that the rest builds on. What it leaves is enough to make a
	// tour of whatever it reached.
	mostTime = 0.8
	// halfTime is for one that is worth about as much as all that follow it.
	halfTime = 0.5
	// littleTime is for one that often gains nothing.
	littleTime = 0.25
)

// A Clock holds the workers of a solve, and tells its phases when to give up.
// They poll it, so it needs no timer.
type Clock struct {
	ctx   context.Context
	began time.Time
	limit time.Duration // 0 for none
	// team is all the workers, or just one of them.
	team, all parallel.Team
}

// StartClock starts the time limit and the workers. The caller must call
// release, which ends the workers.
func StartClock(ctx context.Context, limit time.Duration, workers int) (c Clock, release func()) {
	if ctx == nil {
		ctx = context.Background()
	}
	c = Clock{ctx: ctx, began: time.Now(), limit: limit}
	c.all, release = parallel.NewPool(workers)
	return c.together(), release
}

// alone returns a clock whose teams start no goroutine, and together undoes that.
func (c Clock) alone() Clock {
	c.team = parallel.Unlimited(1)
	return c
}

func (c Clock) together() Clock {
	c.team = c.all
	return c
}

// Team returns a team that stops when the context is done or the time is up.
func (c Clock) Team() parallel.Team { return c.until(1) }

// until returns a team that stops sooner: at the given share of the time limit.
func (c Clock) until(share float64) parallel.Team {
	if !c.timed() && c.ctx == context.Background() {
		return c.team
	}
	return c.team.Until(func() bool { return c.past(share) })
}

func (c Clock) past(share float64) bool {
	return c.cancelled() || c.timed() && float64(time.Since(c.began)) >= share*float64(c.limit)
}

// part returns a team that stops when the given part of the time left has passed.
func (c Clock) part(part float64) parallel.Team {
	return c.shortened(part).Team()
}

// shortened returns a clock whose time is up when the given part of the time
// left has passed.
func (c Clock) shortened(part float64) Clock {
	if used := time.Since(c.began); used < c.limit {
		c.limit = used + max(1, time.Duration(part*float64(c.limit-used)))
	}
	return c
}

func (c Clock) left() time.Duration { return c.limit - time.Since(c.began) }

func (c Clock) timed() bool { return c.limit > 0 }

func (c Clock) cancelled() bool { return c.ctx.Err() != nil }

func (c Clock) expired() bool { return c.past(1) }

// less returns a clock whose time is up sooner, by at most half of the limit.
func (c Clock) less(reserve time.Duration) Clock {
	c.limit -= min(reserve, c.limit/2)
	return c
}

// ForClusters returns the team for finding clusters, which comes before the solve.
func (c Clock) ForClusters() parallel.Team { return c.until(halfTime) }
