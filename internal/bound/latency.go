package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Latency bounds the latency of any order from start, given a bound on the
// weight of the whole path.
//
// The latency is the sum over k of the weight of the first k edges. Under any
// penalties, those edges are worth at most the k best of the best spanning
// tree, and the penalties of their ends at most the start's, twice the k−1
// greatest others, and the next. Each k takes the least of these bounds over
// the penalties given, and over as many of them as the team has time for.
func Latency(g *grid.Grid, start weight.Vertex, path grid.Weight, penalties [][]float64, team parallel.Team) (sum grid.Weight) {
	n := g.Weights.Size
	prefix := make([]grid.Weight, n)
	for k := range prefix {
		prefix[k] = min(grid.Weight(k)*g.Span, path)
		if !g.Raises() {
			prefix[k] = min(prefix[k], path-grid.Weight(n-1-k)*g.Least)
		}
	}
	places := fixedPoint(g)
	exact := func(x float64) int64 { return int64(math.Ldexp(x, places)) }
	for _, rough := range penalties {
		y := snap(g, rough)
		tree := spanningTree(g, y, g.Dummy, nil, team)
		if tree == nil {
			break
		}
		values := make([]float64, n-1)
		for i, e := range tree.edges {
			values[i] = e.value(y)
		}
		others := slices.Delete(slices.Clone(y[:n]), int(start), int(start)+1)
		slices.Sort(values)
		slices.Sort(others)
		inner := exact(y[start])
		for k := 1; k < n; k++ {
			inner += exact(values[n-1-k]) + exact(others[n-1-k])
			prefix[k] = min(prefix[k], grid.Weight(inner>>places))
			inner += exact(others[n-1-k])
		}
	}
	for _, weight := range prefix {
		sum += weight
	}
	return sum
}
