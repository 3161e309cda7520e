package lk

import (
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

const (
	// fairKick is the work that a kick and its descent may take on average, and
	// longestDescent is what they may take at most.
	fairKick, longestDescent = 100_000, 500_000
	// leastStepSize allows the exchange of two neighbouring stretches.
	leastStepSize = 3
	// kickWalk is the most steps between the two cycles of a kick, and kickDraws
	// is how often the second is drawn before the first is given up.
	kickWalk, kickDraws = 6, 8
	// One new edge of a kick in so many is no candidate, so any tour can be reached.
	wildOdds = 16
	// One vertex in so many, and a few more, count as having a high regret.
	regretOdds, leastRegrets = 64, 16
)

// Kick kicks the tour and descends again, over and over. It keeps a tour that
// is no worse, so as to drift across ties.
func (s *Searcher) Kick(limits Limits) {
	s.begin(limits)
	began, kicks := s.work, int64(0)
	s.highRegret = s.HighRegret(s.Tour, leastRegrets+len(s.Nodes)/regretOdds)
	s.work += int64(len(s.Nodes) / 2)
	for s.work-began < limits.Work && !s.finished() {
		loss, hash := s.Loss, s.hash
		s.journal = s.journal[:0]
		if !s.perturb() {
			continue
		}
		if !s.bonuses.splitsGroup(s.Loss - loss) {
			kicks++
			s.descendAfterKick(hash)
		}
		if s.Loss > loss {
			s.undo(0)
		}
	}
	s.shortenStepsIfSlow(s.work-began, kicks)
}

// shortenStepsIfSlow records the work of some kicks. Among ties the gain prunes
// nothing, and long steps cost more than they find.
func (s *Searcher) shortenStepsIfSlow(work, kicks int64) {
	s.overrun = max(0, s.overrun+work-kicks*fairKick)
	if s.overrun > longestDescent && s.style.StepSize > leastStepSize {
		s.style.StepSize--
		s.overrun = 0
	}
}

// descendAfterKick starts moves from the kick's new edges. It ends early if the
// tour is back at the local optimum with the known hash.
func (s *Searcher) descendAfterKick(known uint64) {
	s.pending = s.afterKick[:0]
	s.enqueue(0)
	for began := s.work; len(s.pending) > 0 && s.hash != known && s.work-began < longestDescent && !s.finished(); {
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
// edges of the trial. Its new edges but the last are mostly candidates.
func (s *Searcher) drawCycle(size int, v vertex) bool {
	t := &s.trial
	end := size + 2 + s.rng.IntN(2) // it removes two edges or three
	for i := size; i < end; i++ {
		s.work += 2
		if i > size {
			loose := t.ends[2*i-1]
			v = s.randomCandidate(loose)
			if s.rng.IntN(wildOdds) == 0 {
				v = s.randomVertex()
			}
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
