// Package memory says whether data will fit, before it is allocated. Go cannot
// recover from a failed allocation, so a reader asks first and gives an error.
package memory

import (
	"fmt"
	"runtime"
	"sync"
)

// small is an amount that is granted without asking the system.
const small = 32 << 20

// Check returns an error if the process is unlikely to get so many more bytes.
func Check(bytes int64) error {
	if bytes <= small || bytes <= Available() {
		return nil
	}
	// What the collector frees is used again before the system is asked for more.
	runtime.GC()
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	if available := Available() + int64(heap.HeapIdle); bytes > available {
		return exceeded(available)
	}
	return nil
}

// Budget returns a check for a total that keeps growing. It asks the system once,
// when the total is no longer small.
func Budget() func(total int64) error {
	available := sync.OnceValue(Available)
	return func(total int64) error {
		if total > small && total > available() {
			return exceeded(available())
		}
		return nil
	}
}

func exceeded(available int64) error {
	return fmt.Errorf("the data needs more memory than the %d MiB that are free: give fewer items, or use a larger machine", available>>20)
}
