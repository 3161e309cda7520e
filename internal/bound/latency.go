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
	// prefix[k] bounds the first k edges. To begin with, each is at most the heaviest,
	// and the others take at least the lightest from the whole path.
	prefix := make([]grid.Weight, n)
	for k := range prefix {
		prefix[k] = min(grid.Weight(k)*g.Span, path)
		if !g.Raises() {
			prefix[k] = min(prefix[k], path-grid.Weight(n-1-k)*g.Least)
		}
	}
	for _, rough := range penalties {
		snapped := snap(g, rough)
		tree := spanningTree(g, snapped, g.Dummy, nil, team)
		if tree == nil {
			break
		}
		tightenPrefixes(prefix, tree.edges, snapped, start, fixedPoint(g))
	}
	for _, limit := range prefix {
		sum += limit
	}
	return sum
}

// tightenPrefixes lowers the bounds on the first k edges to what the best tree
// under some penalties allows. It adds up in fixed point, with the given places.
func tightenPrefixes(prefix []grid.Weight, tree []edge, penalties []float64, start weight.Vertex, places int) {
	n := len(prefix)
	values := make([]float64, len(tree))
	for i, e := range tree {
		values[i] = e.value(penalties)
	}
	others := slices.Delete(slices.Clone(penalties[:n]), int(start), int(start)+1)
	slices.Sort(values)
	slices.Sort(others)

	exact := func(x float64) int64 { return int64(math.Ldexp(x, places)) }
	total := exact(penalties[start])
	for k := 1; k < n; k++ {
		value, penalty := exact(values[n-1-k]), exact(others[n-1-k]) // the k-th greatest
		total += value + penalty
		prefix[k] = min(prefix[k], grid.Weight(total>>places))
		total += penalty // in a longer prefix, that vertex has two edges
	}
}
