package cuts

// Tightening: a cut that is nearly violated often becomes so when a few
// positions move into or out of its sets. Any move keeps the cut valid if every
// tooth keeps the same atoms, which are its parts inside and outside the handles.
//
// Each set in turn is improved as in Fiduccia and Mattheyses's partitioning:
// make the best move even if it loses, never move a position twice, and go back
// to the best set seen. The cost is about the size of the sets.

import "slices"

const (
	// patience is the number of moves that do not pay after which a local search gives up.
	// That keeps the cost of a search near the size of the set.
	patience = 10
	// maxLoss is how far a set's boundary may rise above the best seen: the most by
	// which a comb can be violated.
	maxLoss = 1.0
)

func (s *Separator) tightening() {
	s.rework(func(c Cut) { s.offer(s.tighten(c)) })
}

// tighten returns a cut of the same structure as c, with no more slack.
func (s *Separator) tighten(c Cut) Cut {
	t := s.load(c)
	defer s.unload()
	if !t.improveAll() {
		return c
	}
	return t.cut(c.RHS, &s.scratch)
}

// load returns the Separator's tightener, holding the cut until unload.
func (s *Separator) load(c Cut) *tightener {
	s.tightener.load(s.request.Point.support, c)
	return &s.tightener
}

func (s *Separator) unload() {
	s.tightener.unload()
	s.spend(s.tightener.work)
	s.tightener.work = 0
}

// improveAll searches each part until none improves, and reports whether any did.
func (t *tightener) improveAll() bool {
	for improved := false; ; improved = true {
		teeth, handles := t.improveEach(t.teeth), t.improveEach(t.handles)
		if !teeth && !handles {
			return improved
		}
	}
}

func (t *tightener) improveEach(parts []part) bool {
	improved := false
	for i := range parts {
		if !parts[i].settled && t.improve(&parts[i]) {
			improved = true
		}
	}
	return improved
}

// improve looks for moves that lower the part's boundary, and reports whether it found any.
func (t *tightener) improve(p *part) bool {
	t.inside.set(p.members)
	t.restart()
	if boundary := t.queueBorder(p); p.isTooth && boundary < 2+minViolation {
		p.settled = true
		return false
	}
	return t.search(p, 0)
}

func (t *tightener) restart() {
	t.locked.clear()
	t.queue.clear()
	t.moved = t.moved[:0]
}

// search goes on from the moves made since restart, which have gained so much.
// It keeps the moves up to the greatest gain, and reports whether that is positive.
func (t *tightener) search(p *part, gained float64) bool {
	best, kept := 0.0, 0
	for losses := 0; losses < patience; {
		if gained > best+minViolation {
			best, kept, losses = gained, len(t.moved), 0
		}
		v, gain := t.nextMove(p)
		if v == none || gained+gain < best-maxLoss {
			break
		}
		t.step(p, v)
		gained += gain
		if gain < -tolerance {
			losses++
		}
	}
	for _, v := range slices.Backward(t.moved[kept:]) {
		t.move(p, v)
	}
	if kept == 0 {
		return false
	}
	p.members = append(p.members, t.moved[:kept]...)
	p.members = slices.DeleteFunc(p.members, func(v node) bool { return !t.inside.has(v) })
	return true
}

// step moves v for the rest of the search, and queues its neighbours.
func (t *tightener) step(p *part, v node) {
	t.locked.add(v)
	t.move(p, v)
	t.moved = append(t.moved, v)
	for _, a := range t.arcs[v] {
		t.queue.push(a.to, t.gain(a.to))
	}
}

// queueBorder queues the ends of the edges that leave the part, and returns their weight.
func (t *tightener) queueBorder(p *part) (boundary float64) {
	for _, v := range p.members {
		leaving := 0.0
		for _, a := range t.arcs[v] {
			if !t.inside.has(a.to) {
				leaving += a.x
				t.queue.push(a.to, t.gain(a.to))
			}
		}
		if leaving > 0 {
			t.queue.push(v, t.gain(v))
		}
		boundary += leaving
	}
	t.work += 2 * len(p.members)
	return boundary
}

// gain returns how much moving v would lower the boundary.
func (t *tightener) gain(v node) float64 {
	gain := 0.0
	side := t.inside.has(v)
	arcs := t.arcs[v]
	for _, a := range arcs {
		if t.inside.has(a.to) == side {
			gain -= a.x
		} else {
			gain += a.x
		}
	}
	t.work += len(arcs)
	return gain
}

// nextMove returns about the best move that is allowed, or none.
func (t *tightener) nextMove(p *part) (node, float64) {
	for {
		v, queued := t.queue.pop()
		if v == none {
			return none, 0
		}
		if t.locked.has(v) || !t.allowed(p, v) {
			continue
		}
		// If the gain has changed, v has been queued again.
		if gain := t.gain(v); bucketOf(gain) == queued {
			return v, gain
		}
	}
}
