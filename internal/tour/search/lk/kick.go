package lk

import (
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

const (
	// longestDescent is the most work for the descent after a kick: about 10 ms. Among ties
	// the gain prunes nothing, and one may go on and on.
	longestDescent = 500_000
	// kickWalk is the most steps between the two cycles of a kick. That keeps it local, so
	// that its descent is short.
	kickWalk = 8
	// kickDraws is how often the second cycle is drawn, since only some join the tour again.
	kickDraws = 8
)

// Kick kicks the tour and descends again, over and over. It keeps a tour that
// is no worse, so as to drift across ties.
func (s *Searcher) Kick(limits Limits) {
	s.begin(limits)
	s.highRegret = s.HighRegret(s.Tour, landscape.MostRegrets)
	s.work += int64(len(s.Nodes) / 2)
	for began := s.work; s.work-began < limits.Work && !s.finished(); {
		loss := s.Loss
		s.journal = s.journal[:0]
		if !s.perturb() {
			continue
		}
		if !s.bonuses.splitsGroup(s.Loss - loss) {
			s.descendAfterKick()
		}
		if s.Loss > loss {
			s.undo(0)
		}
	}
}

// descendAfterKick starts moves from the kick's new edges.
func (s *Searcher) descendAfterKick() {
	s.pending = s.afterKick[:0]
	s.enqueue(0)
	for began := s.work; len(s.pending) > 0 && s.work-began < longestDescent && !s.finished(); {
		s.tryFirst()
	}
}

// perturb exchanges two random alternating cycles near each other. The first
// would split the tour and the second joins it again, so no sequential move
// takes them back. With two edges in each it is the double bridge. It reports
// false if the draw did not give a tour.
func (s *Searcher) perturb() bool {
	t := &s.trial
	origin := s.randomVertex()
	if len(s.highRegret) > 0 && s.rng.IntN(2) == 0 {
		// Drawing the limit too favours the highest regrets.
		origin = s.highRegret[s.rng.IntN(1+s.rng.IntN(len(s.highRegret)))]
	}
	if !s.drawCycle(0, origin) || s.keepsTour(t) {
		return false
	}
	size := t.size
	for range kickDraws {
		v := t.ends[s.rng.IntN(2*size)]
		for range 1 + s.rng.IntN(kickWalk) {
			v = s.Nodes[s.randomCandidate(v)].To[s.rng.IntN(2)]
		}
		if s.drawCycle(size, v) && s.keepsTour(t) {
			s.apply(t)
			return true
		}
	}
	return false
}

func (s *Searcher) randomVertex() vertex { return vertex(s.rng.IntN(len(s.Nodes))) }

func (s *Searcher) randomCandidate(v vertex) vertex {
	s.work++
	near := s.Candidates(v, s.style.Breadth)
	if len(near) == 0 {
		return s.randomVertex()
	}
	return near[s.rng.IntN(len(near))].To
}

// drawCycle adds a random alternating cycle from v to the first size removed
// edges of the trial. Its new edges but the last are candidates.
func (s *Searcher) drawCycle(size int, v vertex) bool {
	t := &s.trial
	end := size + 2 + s.rng.IntN(2) // it removes two edges or three
	for i := size; i < end; i++ {
		s.work += 2
		if i > size {
			loose := t.ends[2*i-1]
			v = s.randomCandidate(loose)
			if v == loose || s.Nodes[loose].Has(v) {
				return false
			}
		}
		x, side := &s.Nodes[v], s.rng.IntN(2)
		if x.Cost[side] == landscape.Fixed {
			side = 1 - side
		}
		if x.Cost[side] == landscape.Fixed || t.removes(i, v, x.To[side]) {
			return false
		}
		t.ends[2*i], t.ends[2*i+1] = v, x.To[side]
	}
	t.alternate(size, end)
	return t.ends[2*size] != t.ends[2*end-1]
}
