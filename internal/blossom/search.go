package blossom

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// tree is the state of one search. Every tree edge is tight and stays so: its
// slack falls at the parent's end as fast as it rises at the child's. An end
// where slack falls is called active, and stays active for the whole search.
type tree struct {
	now      int64
	events   queue
	labelled []int32 // groups, with repeats
	// The earliest known arc from an active end to a node that can absorb a
	// flip. The search ends by exitTime, so later events are not queued.
	exit     arc
	exitTime int64
	// Arcs from an active end into an inner blossom. Their slack stands still
	// until that blossom is expanded.
	dormant []dormantArc

	stamp          int32
	climb          [2][]int32
	rebases        []rebase
	stop           func() bool
	work, nextPoll int64 // in arcs looked at
}

type dormantArc struct {
	arc  arc
	next int32
}

// A search that is overrun allowances past its limit is among ties. It goes on, since the
// next would only do it all again. Likewise, allowances grow overrun times as fast after
// a sweep that mended few roots. Each of the two saves a tenth of the time on rl5915.
const overrun = 4

// search brings the degree of root one nearer to what it should be, or gives
// up after looking at about the allowed number of arcs.
func (s *Solver) search(root int32, allowance int64) error {
	s.now, s.exit, s.exitTime = 0, none, math.MaxInt64
	s.events.reset()
	s.dormant = s.dormant[:0]
	defer s.clearLabels()

	g, limit := s.vertices[root].group, s.work+allowance
	if s.vertices[root].need > 0 || s.isBlossom(s.groups[g].top) {
		s.attach(g, outer, none)
	} else {
		s.attach(g, inner, none)
	}
	for {
		s.work++
		if s.work > s.nextPoll {
			s.nextPoll = s.work + parallel.PollEvery
			if s.stop() || s.MaxWork > 0 && s.work > s.MaxWork {
				return ErrStopped
			}
		}
		e, ok := s.events.pop(s.now)
		if !ok || e.time >= s.exitTime {
			if s.exit == none {
				return ErrInfeasible
			}
			s.now = s.exitTime
			s.augment(s.exit)
			return nil
		}
		if e.time > s.now && s.work > limit && s.work < limit+overrun*allowance {
			return nil
		}
		s.now = e.time
		if e.what < 0 {
			s.expandIfDue(^e.what)
		} else if s.cross(e.what) {
			return nil
		}
	}
}

// cross acts on an arc from an active end, if it is tight by now. It reports
// whether that ended the search.
func (s *Solver) cross(a arc) (done bool) {
	near, far := s.groupAt(a), s.groupAt(a^1)
	if near == far {
		return false
	}
	slack, headRate := s.slack(a)
	switch {
	case headRate < 0 || slack > (1+headRate)*s.now:
		s.schedule(a, slack, headRate)
	case headRate > 0:
		return s.shrink(a)
	default:
		s.grow(a)
	}
	return false
}

// grow adds the node at the head of a, with the label that keeps a tight.
func (s *Solver) grow(a arc) {
	g := s.groupAt(a ^ 1)
	s.attach(g, s.labelBehind(a), a^1)
}

func (s *Solver) labelBehind(a arc) label {
	g := &s.groups[s.groupAt(a^1)]
	if s.isBlossom(g.top) && g.stem == a^1 || !s.isBlossom(g.top) && s.chosen[a>>1] {
		return outer
	}
	return inner
}

// attach puts group g in the tree and queues its events.
func (s *Solver) attach(g int32, l label, parent arc) {
	s.setLabel(g, l)
	s.groups[g].parent = parent
	s.scanGroup(g)
}

// setLabel changes a label without changing the dual's present value.
func (s *Solver) setLabel(g int32, l label) {
	group := &s.groups[g]
	if group.label == 0 {
		s.labelled = append(s.labelled, g)
	}
	shift := (l - group.label) * s.now
	if s.isBlossom(group.top) {
		group.z -= shift
	} else {
		s.vertices[g].y += shift
	}
	group.label = l
}

func (s *Solver) clearLabels() {
	for _, g := range s.labelled {
		if s.groups[g].label != 0 {
			s.setLabel(g, 0)
		}
		s.groups[g].dormant = none
	}
	s.labelled = s.labelled[:0]
}

func (s *Solver) scanGroup(g int32) {
	group := &s.groups[g]
	if !s.isBlossom(group.top) || group.label == outer {
		s.scanNode(group.top)
		return
	}
	s.events.push(event{group.z - s.nodes[group.top].floor, ^group.top}, s.now)
	s.reschedule(group.stem)
}

// scanNode queues the arcs that leave the active ends of a node.
func (s *Solver) scanNode(b int32) {
	v := s.nodes[b].first
	for range s.nodes[b].size {
		own := s.vertices[v].group
		links := s.linksOf(v)
		s.work += int64(len(links))
		for _, l := range links {
			sign := s.sign(l.arc)
			share, rate := s.end(v, l.arc, sign)
			if rate <= 0 || s.vertices[l.head].group == own {
				continue
			}
			headShare, headRate := s.end(l.head, l.arc^1, sign)
			s.schedule(l.arc, share+headShare-sign*s.weight(l.arc), headRate)
		}
		v = s.next[v]
	}
}

func (s *Solver) reschedule(a arc) {
	if s.groupAt(a) != s.groupAt(a^1) {
		slack, headRate := s.slack(a)
		s.schedule(a, slack, headRate)
	}
}

// schedule files an arc whose tail is active, given its slack at time 0.
func (s *Solver) schedule(a arc, slack, headRate int64) {
	// Tight edges join vertices whose y + ΣZ have equal parity, so the slack
	// between two ends in one tree is even.
	time := slack >> max(headRate, 0)
	if headRate < 0 {
		if g := &s.groups[s.groupAt(a^1)]; g.label == inner && s.isBlossom(g.top) {
			s.dormant = append(s.dormant, dormantArc{a, g.dormant})
			g.dormant = int32(len(s.dormant) - 1)
		}
		return
	}
	if time >= s.exitTime {
		return
	}
	if headRate == 0 && s.absorbs(a) {
		s.exit, s.exitTime = a, time
		return
	}
	s.events.push(event{time, a}, s.now)
}

// absorbs reports whether flipping a would help the node at its head.
func (s *Solver) absorbs(a arc) bool {
	v := s.tail(a ^ 1)
	if g := &s.groups[s.vertices[v].group]; s.isBlossom(g.top) {
		return g.stem == none
	}
	return v == s.ground || int64(s.vertices[v].need)*s.sign(a) > 0
}
