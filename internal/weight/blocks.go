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
	item Vertex
}

// sortIntoBlocks orders items as the leaves of a k-d tree. They are to stand at
// the given offset in a longer list, and leaves end at multiples of size in that.
func sortIntoBlocks(items []Vertex, offset, size int, point func(item Vertex) []float64) {
	all := make([]keyed, len(items))
	for i, item := range items {
		all[i].item = item
	}
	var split func(from, to int)
	split = func(from, to int) {
		first, last := (offset+from)/size, (offset+to-1)/size
		if first >= last {
			return
		}
		// A sample shows the widest axis well enough.
		part := all[from:to]
		stride := 1 + len(part)/64
		low, high := box(len(part)/stride, func(i int) []float64 { return point(part[i*stride].item) })
		for axis := range high {
			high[axis] -= low[axis]
		}
		widest := slices.Index(high, slices.Max(high))
		for i := range part {
			part[i].key = point(part[i].item)[widest]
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

// Regrouped returns the same points with the vertices renumbered, so that each
// large group has blocks of its own, which a scan between groups can pass over.
// former is the old number of each vertex, and nil if there is nothing to gain.
func (w *Weights) Regrouped(groups []Group) (regrouped *Weights, former []Vertex) {
	p, n := w.Points, w.Size
	if p == nil || p.BlockSize == 0 {
		return w, nil
	}
	sizes := make([]int, slices.Max(groups)+1)
	for _, group := range groups {
		sizes[group]++
	}
	classes := make([][]Vertex, 1+len(sizes)) // all small groups, and then each large one
	for v, group := range groups[:n] {
		if sizes[group] < max(2*p.BlockSize, n/32) {
			group = -1
		}
		classes[group+1] = append(classes[group+1], Vertex(v))
	}
	if len(classes[0]) == n {
		return w, nil
	}
	for _, class := range classes {
		if len(class) > 0 {
			sortIntoBlocks(class, len(former), p.BlockSize, p.At)
			former = append(former, class...)
		}
	}
	points := *p
	points.store(n, func(v Vertex) []float64 { return p.At(former[v]) })
	return &Weights{Size: n, Points: &points, Extent: w.Extent}, former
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
