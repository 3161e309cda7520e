package lk

import (
	"math"
	"slices"
)

// chainBridges is how often a chain may look for a bridge. A look costs as much as several
// steps, and among ties nearly every trial would ask for one.
const chainBridges = 10

// chain is the state of a Lin–Kernighan move.
type chain struct {
	trial exchange
	// The step to take if none gains: the one that keeps the tour and has the
	// most in hand before its closing edge is paid for.
	fallback     exchange
	fallbackGain cost
	promise      cost         // that gain, without the bonuses of groups
	start        int          // of the chain in the journal
	bridges      int          // looks left
	touched      vertexFilter // the vertices of the chain's steps
}

// vertexFilter is a set that takes vertices for equal if they are so modulo 4096.
type vertexFilter [64]uint64

func (f *vertexFilter) add(v vertex) { f[v/64%64] |= 1 << (v % 64) }

func (f *vertexFilter) mayHave(v vertex) bool { return f[v/64%64]>>(v%64)&1 != 0 }

// linKernighan tries to gain by removing the edge first–second. Each step is a
// sequential exchange. One that gains ends the move. Otherwise the most
// promising is made on trial, and the next step removes its closing edge.
func (s *Searcher) linKernighan(first, second vertex) (gained bool) {
	gain := s.Nodes[first].CostTo(second)
	s.start, s.bridges, s.touched = len(s.journal), chainBridges, vertexFilter{}
	for range s.style.Steps {
		s.trial.ends[0], s.trial.ends[1] = first, second
		s.fallback.size, s.promise = 0, math.MinInt64
		if s.extend(1, gain) {
			return true
		}
		if s.fallback.size == 0 || s.interrupted() {
			break
		}
		s.apply(&s.fallback)
		for _, v := range s.fallback.ends[:2*s.fallback.size] {
			s.touched.add(v)
		}
		second, gain = s.fallback.ends[2*s.fallback.size-1], s.fallbackGain
	}
	s.undo(s.start)
	return false
}

// extend goes on from a trial that removes size edges and has gain in hand. It
// adds a candidate edge at the loose end, as long as something stays in hand,
// and removes either tour edge where that lands.
func (s *Searcher) extend(size int, gain cost) (gained bool) {
	t := &s.trial
	first, loose := t.ends[0], t.ends[2*size-1]
	from := &s.Nodes[loose]
	for _, c := range s.Candidates(loose, s.style.Breadth) {
		left := gain - c.Cost
		if !s.bonuses.isGain(left) || from.Has(c.To) {
			continue
		}
		landing := &s.Nodes[c.To]
		for side, next := range landing.To {
			inHand := left + landing.Cost[side]
			s.work++
			// A required edge fails here too, by its cost.
			if !s.bonuses.isGain(inHand-s.Cheapest[next]) || t.removes(size, c.To, next) {
				continue
			}
			t.ends[2*size], t.ends[2*size+1] = c.To, next
			// Close the trial if that gains. Otherwise go deeper, or at the full size
			// keep it as the fallback.
			if next != first && inHand > s.Cheapest[first] {
				if closing, gains := s.Below(next, first, inHand); gains && s.close(size+1, inHand-closing) {
					return true
				}
			}
			if size+1 < s.style.StepSize {
				if s.extend(size+1, inHand) {
					return true
				}
			} else if promise := s.bonuses.plain(inHand); promise > s.promise && next != first && !s.addedByChain(c.To, next) {
				t.alternate(0, size+1)
				if s.keepsTour(t) {
					s.fallback, s.fallbackGain, s.promise = *t, inHand, promise
				}
			}
		}
	}
	return false
}

// close makes the trial, which would profit, if the result is a tour or can be
// bridged into one.
func (s *Searcher) close(size int, profit cost) bool {
	var l layout
	s.trial.alternate(0, size)
	s.lay(&s.trial, &l)
	isTour := l.cycles == 1
	if l.cycles == 2 && s.bridges > 0 {
		s.bridges--
		isTour = s.bridge(&l, profit)
	}
	if isTour {
		s.apply(&s.trial)
	}
	return isTour
}

// addedByChain reports whether an earlier step added an edge. A chain that removed
// it again could go round in circles.
func (s *Searcher) addedByChain(u, v vertex) bool {
	if !s.touched.mayHave(u) || !s.touched.mayHave(v) {
		return false
	}
	for _, c := range slices.Backward(s.journal[s.start:]) {
		if c.Added && sameEdge(c.U, c.V, u, v) {
			return true
		}
	}
	return false
}
