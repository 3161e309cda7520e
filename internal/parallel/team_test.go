package parallel

import (
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestForVisitsEachIndexOnce(t *testing.T) {
	for n := range 40 {
		visits := make([]int, n)
		require.True(t, Unlimited(1+n%4).For(n, n%7, func(_, from, to int) {
			for i := from; i < to; i++ {
				visits[i]++
			}
		}))
		require.Equal(t, slices.Repeat([]int{1}, n), visits)
	}
}

func TestForStops(t *testing.T) {
	var calls atomic.Int32
	team := Team{3, func() bool { return calls.Load() >= 10 }}
	require.False(t, team.For(1000, 1, func(_, _, _ int) { calls.Add(1) }))
	require.Less(t, calls.Load(), int32(13))
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	var both sync.WaitGroup
	both.Add(2)
	require.PanicsWithValue(t, "mine", func() {
		Unlimited(2).For(2, 1, func(worker, _, _ int) {
			both.Done()
			if both.Wait(); worker == 1 {
				panic("mine")
			}
		})
	})
}
