package cluster

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// dissimilarity turns weights into what Ward's method takes for squared distances.
// Distances are squared. Any other weight is taken from the heaviest, since the squared
// distance of two unit vectors is linear in their inner product.
type dissimilarity struct {
	weights *weight.Weights
	items   int
	squared bool
	// A weight counts by how many units it lies below the origin.
	origin, unit float64
	forbidden    float64 // in units
}

// farthest is in units. It keeps the squares of huge weights, summed, within a float32.
const farthest = 0x1p20

func newDissimilarity(w *weight.Weights) *dissimilarity {
	d := &dissimilarity{weights: w, items: w.Size - w.Split(), unit: 1, forbidden: 1}
	d.squared = w.Sense() == weight.Minimise && w.Extent.High <= 0
	if !d.squared && !w.Extent.Empty() {
		d.origin = w.Extent.High
	}
	var depths []float64
	order := weight.Shuffled(d.items)
	for i := 1; i < min(d.items, weight.SampleSize); i++ {
		if depth := d.origin - w.At(order[i-1], d.entry(order[i])); depth > 0 && depth <= math.MaxFloat64 {
			depths = append(depths, depth)
		}
	}
	if depth := d.origin - w.Least(); depths == nil && depth > 0 && depth <= math.MaxFloat64 {
		depths = append(depths, depth) // nearly all pairs are forbidden
	}
	if depths != nil {
		slices.Sort(depths)
		d.unit = depths[len(depths)/2]
		d.forbidden = min(2*depths[len(depths)-1]/d.unit, farthest)
	}
	return d
}

// isSparse reports whether the weights are a list that lacks most pairs.
func (d *dissimilarity) isSparse() bool {
	list, n := d.weights.Listing(), int64(d.items)
	return list != nil && 4*int64(list.Pairs()) < n*int64(d.weights.Size)
}

// entry is the vertex of an item that directed weights lead to.
func (d *dissimilarity) entry(v weight.Vertex) weight.Vertex {
	return v + weight.Vertex(d.weights.Split())
}

func (d *dissimilarity) of(w float64) float64 {
	depth := (d.origin - w) / d.unit
	if !(w >= -math.MaxFloat64 && w <= math.MaxFloat64) {
		depth = d.forbidden
	}
	if depth = min(max(depth, 0), farthest); d.squared {
		return depth * depth
	}
	return depth
}

// between two items is the mean of both directions, if weights have one.
func (d *dissimilarity) between(u, v weight.Vertex) float64 {
	there := d.of(d.weights.At(u, d.entry(v)))
	if d.weights.Split() == 0 {
		return there
	}
	return (there + d.of(d.weights.At(v, d.entry(u)))) / 2
}
