package weight

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

func never() bool { return false }

type keyed struct {
	key  float64
	item Vertex
}

// sortIntoBlocks orders items as the leaves of a k-d tree, in O(n log n) time.
// They are to stand at the given offset in a longer list, and leaves end at
// multiples of size in that. The leaves first..last are split before the leaf
// (first+last+1)/2. Once stop is true, the parts that are left stay as they are.
func sortIntoBlocks(items []Vertex, offset, size int, point func(item Vertex) []float64, stop func() bool) {
	all := make([]keyed, len(items))
	for i, item := range items {
		all[i].item = item
	}
	var split func(from, to int)
	split = func(from, to int) {
		first, last := (offset+from)/size, (offset+to-1)/size
		if first >= last || to-from > parallel.PollEvery && stop() {
			return
		}
		part := all[from:to]
		axis := widestAxis(part, point)
		for i := range part {
			part[i].key = point(part[i].item)[axis]
		}
		middle := (first+last+1)/2*size - offset
		partition(part, middle-from)
		split(from, middle)
		split(middle, to)
	}
	split(0, len(all))
	for i := range items {
		items[i] = all[i].item
	}
}

// widestAxis judges by a sample, which shows it well enough.
func widestAxis(part []keyed, point func(item Vertex) []float64) int {
	stride := 1 + len(part)/SampleSize
	low, widths := box(len(part)/stride, func(i int) []float64 { return point(part[i*stride].item) })
	for axis := range widths {
		widths[axis] -= low[axis]
	}
	return slices.Index(widths, slices.Max(widths))
}

// partition moves the rank least keys to the front, by Hoare's selection. A
// linear congruential generator picks the pivots.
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
