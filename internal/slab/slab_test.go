package slab

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSlicesAreZeroAndNeverOverlap(t *testing.T) {
	s := New[int](10)
	var taken [][]int
	for n := range 200 {
		part := s.Take(n)
		require.True(t, slices.Equal(make([]int, n), part))
		for i := range part {
			part[i] = n
		}
		taken = append(taken, part)
	}
	for _, part := range taken {
		_ = append(part, -1)
	}
	for n, part := range taken {
		require.True(t, slices.Equal(slices.Repeat([]int{n}, n), part))
	}
}

func TestResetHandsOutZerosWithoutAllocating(t *testing.T) {
	var s Slab[int]
	dirty := 0
	round := func() {
		for n := range 200 {
			part := s.Take(n)
			for i := range part {
				dirty += part[i]
				part[i] = 1
			}
		}
		s.Reset()
	}
	require.Zero(t, testing.AllocsPerRun(3, round))
	require.Zero(t, dirty)
}

func TestAppendKeepsListsApart(t *testing.T) {
	var s Slab[int]
	var got, want [3][]int
	for i := range 100 {
		got[i%3], want[i%3] = s.Append(got[i%3], i, -i), append(want[i%3], i, -i)
	}
	require.Equal(t, want, got)
}
