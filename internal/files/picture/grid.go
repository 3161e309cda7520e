package picture

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Weights calls visit once for each pair of items that has a weight of its own.
type Weights func(visit func(i, j int, weight float64))

// maxCells is the most cells along a heat map's side. Beyond it, a cell stands
// for a block of items.
const maxCells = 400

// grid has the mean of the finite weights in each block of a matrix, and NaN
// where there is none.
type grid struct {
	side  int
	means []float64
}

// newGrid puts item i in the row and the column position[i].
func newGrid(position []int, weights Weights) grid {
	n := len(position)
	g := grid{side: min(n, maxCells)}
	g.means = make([]float64, g.side*g.side)
	counts := make([]float64, len(g.means))
	block := make([]int, n)
	for item := range block {
		block[item] = int(int64(position[item]) * int64(g.side) / int64(n))
	}
	weights(func(i, j int, weight float64) {
		if i != j && textio.IsFinite(weight) {
			at := min(block[i], block[j])*g.side + max(block[i], block[j])
			counts[at]++
			// A running mean cannot overflow as a sum would.
			g.means[at] += weight/counts[at] - g.means[at]/counts[at]
		}
	})
	for row := range g.side {
		for column := row; column < g.side; column++ {
			at := row*g.side + column
			if counts[at] == 0 {
				g.means[at] = math.NaN()
			}
			g.means[column*g.side+row] = g.means[at]
		}
	}
	return g
}

// scale is the range of weights that the colours span.
type scale struct {
	low, high float64
}

// newScale leaves out the few lowest means if they lie far below the others,
// as a stand-in for "never" does.
func newScale(grids ...grid) scale {
	var means []float64
	for _, g := range grids {
		means = append(means, g.means...)
	}
	means = slices.DeleteFunc(means, math.IsNaN)
	if len(means) == 0 {
		return scale{0, 1}
	}
	slices.Sort(means)
	s := scale{means[0], means[len(means)-1]}
	if bulk := means[len(means)/10]; bulk < s.high && s.fraction(bulk) > 0.99 {
		at, _ := slices.BinarySearch(means, bulk-(s.high-bulk))
		s.low = means[at]
	}
	return s
}

// fraction places a weight between 0 and 1.
func (s scale) fraction(weight float64) float64 {
	if span := s.high/2 - s.low/2; span > 0 {
		return max(0, min(1, (weight/2-s.low/2)/span))
	}
	return 1
}
