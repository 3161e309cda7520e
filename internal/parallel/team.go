// Package parallel shares loops among a fixed number of goroutines.
package parallel

// Team is the means of a computation: how many goroutines it may keep busy,
// and a test of whether it must give up. Stop is safe for concurrent use, and
// stays true once it is true.
type Team struct {
	Workers int
	Stop    func() bool
	pool    *pool // or nil, if each loop is to start its own
}

// PollEvery is how many steps of some nanoseconds a loop takes between two calls of
// Stop. That is about a tenth of a millisecond, beside which a look at the clock is free.
const PollEvery = 1 << 13

// ListsPerTask is PollEvery for a loop over short lists, such as the neighbours of each vertex.
const ListsPerTask = PollEvery / 32

func never() bool { return false }

// Unlimited returns a team that is never stopped.
func Unlimited(workers int) Team { return Team{Workers: workers, Stop: never} }

// NewPool returns a team whose goroutines stay between loops, which makes short
// loops worth sharing. However its loops nest, no more than the given number
// run at once. Calling release ends the goroutines, and waits for them.
func NewPool(workers int) (t Team, release func()) {
	helpers := newPool(workers - 1)
	return Team{workers, never, helpers}, helpers.close
}

// Until returns the same team with another Stop. Nil is never.
func (t Team) Until(stop func() bool) Team {
	t.Stop = stop
	if stop == nil {
		t.Stop = never
	}
	return t
}

// For calls body on consecutive ranges of about grain indices that cover
// 0..n−1. Calls with the same worker number never overlap, and their ranges
// rise. It reports whether it finished before the team was stopped.
func (t Team) For(n, grain int, body func(worker, from, to int)) (finished bool) {
	if t.Workers > 1 && n > grain {
		return t.share(&loop{n: n, grain: max(grain, 1), body: body, stop: t.Stop})
	}
	for from := 0; from < n; from += max(grain, 1) {
		if t.Stop() {
			return false
		}
		body(0, from, min(from+max(grain, 1), n))
	}
	return true
}

// Do runs all the jobs, side by side as far as there are workers. A worker with
// no job left helps with the loops of the others.
func (t Team) Do(jobs ...func()) { t.Each(len(jobs), func(job int) { jobs[job]() }) }

// Each is Do for the jobs from 0 to count−1.
func (t Team) Each(count int, do func(job int)) {
	if t.Workers <= 1 {
		for job := range count {
			do(job)
		}
		return
	}
	t.share(&loop{n: count, grain: 1, body: func(_, job, _ int) { do(job) }, stop: never, nests: true})
}

func (t Team) share(l *loop) (finished bool) {
	if t.pool == nil {
		t.pool = newPool(t.Workers - 1)
		defer t.pool.close()
	}
	t.pool.run(l)
	return !l.stopped.Load()
}
