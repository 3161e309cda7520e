package weight

import "github.com/maxtsp/maxtsp/internal/weight/kernel"

// pointLeafSize is large for a k-d tree, since the kernel measures a whole leaf in
// the time of a few boxes.
const pointLeafSize = 32

// minEuclidean is the source of negated Euclidean distances, for a shortest tour.
type minEuclidean struct {
	*KDTree
	size     int
	byAxis   []float64
	rounding kernel.Rounding
}

func newMinEuclidean(points [][]float64, metric Metric, stop func() bool) (source *minEuclidean, items []Vertex) {
	tree, items := newKDTree(len(points), len(points[0]), pointLeafSize, func(item Vertex) []float64 { return points[item] }, stop)
	rounding := metric.rounding()
	if metric == Plain {
		// The kernel always rounds. This unit keeps every bit of a distance that is
		// above 2^−48 of the diameter, and does not overflow, for any that FromPoints sends here.
		rounding = kernel.Rounding{Scale: 0x1p500, Unit: 0x1p-500}
	}
	return &minEuclidean{tree, len(points), tree.transposed(), rounding}, items
}

func (p *minEuclidean) At(u, v Vertex) float64 {
	return Minimise.Signed(p.rounding.Apply(distance(p.Point(u), p.Point(v))))
}

func (p *minEuclidean) Scaled(scale Scale) Rows {
	return &KDTreeRows{&minEuclideanRows{*p, scale.negated()}, p.KDTree, scale, p.rounding.Apply}
}

type minEuclideanRows struct {
	minEuclidean
	ofDistance kernel.Scaling
}

func (r *minEuclideanRows) At(u, v Vertex) float64 {
	return r.ofDistance.Apply(r.rounding.Apply(distance(r.Point(u), r.Point(v))))
}

func (r *minEuclideanRows) Fill(dst []float64, u Vertex, from int, price []float64) {
	var free [pointLeafSize]float64
	for done := 0; done < len(dst); done += len(free) {
		part := dst[done:min(done+len(free), len(dst))]
		kernel.PointRow(part, r.byAxis[from+done:], r.size, r.Point(u), free[:], &r.rounding)
	}
	kernel.MatrixRow(dst, dst, price, &r.ofDistance)
}
