package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// eachPair visits the pairs with j < i. It goes by bands of columns, so that
// the rows that hold the mirror images stay in the cache.
func eachPair(n int, visit func(i, j int)) {
	const band = 16
	for left := 0; left < n; left += band {
		for i := left + 1; i < n; i++ {
			for j := left; j < min(i, left+band); j++ {
				visit(i, j)
			}
		}
	}
}

// fillGaps mirrors a triangle, and refuses any other NaN unless the user has
// said what it weighs.
func (l *layout) fillGaps(d *Dataset) error {
	m := d.Matrix
	hasAbove, hasBelow := sidesThatHold(m, func(weight float64) bool { return !math.IsNaN(weight) })
	isTriangle := !hasAbove || !hasBelow
	if l.options.Missing == nil {
		for i, row := range m {
			from, to := 0, len(row)
			if isTriangle && hasBelow {
				to = i
			} else if isTriangle {
				from = i
			}
			if j := slices.IndexFunc(row[from:to], math.IsNaN); j >= 0 {
				return d.Fault(i, from+j, "is missing: "+missingAdvice)
			}
		}
	}
	mirrored := 0
	eachPair(len(m), func(i, j int) {
		switch below, above := m[i][j], m[j][i]; {
		case math.IsNaN(below) && math.IsNaN(above):
			m[i][j], m[j][i] = *l.options.Missing, *l.options.Missing
		case math.IsNaN(below):
			m[i][j] = above
			mirrored++
		case math.IsNaN(above):
			m[j][i] = below
			mirrored++
		}
	})
	if isTriangle {
		d.Description = "triangular matrix"
	} else if mirrored > 0 {
		l.note(textio.Place{}, "where a weight is missing on one side of the diagonal only, the other side's is used (%d in all)", mirrored)
	}
	return nil
}

// mirrorOverZeros completes a triangle whose other half is zeros, as numpy.triu leaves it.
func (l *layout) mirrorOverZeros(d *Dataset) {
	m := d.Matrix
	hasAbove, hasBelow := sidesThatHold(m, func(weight float64) bool { return weight != 0 })
	if hasAbove == hasBelow {
		return
	}
	eachPair(len(m), func(i, j int) {
		m[i][j] += m[j][i]
		m[j][i] = m[i][j]
	})
	d.Description = "triangular matrix"
	l.note(textio.Place{}, "one side of the diagonal is all zeros, so the other side is used for both")
}

func sidesThatHold(m [][]float64, counts func(weight float64) bool) (above, below bool) {
	for i, row := range m {
		above = above || slices.ContainsFunc(row[i+1:], counts)
		below = below || slices.ContainsFunc(row[:i], counts)
	}
	return above, below
}
