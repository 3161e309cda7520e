//go:build !linux

package memory

import "math"

// Available returns how many more bytes the process can expect to get. On this
// system only the size of the address space is known.
func Available() int64 { return math.MaxInt / 2 }
