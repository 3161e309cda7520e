package parallel

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// loop is a range of indices that goroutines take from.
type loop struct {
	n, grain int
	body     func(worker, from, to int)
	stop     func() bool
	nests    bool // whether body runs loops of its own

	next    atomic.Int64
	joined  int          // helpers so far, under the pool's lock
	busy    atomic.Int32 // helpers that have yet to leave
	stopped atomic.Bool
	raise   atomic.Pointer[func()] // repeats a helper's panic
}

func (l *loop) open() bool { return l.next.Load() < int64(l.n) }

func (l *loop) work(worker int) {
	defer l.next.Store(int64(l.n)) // also after a stop or a panic
	for {
		from := l.next.Add(int64(l.grain)) - int64(l.grain)
		if from >= int64(l.n) {
			return
		}
		if l.stop() {
			l.stopped.Store(true)
			return
		}
		l.body(worker, int(from), min(int(from)+l.grain, l.n))
	}
}

// pool is goroutines that help with whatever loops are open.
type pool struct {
	lock      sync.Mutex
	loops     []*loop
	unstarted int
	started   sync.WaitGroup

	events   atomic.Int64 // counts everything that a goroutine may be waiting for
	sleepers atomic.Int32
	wake     sync.Cond
	closed   atomic.Bool
}

func newHelpers(helpers int) *pool {
	c := &pool{unstarted: helpers}
	c.wake.L = &c.lock
	return c
}

func (c *pool) close() {
	c.closed.Store(true)
	c.announce()
	c.started.Wait()
}

// run works through a loop with what help there is. A helper's panic, as from a
// caller's weight function, is raised again here, where it can be recovered.
func (c *pool) run(l *loop) {
	c.lock.Lock()
	c.loops = append(c.loops, l)
	for range min((l.n-1)/l.grain, c.unstarted) {
		c.unstarted--
		c.started.Go(func() { c.serve(c.closed.Load, true) })
	}
	c.lock.Unlock()
	c.announce()
	defer func() {
		c.lock.Lock()
		c.loops = slices.DeleteFunc(c.loops, func(other *loop) bool { return other == l })
		c.lock.Unlock()
		c.serve(func() bool { return l.busy.Load() == 0 }, l.nests)
		if again := l.raise.Load(); again != nil {
			(*again)()
		}
	}()
	l.work(0)
}

func (c *pool) serve(until func() bool, helping bool) {
	for {
		seen := c.events.Load()
		if until() {
			return
		}
		if !helping || !c.help() {
			c.await(seen)
		}
	}
}

// help joins an open loop, and reports whether there was one.
func (c *pool) help() (found bool) {
	c.lock.Lock()
	i := slices.IndexFunc(c.loops, (*loop).open)
	found = i >= 0
	if !found {
		c.lock.Unlock()
		return found
	}
	l := c.loops[i]
	l.joined++
	worker := l.joined
	l.busy.Add(1)
	c.lock.Unlock()
	defer func() {
		if cause := recover(); cause != nil {
			again := func() { panic(cause) }
			l.raise.Store(&again)
		}
		l.busy.Add(-1)
		c.announce()
	}()
	l.work(worker)
	return found
}

func (c *pool) announce() {
	c.events.Add(1)
	if c.sleepers.Load() > 0 {
		c.lock.Lock()
		c.wake.Broadcast()
		c.lock.Unlock()
	}
}

// spinTime is how long a goroutine watches for an event before it sleeps. Waking
// it takes longer than many of the loops do.
const spinTime = 100 * time.Microsecond

func (c *pool) await(seen int64) {
	for began := time.Now(); time.Since(began) < spinTime; runtime.Gosched() {
		for range 1000 {
			if c.events.Load() != seen {
				return
			}
		}
	}
	c.lock.Lock()
	c.sleepers.Add(1)
	for c.events.Load() == seen {
		c.wake.Wait()
	}
	c.sleepers.Add(-1)
	c.lock.Unlock()
}
