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
	// patience is the number of losing moves after which a search gives up.
	patience = 8
	// maxLoss is how far a set's boundary may rise above the best seen.
	maxLoss = 1.0
)

func (s *separator) tightening()     { s.tightenAll(s.Active) }
func (s *separator) poolTightening() { s.tightenAll(s.poolBelow(nearlyViolated)) }

func (s *separator) tightenAll(cuts []Cut) {
	for c := range s.promising(cuts) {
		s.offer(s.tighten(c))
	}
}

// tighten returns a cut of the same structure as c, with no more slack.
func (s *separator) tighten(c Cut) Cut {
	t := s.load(c)
	defer s.unload()
	if !t.improveAll() {
		return c
	}
	return t.cut(c.RHS)
}

// load returns the separator's tightener, holding the cut until unload.
func (s *separator) load(c Cut) *tightener {
	if s.tightener == nil {
		s.tightener = newTightener(s.Point.support)
	}
	s.tightener.load(c)
	return s.tightener
}

func (s *separator) unload() {
	s.tightener.unload()
	s.spend(s.tightener.work)
	s.tightener.work = 0
}

// A tightener holds one cut at a time, position by position.
type tightener struct {
	*graph
	handles, teeth []part
	mask           []handleMask // the handles that hold each position
	tooth          []int32      // the tooth that holds each position, or noTooth
	atoms          []atomSizes  // of each tooth

	// The search on one part.
	inside, locked marks
	queue          gainQueue
	moved          []node

	work int
}

const noTooth = -1

type atomSizes [1 << maxHandles]int32

// A part is a handle or a tooth.
type part struct {
	isTooth bool
	index   int32
	weight  int
	members []node
	settled bool // a tooth whose boundary is already 2
}

func newTightener(g *graph) *tightener {
	n := int(g.nodes())
	return &tightener{
		graph:  g,
		mask:   make([]handleMask, n),
		tooth:  slices.Repeat([]int32{noTooth}, n),
		inside: newMarks(n),
		locked: newMarks(n),
	}
}

func (t *tightener) load(c Cut) {
	for i, handle := range c.handles() {
		t.handles = addPart(t.handles, part{index: int32(i), weight: 1}, handle)
		for _, v := range t.handles[i].members {
			t.mask[v] |= 1 << i
		}
	}
	for i, tooth := range weigh(c.teeth()) {
		t.teeth = addPart(t.teeth, part{isTooth: true, index: int32(i), weight: tooth.weight}, tooth.set)
		t.atoms = append(t.atoms, atomSizes{})
		for _, v := range t.teeth[i].members {
			t.tooth[v] = int32(i)
			t.atoms[i][t.mask[v]]++
		}
	}
	t.work += c.size()
}

// addPart appends p with the members of the set, in the memory of an earlier part if there is one.
func addPart(parts []part, p part, set Set) []part {
	if len(parts) < cap(parts) {
		p.members = parts[:len(parts)+1][len(parts)].members[:0]
	}
	for v := range set.All() {
		p.members = append(p.members, node(v))
	}
	return append(parts, p)
}

func (t *tightener) unload() {
	for _, handle := range t.handles {
		for _, v := range handle.members {
			t.mask[v] = 0
		}
	}
	for _, tooth := range t.teeth {
		for _, v := range tooth.members {
			t.tooth[v] = noTooth
		}
	}
	t.handles, t.teeth, t.atoms = t.handles[:0], t.teeth[:0], t.atoms[:0]
}

func (t *tightener) cut(rhs int) Cut {
	return newCut(int(t.nodes()), t.sets(t.handles), t.sets(t.teeth), rhs)
}

func (t *tightener) sets(parts []part) []Set {
	var sets []Set
	for _, p := range parts {
		set := t.expand(p.members...)
		t.work += 2 * len(p.members)
		for range p.weight {
			sets = append(sets, set)
		}
	}
	return sets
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
	if boundary := t.queueBorder(p); p.isTooth && boundary < 2+MinViolation {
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
		if gained > best+MinViolation {
			best, kept, losses = gained, len(t.moved), 0
		}
		v, gain := t.nextMove(p)
		if v == noNode || gained+gain < best-maxLoss {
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
	for _, a := range t.arcsOf(v) {
		t.queue.push(a.to, t.gain(a.to))
	}
}

// queueBorder queues the ends of the edges that leave the part, and returns their weight.
func (t *tightener) queueBorder(p *part) (boundary float64) {
	for _, v := range p.members {
		leaving := 0.0
		for _, a := range t.arcsOf(v) {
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
	arcs := t.arcsOf(v)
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

// nextMove returns about the best move that is allowed, or noNode.
func (t *tightener) nextMove(p *part) (node, float64) {
	for {
		v, queued := t.queue.pop()
		if v == noNode {
			return noNode, 0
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

// allowed reports whether moving v neither makes nor empties an atom.
func (t *tightener) allowed(p *part, v node) bool {
	tooth, mask := t.tooth[v], t.mask[v]
	switch {
	case p.isTooth && tooth == noTooth:
		return t.atoms[p.index][mask] > 0
	case p.isTooth:
		return tooth == p.index && t.atoms[tooth][mask] > 1
	case tooth == noTooth:
		return true
	default:
		return t.atoms[tooth][mask] > 1 && t.atoms[tooth][mask^1<<p.index] > 0
	}
}

// move takes v into or out of the part.
func (t *tightener) move(p *part, v node) {
	if t.tooth[v] != noTooth {
		t.atoms[t.tooth[v]][t.mask[v]]--
	}
	t.inside.toggle(v)
	switch {
	case !p.isTooth:
		t.mask[v] ^= 1 << p.index
	case t.inside.has(v):
		t.tooth[v] = p.index
	default:
		t.tooth[v] = noTooth
	}
	if t.tooth[v] != noTooth {
		t.atoms[t.tooth[v]][t.mask[v]]++
	}
}
