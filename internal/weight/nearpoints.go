package weight

// nearPoints is the source of negated Euclidean distances, for a shortest tour.
type nearPoints struct {
	Points
	metric Metric
}

func newNearPoints(points [][]float64, metric Metric) (source *nearPoints, items []Vertex) {
	return &nearPoints{newPoints(len(points), len(points[0]), func(v Vertex) []float64 { return points[v] }), metric}, nil
}

func (p *nearPoints) At(u, v Vertex) float64 {
	return Minimise.Signed(p.metric.apply(distance(p.Point(u), p.Point(v))))
}

func (p *nearPoints) Scaled(scale Scale) Rows { return &pairByPair{p, scale} }
