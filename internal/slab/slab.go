// Package slab cuts many slices from few allocations. On a small problem, allocating
// each array by itself costs more than the work that is done in it.
package slab

// Slab is memory that has yet to be handed out. The zero value is ready for use. All of
// an allocation stays alive for as long as any slice of it does.
type Slab[T any] struct {
	block, free []T // the last allocation, and what is left of it
	taken       int // since the last Reset
}

// mostGrowth is the longest allocation that is made ahead of need, and so the most
// that one slice can keep alive in vain.
const mostGrowth = 4096

// New returns a slab that can hand out n elements with one allocation.
func New[T any](n int) Slab[T] {
	block := make([]T, n)
	return Slab[T]{block: block, free: block}
}

// Take returns n zeros. Appending to them moves them out of the slab.
func (s *Slab[T]) Take(n int) []T {
	if n > len(s.free) {
		s.block = make([]T, max(n, min(2*s.taken, mostGrowth)))
		s.free = s.block
	}
	part := s.free[:n:n]
	s.free, s.taken = s.free[n:], s.taken+n
	return part
}

// Room returns an empty slice with room for n elements.
func (s *Slab[T]) Room(n int) []T { return s.Take(n)[:0] }

// Append is like the built-in append, but a full slice moves into the slab, with room for
// half as much again.
func (s *Slab[T]) Append(list []T, more ...T) []T {
	if length := len(list) + len(more); length > cap(list) {
		list = append(s.Room(length+length/2), list...)
	}
	return append(list, more...)
}

// Reset takes back all slices, which must no longer be used. The slab can then hand
// out as much again without allocating.
func (s *Slab[T]) Reset() {
	if s.taken > len(s.block) {
		s.block = make([]T, s.taken+s.taken/2)
	} else {
		clear(s.block[:len(s.block)-len(s.free)])
	}
	s.free, s.taken = s.block, 0
}
