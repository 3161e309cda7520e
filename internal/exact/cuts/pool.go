package cuts

// The pool keeps cuts that were once useful, since they are often violated
// again later or in another branch. Cuts share many of their sets, so a search
// evaluates each different set once, and then only adds numbers.

import (
	"cmp"
	"slices"
)

// A Pool is a bounded store of cuts. Searches only read it, so they may run at
// once, but not beside Add.
type Pool struct {
	capacity int
	clock    int64 // the number of calls to Add
	entries  []poolEntry
	sets     []Set
	entryAt  map[uint64]int32 // by the hash of the cut
	setAt    map[uint64]int32 // by the hash of the set
}

type poolEntry struct {
	cut   Cut
	sets  []int32 // the cut's sets, as indices in Pool.sets
	added int64
}

// NewPool returns an empty pool that holds at most capacity cuts.
func NewPool(capacity int) *Pool {
	return &Pool{capacity: capacity, entryAt: map[uint64]int32{}, setAt: map[uint64]int32{}}
}

// Add stores a cut, or renews it if it is there. A full pool forgets the cuts
// that were least recently added.
func (p *Pool) Add(c Cut) {
	p.clock++
	if i, ok := p.entryAt[c.Hash()]; ok {
		p.entries[i].added = p.clock
		return
	}
	p.insert(c, p.clock)
	if len(p.entries) > p.capacity {
		p.evict()
	}
}

func (p *Pool) insert(c Cut, added int64) {
	entry := poolEntry{cut: c, sets: make([]int32, len(c.Sets)), added: added}
	entry.cut.Sets = make([]Set, len(c.Sets))
	for i, s := range c.Sets {
		entry.sets[i] = p.share(s)
		entry.cut.Sets[i] = p.sets[entry.sets[i]]
	}
	p.entryAt[c.Hash()] = int32(len(p.entries))
	p.entries = append(p.entries, entry)
}

// share returns the index of the set, which it adds if it is new.
func (p *Pool) share(s Set) int32 {
	hash := s.Hash()
	if i, ok := p.setAt[hash]; ok && slices.Equal(p.sets[i], s) {
		return i
	}
	i := int32(len(p.sets))
	p.setAt[hash] = i
	p.sets = append(p.sets, s)
	return i
}

// evict rebuilds the pool without its oldest quarter, so that Add takes
// constant time on average.
func (p *Pool) evict() {
	entries := p.entries
	slices.SortFunc(entries, func(a, b poolEntry) int { return cmp.Compare(a.added, b.added) })
	p.entries, p.sets = nil, nil
	clear(p.entryAt)
	clear(p.setAt)
	for _, entry := range entries[len(entries)/4+1:] {
		p.insert(entry.cut, entry.added)
	}
}

func (s *separator) poolSearch() {
	for _, c := range s.poolBelow(-minSubtourViolation) {
		if s.stopped() {
			return
		}
		s.offer(c)
	}
}

// poolBelow returns the cuts in the pool whose slack is less than the limit.
func (s *separator) poolBelow(limit float64) []Cut {
	if s.Pool == nil {
		return nil
	}
	boundaries := make([]float64, len(s.Pool.sets))
	for i, set := range s.Pool.sets {
		boundaries[i] = s.boundary(set)
		if s.stopped() {
			return nil
		}
	}
	var below []Cut
	for _, entry := range s.Pool.entries {
		slack := -float64(entry.cut.RHS)
		for _, i := range entry.sets {
			slack += boundaries[i]
		}
		if slack < limit {
			below = append(below, entry.cut)
		}
	}
	s.spend(2 * len(s.Pool.entries))
	return below
}
