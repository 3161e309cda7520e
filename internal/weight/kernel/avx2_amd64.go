//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// Accelerated reports whether the AVX2 forms are in use.
func Accelerated() bool { return cpu.X86.HasAVX2 }

//go:noescape
func matrixRowAVX2(dst, row, price []float64, s *Scaling)

//go:noescape
func packAVX2(dst []int32, values []float64)

//go:noescape
func packedRowAVX2(dst []float64, row []int32, price []float64)

//go:noescape
func pointRowAVX2(dst, columns []float64, stride int, point, price []float64, r *Rounding)

//go:noescape
func hideGroupAVX2(dst []float64, groups []int32, group int32)

//go:noescape
func levelsAVX2(l *Levels, values []float64)

//go:noescape
func maskAboveAVX2(mask []uint64, values []float64, threshold float64)

//go:noescape
func mirroredAVX2(band, below [][]float64, row, column int, within *Interval) int
