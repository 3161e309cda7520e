package weight

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
	"github.com/maxtsp/maxtsp/internal/weight/metric"
)

// A Source is one kind of weights. These two methods are all that the solver
// needs. A source may offer more, by the smaller interfaces below and by those
// on its Rows, and each offer only saves time.
type Source interface {
	// At returns the weight between two different vertices, with the solver's
	// sign. It is symmetric, and safe for concurrent use.
	At(u, v Vertex) float64
	// Scaled returns the weights as the integers of a scale. A source with no
	// faster way returns pairByPair.
	Scaled(scale Scale) Rows
}

// visitor is a source that can do the work of Weights.Visit in less than O(n²).
type visitor interface {
	visit(stop func() bool, see func(u, v Vertex, weight float64, pairs int64)) (finished bool)
}

// suggester is a source that has Weights.LikelyPairs.
type suggester interface {
	likelyPairs(yield func(u, v Vertex) bool)
}

// Scale maps weights to the integers from 0 to Span, held in float64.
type Scale struct {
	kernel.Scaling
	// Exact says that no weight is rounded.
	Exact bool
}

// negated returns the scaling that takes negated weights.
func (s Scale) negated() kernel.Scaling {
	s.First = -s.First
	return s.Scaling
}

// Rows are a source's weights as the integers of a Scale.
type Rows interface {
	// At returns the integer between two different vertices.
	At(u, v Vertex) float64
	// Fill sets dst[i] to the integer between u and from+i, less price[i]. The
	// entry for u itself is arbitrary.
	Fill(dst []float64, u Vertex, from int, price []float64)
}

// TileWidth is the number of columns for which ScreenedRows give ceilings at once.
const TileWidth = metric.TileWidth

// ScreenedRows are Rows whose weights take so long to compute that one pass over
// all pairs should serve many scans. They are given shortlists.
type ScreenedRows interface {
	Rows
	// Ceilings sets dst[i*TileWidth+c] to a whole number that is at least the
	// integer between top+i and from+c. from is a multiple of TileWidth. Entries
	// past the last vertex, and for a vertex and itself, are arbitrary.
	Ceilings(dst []float64, top, bottom Vertex, from int)
	// Cheap reports whether a ceiling costs much less than the integer does.
	Cheap() bool
}

// pairByPair is the Rows of any source.
type pairByPair struct {
	source Source
	scale  Scale
}

func (r *pairByPair) At(u, v Vertex) float64 { return r.scale.Apply(r.source.At(u, v)) }

// Fill does not ask for a weight whose price is +Inf.
func (r *pairByPair) Fill(dst []float64, u Vertex, from int, price []float64) {
	for i, p := range price[:len(dst)] {
		dst[i] = -p
		if v := Vertex(from + i); v != u && p <= math.MaxFloat64 {
			dst[i] += r.At(u, v)
		}
	}
}
