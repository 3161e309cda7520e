package lp

import (
	"math/bits"
	"slices"
)

// element is a nonzero of a vector.
type element struct {
	index int32
	value float64
}

// lists is a sparse matrix: lists of entries that share one pool.
type lists struct {
	spans []span
	pool  []element
	size  int // the number of entries in all lists
}

// span is the place of a list, pool[start:end], with room up to limit.
type span struct{ start, end, limit int32 }

func (l *lists) count() int { return len(l.spans) }

func (l *lists) at(i int32) []element {
	s := &l.spans[i]
	return l.pool[s.start:s.end]
}

// reset removes all lists, and makes room for so many short ones.
func (l *lists) reset(count int) {
	l.spans, l.pool, l.size = emptied(l.spans, count), emptied(l.pool, 2*count), 0
}

// add appends a list with a copy of the entries.
func (l *lists) add(entries []element) {
	start := len(l.pool)
	l.pool = append(l.pool, entries...)
	l.seal(start)
}

// seal makes a new last list of what was appended to the pool from start on.
func (l *lists) seal(start int) {
	end := int32(len(l.pool))
	l.spans = append(l.spans, span{int32(start), end, end})
	l.size += len(l.pool) - start
}

// dropLast undoes add or seal.
func (l *lists) dropLast() {
	last := l.spans[len(l.spans)-1]
	l.spans, l.pool = l.spans[:len(l.spans)-1], l.pool[:last.start]
	l.size -= int(last.end - last.start)
}

// push appends an entry to list i, in amortised constant time.
func (l *lists) push(i int32, e element) {
	s := &l.spans[i]
	if s.end == s.limit {
		l.relocate(s)
	}
	l.pool[s.end] = e
	s.end++
	l.size++
}

// leastRoom is the entries that a list which is likely to grow can gain before it must move.
// It is small, as most lists are.
const leastRoom = 4

// relocate moves a full list to the end of the pool, with more room.
func (l *lists) relocate(s *span) {
	start, length := int32(len(l.pool)), s.end-s.start
	limit := start + length + length/2 + leastRoom
	l.pool = slices.Grow(l.pool, int(limit-start))[:limit]
	copy(l.pool[start:], l.pool[s.start:s.end])
	*s = span{start, start + length, limit}
}

// pop undoes push.
func (l *lists) pop(i int32) {
	l.spans[i].end--
	l.size--
}

// truncate keeps the first entries of list i.
func (l *lists) truncate(i int32, length int) {
	s := &l.spans[i]
	l.size -= int(s.end-s.start) - length
	s.end = s.start + int32(length)
}

// transpose makes l the transpose of other, whose indices are below count.
// Each list is sorted, and has room for spare more entries.
func (l *lists) transpose(other *lists, count int, spare int32) {
	spans := zeroed(l.spans, count)
	for i := range int32(other.count()) {
		for _, e := range other.at(i) {
			spans[e.index].limit++
		}
	}
	l.layOut(spans, spare)
	pool := l.pool
	for i := range int32(other.count()) {
		for _, e := range other.at(i) {
			s := &spans[e.index]
			pool[s.end] = element{i, e.value}
			s.end++
		}
	}
	l.size = other.size
}

// layOut makes empty lists, each with room for spare more entries than the
// limit of its span says.
func (l *lists) layOut(spans []span, spare int32) {
	start := int32(0)
	for i := range spans {
		spans[i] = span{start, start, start + spans[i].limit + spare}
		start = spans[i].limit
	}
	l.spans, l.pool, l.size = spans, resized(l.pool, int(start)), 0
}

// bitset is a set of small numbers. It marks the nonzeros of a vector, so that
// they are visited in order at the cost of one step for every 64 zeros.
type bitset []uint64

func bitsetWords(size int) int { return (size + 63) / 64 }

func (b bitset) add(i int32)    { b[i>>6] |= 1 << (i & 63) }
func (b bitset) remove(i int32) { b[i>>6] &^= 1 << (i & 63) }

func (b bitset) count() (members int) {
	for _, word := range b {
		members += bits.OnesCount64(word)
	}
	return members
}

// lowest and highest return a member of a bitset, given one of its words.
func lowest(index int, word uint64) int32  { return int32(index<<6 + bits.TrailingZeros64(word)) }
func highest(index int, word uint64) int32 { return int32(index<<6 + bits.Len64(word) - 1) }

// above and below return the masks of what follows and precedes i in its word.
func above(i int32) uint64 { return ^uint64(1) << (i & 63) }
func below(i int32) uint64 { return 1<<(i&63) - 1 }

// leastSpare is room for the rows that a small programme gains in some rounds of cuts.
const leastSpare = 48

// resized returns a slice of length n with any contents, in s if that fits.
func resized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n, n+n/4+leastSpare)
}

// emptied returns an empty slice with room for n elements, in s if that fits.
func emptied[T any](s []T, n int) []T { return resized(s, n)[:0] }

// zeroed is like resized, but clears the contents.
func zeroed[T any](s []T, n int) []T {
	s = resized(s, n)
	clear(s)
	return s
}

// filled is like resized, but sets the contents.
func filled[T any](s []T, n int, value T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// assign copies a slice into the memory of another.
func assign[S ~[]T, T any](to *S, from S) {
	*to = append((*to)[:0], from...)
}

// inserted returns s with count copies of a value put in at a place.
func inserted[T any](s []T, at, count int, value T) []T {
	s = slices.Grow(s, count)[:len(s)+count]
	copy(s[at+count:], s[at:])
	filled(s[at:at], count, value)
	return s
}

// without removes s[offset+i] wherever drop[i] is set, in place.
func without[T any](s []T, offset int, drop []bool) []T {
	kept := s[:offset]
	for i, dropped := range drop {
		if !dropped {
			kept = append(kept, s[offset+i])
		}
	}
	kept = append(kept, s[offset+len(drop):]...)
	clear(s[len(kept):])
	return kept
}

// oneIf compiles to no branch, so it packs a list that no predictor can guess.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
