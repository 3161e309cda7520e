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

// pool is goroutines that help with whatever loops are open. The goroutine that
// runs a loop is its worker 0, and helpers are numbered as they join. None leaves
// before all indices are taken, so none joins twice.
type pool struct {
	lock      sync.Mutex
	loops     []*loop
	unstarted int // helpers, which start only when a loop has work for them
	started   sync.WaitGroup

	events   atomic.Int64 // counts everything that a goroutine may be waiting for
	sleepers atomic.Int32
	wake     sync.Cond
	closed   atomic.Bool
}

func newPool(helpers int) *pool {
	p := &pool{unstarted: helpers}
	p.wake.L = &p.lock
	return p
}

func (p *pool) close() {
	p.closed.Store(true)
	p.announce()
	p.started.Wait()
}

// run works through a loop with what help there is. A helper's panic, as from a
// caller's weight function, is raised again here, where it can be recovered.
func (p *pool) run(l *loop) {
	p.lock.Lock()
	p.loops = append(p.loops, l)
	for range min((l.n-1)/l.grain, p.unstarted) {
		p.unstarted--
		p.started.Go(func() { p.serve(p.closed.Load, true) })
	}
	p.lock.Unlock()
	p.announce()
	defer func() {
		p.lock.Lock()
		p.loops = slices.DeleteFunc(p.loops, func(other *loop) bool { return other == l })
		p.lock.Unlock()
		p.serve(func() bool { return l.busy.Load() == 0 }, l.nests)
		if again := l.raise.Load(); again != nil {
			(*again)()
		}
	}()
	l.work(0)
}

// serve waits for a condition, and may help with open loops meanwhile. It reads the
// count of events first, so that it cannot sleep through one.
func (p *pool) serve(until func() bool, helping bool) {
	for {
		seen := p.events.Load()
		if until() {
			return
		}
		if !helping || !p.help() {
			p.await(seen)
		}
	}
}

// help joins an open loop, and reports whether there was one.
func (p *pool) help() (found bool) {
	p.lock.Lock()
	i := slices.IndexFunc(p.loops, (*loop).open)
	if i < 0 {
		p.lock.Unlock()
		return false
	}
	l := p.loops[i]
	l.joined++
	worker := l.joined
	l.busy.Add(1)
	p.lock.Unlock()
	p.workAsHelper(l, worker)
	return true
}

// workAsHelper keeps a panic for the goroutine that runs the loop.
func (p *pool) workAsHelper(l *loop, worker int) {
	defer func() {
		if cause := recover(); cause != nil {
			again := func() { panic(cause) }
			l.raise.Store(&again)
		}
		l.busy.Add(-1)
		p.announce()
	}()
	l.work(worker)
}

// announce counts an event, and wakes those that await one.
func (p *pool) announce() {
	p.events.Add(1)
	if p.sleepers.Load() > 0 {
		p.lock.Lock()
		p.wake.Broadcast()
		p.lock.Unlock()
	}
}

// spinTime is how long a goroutine watches for an event before it sleeps. Waking
// it takes longer than many of the loops do.
const spinTime = 100 * time.Microsecond

// await returns once the count of events differs from the one seen.
func (p *pool) await(seen int64) {
	const looksPerYield = 1000 // about a microsecond, so that reading the clock is a small part
	for began := time.Now(); time.Since(began) < spinTime; runtime.Gosched() {
		for range looksPerYield {
			if p.events.Load() != seen {
				return
			}
		}
	}
	p.lock.Lock()
	p.sleepers.Add(1)
	for p.events.Load() == seen {
		p.wake.Wait()
	}
	p.sleepers.Add(-1)
	p.lock.Unlock()
}
