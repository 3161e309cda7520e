package parallel

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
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
	team := Unlimited(3).Until(func() bool { return calls.Load() >= 10 })
	require.False(t, team.For(1000, 1, func(_, _, _ int) { calls.Add(1) }))
	require.Less(t, calls.Load(), int32(13))
}

func TestNestedLoopsKeepToTheWorkers(t *testing.T) {
	defer goleak.VerifyNone(t)
	team, release := NewPool(3)
	defer release()
	var running, calls atomic.Int32
	var crowded atomic.Bool
	job := func() {
		for range 300 {
			team.For(8, 1, func(worker, _, _ int) {
				if running.Add(1) > 3 || worker >= 3 {
					crowded.Store(true)
				}
				runtime.Gosched()
				running.Add(-1)
				calls.Add(1)
			})
		}
	}
	team.Do(job, job, func() {}, job, job)
	require.False(t, crowded.Load())
	require.Equal(t, int32(4*300*8), calls.Load())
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
