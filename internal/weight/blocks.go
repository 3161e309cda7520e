package weight

import (
	"math"
	"slices"
)

// MaxBlockDims is the most axes for which points are put in blocks. A block's
// box has 2^dims corners, which beyond that cost more than they save.
const MaxBlockDims = 3

// blockSize balances the corners of all blocks against the points of the few
// blocks that a scan opens. It is a power of two, or 0 for no blocks.
func blockSize(n, dims int) int {
	if dims > MaxBlockDims || n < 128<<max(dims, 2) {
		return 0
	}
	return 1 << int(math.Round(math.Log2(float64(n))/3+1.2+float64(max(dims, 2)-2)))
}

type keyed struct {
	key  float64
	item int32
}

// blockOrder lists the points as the leaves of a k-d tree, in which every leaf
// but the last is full.
func blockOrder(points [][]float64, size int) []int32 {
	all := make([]keyed, len(points))
	for i := range all {
		all[i].item = int32(i)
	}
	var split func(part []keyed)
	split = func(part []keyed) {
		if len(part) <= size {
			return
		}
		// A sample shows the widest axis well enough.
		stride := 1 + len(part)/64
		low, high := box(len(part)/stride, func(i int) []float64 { return points[part[i*stride].item] })
		for axis := range high {
			high[axis] -= low[axis]
		}
		widest := slices.Index(high, slices.Max(high))
		for i := range part {
			part[i].key = points[part[i].item][widest]
		}
		half := (len(part) + size - 1) / size / 2 * size
		partition(part, half)
		split(part[:half])
		split(part[half:])
	}
	split(all)
	items := make([]int32, len(all))
	for v := range items {
		items[v] = all[v].item
	}
	return items
}

// partition moves the rank least keys to the front, by Hoare's selection.
func partition(part []keyed, rank int) {
	for seed := uint32(1); len(part) > 1; {
		seed = seed*1664525 + 1013904223
		pivot := part[uint64(seed)*uint64(len(part))>>32].key
		i, j := 0, len(part)-1
		for i <= j {
			for part[i].key < pivot {
				i++
			}
			for part[j].key > pivot {
				j--
			}
			if i <= j {
				part[i], part[j] = part[j], part[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case rank <= j:
			part = part[:j+1]
		case rank >= i:
			part, rank = part[i:], rank-i
		default:
			return
		}
	}
}
