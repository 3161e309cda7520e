package weight

// nearPoints is the source of negated Euclidean distances, for a shortest tour.
type nearPoints struct {
	*KDTree
	metric Metric
}

func newNearPoints(points [][]float64, metric Metric) (source *nearPoints, items []Vertex) {
	tree, items := newKDTree(len(points), len(points[0]), func(item Vertex) []float64 { return points[item] })
	return &nearPoints{tree, metric}, items
}

func (p *nearPoints) At(u, v Vertex) float64 {
	return Minimise.Signed(p.metric.apply(distance(p.Point(u), p.Point(v))))
}

func (p *nearPoints) Scaled(scale Scale) Rows {
	return &NearRows{&nearPointRows{*p, scale}, p.KDTree, scale, p.metric.apply}
}

// nearPointRows is pairByPair without its calls through an interface, which would
// cost more than a distance in the plane does.
type nearPointRows struct {
	points nearPoints
	scale  Scale
}

func (r *nearPointRows) At(u, v Vertex) float64 { return r.scale.Apply(r.points.At(u, v)) }

func (r *nearPointRows) Fill(dst []float64, u Vertex, from int, price []float64) {
	own := r.points.Point(u)
	for i := range dst {
		dst[i] = r.scale.Apply(-r.points.metric.apply(distance(own, r.points.Point(Vertex(from+i))))) - price[i]
	}
}
