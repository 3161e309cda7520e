// Package parallel shares loops among goroutines that end with the loop.
package parallel

import (
	"sync"
	"sync/atomic"
)

// Team is the means of a computation: how many goroutines it may keep busy,
// and a test of whether it must give up. Stop is safe for concurrent use, and
// stays true once it is true.
type Team struct {
	Workers int
	Stop    func() bool
}

// Unlimited returns a team that is never stopped.
func Unlimited(workers int) Team {
	return Team{workers, func() bool { return false }}
}

// For calls body on consecutive ranges of about grain indices that cover
// 0..n−1. Calls with the same worker number never overlap, and their ranges
// rise. It reports whether it finished before the team was stopped.
func (t Team) For(n, grain int, body func(worker, from, to int)) (finished bool) {
	grain = max(grain, 1)
	var next atomic.Int64
	var stopped atomic.Bool
	together(min(t.Workers, (n+grain-1)/grain), func(worker int) {
		for {
			from := int(min(next.Add(int64(grain))-int64(grain), int64(n)))
			if from == n {
				return
			}
			if t.Stop() {
				stopped.Store(true)
				return
			}
			body(worker, from, min(from+grain, n))
		}
	})
	return !stopped.Load()
}

// Do runs all the jobs, side by side as far as there are workers.
func (t Team) Do(jobs ...func()) {
	Unlimited(t.Workers).For(len(jobs), 1, func(_, job, _ int) { jobs[job]() })
}

// together runs work on this goroutine and on count−1 others. A panic, as from
// a caller's weight function, is raised again here, where it can be recovered.
func together(count int, work func(worker int)) {
	if count <= 1 {
		work(0)
		return
	}
	var others sync.WaitGroup
	var raise atomic.Pointer[func()]
	for worker := 1; worker < count; worker++ {
		others.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					again := func() { panic(cause) }
					raise.Store(&again)
				}
			}()
			work(worker)
		})
	}
	defer func() {
		others.Wait()
		if again := raise.Load(); again != nil {
			(*again)()
		}
	}()
	work(0)
}
