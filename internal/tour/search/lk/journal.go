package lk

import "github.com/maxtsp/maxtsp/internal/tour/search/landscape"

// apply makes an exchange that keeps the tour, and records it.
func (s *Searcher) apply(e *exchange) {
	for i := range e.size {
		s.record(s.Removal(e.ends[2*i], e.ends[2*i+1]))
	}
	for j, mate := range e.mate[:2*e.size] {
		if j < int(mate) {
			u, v := e.ends[j], e.ends[mate]
			s.record(landscape.Change{U: u, V: v, Cost: s.Cost(u, v), Added: true})
		}
	}
}

// record makes a change, and writes it in the journal.
func (s *Searcher) record(c landscape.Change) {
	s.journal = append(s.journal, c)
	s.perform(c)
}

// undo takes back the changes after the first keep of the journal.
func (s *Searcher) undo(keep int) {
	for i := len(s.journal) - 1; i >= keep; i-- {
		s.perform(s.journal[i].Inverse())
	}
	s.journal = s.journal[:keep]
}

// perform makes a change, and leaves the journal alone.
func (s *Searcher) perform(c landscape.Change) {
	s.change(c)
	s.work++
}
