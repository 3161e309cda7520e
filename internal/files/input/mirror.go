package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// EachPair visits the pairs with j < i. It goes by bands of columns, so that
// the rows that hold the mirror images stay in the cache.
func EachPair(n int, visit func(i, j int)) {
	const band = 16
	for left := 0; left < n; left += band {
		for i := left + 1; i < n; i++ {
			for j := left; j < min(i, left+band); j++ {
				visit(i, j)
			}
		}
	}
}

// Mirror copies one side of the diagonal to the other.
func Mirror(m [][]float64, fromAbove bool) {
	EachPair(len(m), func(i, j int) {
		if fromAbove {
			m[i][j] = m[j][i]
		} else {
			m[j][i] = m[i][j]
		}
	})
}

// SidesThatHold reports which sides of the diagonal have a weight that counts.
func SidesThatHold(m [][]float64, counts func(weight float64) bool) (above, below bool) {
	for i, row := range m {
		above = above || slices.ContainsFunc(row[i+1:], counts)
		below = below || slices.ContainsFunc(row[:i], counts)
	}
	return above, below
}

// IsWithin reports whether a differs from b by less than a fraction of b.
func IsWithin(a, b, fraction float64) bool {
	return a == b || math.Abs(a-b) < fraction*math.Abs(b)
}

// FillGaps leaves no NaN in the matrix. It mirrors a triangle, unless the weights
// are directed, and refuses any other gap unless the user has said what it weighs.
func (d *Dataset) FillGaps(options Options) (isTriangle bool, err error) {
	m, hasGaps := d.Matrix, false
	for i, row := range m {
		if !textio.IsFinite(row[i]) {
			row[i] = 0
		}
		hasGaps = hasGaps || slices.ContainsFunc(row, math.IsNaN)
	}
	if !options.Directed {
		isTriangle = d.mirrorTriangle(hasGaps, options)
	}
	if !hasGaps {
		return isTriangle, nil
	}
	mirrored := 0
	for i, row := range m {
		for j, weight := range row {
			switch {
			case !math.IsNaN(weight):
			case options.Missing == nil:
				return false, d.Fault(i, j, "is missing: "+options.MissingAdvice())
			case options.Directed:
				row[j] = *options.Missing
			case math.IsNaN(m[j][i]):
				row[j], m[j][i] = *options.Missing, *options.Missing
			default:
				row[j] = m[j][i]
				mirrored++
			}
		}
	}
	if mirrored > 0 {
		d.Note("where a weight is missing on one side of the diagonal only, the other side's is used (%d in all)", mirrored)
	}
	return isTriangle, nil
}

// mirrorTriangle fills one side from the other if it is all gaps, or all zeros
// as numpy.triu leaves it.
func (d *Dataset) mirrorTriangle(hasGaps bool, options Options) bool {
	m := d.Matrix
	above, below := true, true
	if hasGaps {
		above, below = SidesThatHold(m, func(weight float64) bool { return !math.IsNaN(weight) })
	} else if options.Symmetrize == "" {
		above, below = SidesThatHold(m, func(weight float64) bool { return weight != 0 })
	}
	if above == below {
		return false
	}
	Mirror(m, above)
	d.Description = "triangular matrix"
	if !hasGaps {
		d.Note("one side of the diagonal is all zeros, so the other side is used for both: use -directed if the zeros are weights")
	}
	return true
}

func (s Symmetrize) combine(a, b float64) float64 {
	switch s {
	case Least:
		return min(a, b)
	case Largest:
		return max(a, b)
	}
	return a/2 + b/2
}

// symmetrize gives each pair one weight. A pair that an edge list has in one
// direction only keeps that weight.
func (d *Dataset) symmetrize(how Symmetrize) error {
	m := d.Matrix
	EachPair(len(m), func(i, j int) {
		m[i][j] = how.combine(m[i][j], m[j][i])
		m[j][i] = m[i][j]
	})
	const bytesPerArc = 48
	if err := memory.Check(bytesPerArc * int64(len(d.Edges))); err != nil {
		return err
	}
	weights := make(map[[2]int]float64, len(d.Edges))
	for _, edge := range d.Edges {
		arc := [2]int{edge.From, edge.To}
		if weight, seen := weights[arc]; seen && weight != edge.Weight && edge.From != edge.To {
			return d.Asymmetry(edge.From, edge.To)
		}
		weights[arc] = edge.Weight
	}
	oneWay := 0
	for i, edge := range d.Edges {
		if back, found := weights[[2]int{edge.To, edge.From}]; found {
			d.Edges[i].Weight = how.combine(edge.Weight, back)
		} else {
			oneWay++
		}
	}
	if oneWay > 0 {
		d.Note("a pair that is listed in one direction only keeps that weight (%d in all)", oneWay)
	}
	return nil
}

// AddReverseEdges lists each edge the other way too, with its weight times the
// factor. They follow the others, which keep their places in the file.
func (d *Dataset) AddReverseEdges(factor float64) {
	for _, edge := range d.Edges {
		d.Edges = append(d.Edges, Edge{edge.To, edge.From, factor * edge.Weight})
	}
}
