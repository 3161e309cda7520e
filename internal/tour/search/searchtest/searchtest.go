// Package searchtest has the instances and the checks that the tests of the
// search's packages share.
package searchtest

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Instance is a problem with a first tour.
type Instance struct {
	landscape.Problem
	Order []weight.Vertex
	Pairs []weight.Pair // the required edges
}

// Random draws an instance on n items, from any family. Half have required edges.
func Random(t *testing.T, n int, rng *rand.Rand) Instance {
	t.Helper()
	g, err := family.Grid(n, rng)
	require.NoError(t, err)
	order, pairs := family.Tour(g.Size, rng.IntN(2)*n, rng)
	penalties, partners := Guidance(g, rng)
	return Instance{landscape.Problem{Grid: g, Required: tour.NewLinks(g.Size, pairs), Penalties: penalties, Candidates: partners}, order, pairs}
}

// Guidance returns small random penalties, and each vertex's heaviest edges.
func Guidance(g *grid.Grid, rng *rand.Rand) (penalties []float64, partners [][]weight.Vertex) {
	for u := range weight.Vertex(g.Size) {
		others := slices.DeleteFunc(weight.Shuffled(g.Size), func(v weight.Vertex) bool { return v == u })
		slices.SortFunc(others, func(a, b weight.Vertex) int { return cmp.Compare(g.At(u, b), g.At(u, a)) })
		partners = append(partners, others[:min(len(others), candidates.Wide)])
		penalties = append(penalties, float64(g.At(u, others[0]))/2+rng.Float64())
	}
	return penalties, partners
}

// Of returns the instance with the given weights and required edges, from a
// tour that has those edges and is otherwise arbitrary.
func Of(t *testing.T, w *weight.Weights, pairs []weight.Pair, rng *rand.Rand) Instance {
	t.Helper()
	g := gridOf(t, w)
	penalties, partners := Guidance(g, rng)
	problem := landscape.Problem{Grid: g, Required: tour.NewLinks(g.Size, pairs), Penalties: penalties, Candidates: partners}
	return Instance{problem, tour.NewPaths(g.Size, pairs).Tour(nil), pairs}
}

func gridOf(t *testing.T, w *weight.Weights) *grid.Grid {
	t.Helper()
	g, err := grid.New(w, grid.Purpose{Terms: int64(w.Size)}, parallel.Unlimited(1).Stop)
	require.NoError(t, err)
	return g
}

// Plane asks for the shortest tour of n random points in a square.
func Plane(t *testing.T, n int, rng *rand.Rand) Instance {
	t.Helper()
	points := make([][]float64, n)
	for i := range points {
		points[i] = []float64{rng.Float64(), rng.Float64()}
	}
	w, err := weight.FromPoints(points, weight.Plain, weight.Minimise, parallel.Unlimited(1))
	require.NoError(t, err)
	return Of(t, w, nil, rng)
}

// Band draws, in linear time, a graph whose edges join vertices with near numbers.
func Band(t *testing.T, n int, rng *rand.Rand) Instance {
	t.Helper()
	const width = 2
	edge := func(i int) (from, to int, w float64) {
		return i / width, (i/width + 1 + i%width) % n, float64(weight.TieRank(0, weight.Vertex(i)) % 100)
	}
	w, err := weight.FromEdges(n, width*n, edge, 0, weight.Maximise, parallel.Unlimited(1))
	require.NoError(t, err)
	in := Instance{Problem: landscape.Problem{Grid: gridOf(t, w), Required: tour.NewLinks(n, nil)}}
	for v := range n {
		near := []int{(v + 1) % n, (v + 2) % n, (v + n - 1) % n, (v + n - 2) % n}
		in.Candidates = append(in.Candidates, weight.Convert[weight.Vertex](near))
		in.Order = append(in.Order, weight.Vertex(v))
		in.Penalties = append(in.Penalties, rng.Float64())
	}
	return in
}

// Landscape returns the landscape whose first tour is the instance's.
func (in Instance) Landscape() *landscape.Landscape {
	return landscape.New(in.Problem, in.Order, parallel.Unlimited(1))
}

// RequireTour checks that an order has each vertex once, and the required edges.
func (in Instance) RequireTour(t *testing.T, order []weight.Vertex) {
	t.Helper()
	require.True(t, slices.Equal(slices.Sorted(slices.Values(in.Order)), slices.Sorted(slices.Values(order))))
	place := landscape.Inverse(order)
	for _, pair := range in.Pairs {
		apart := max(place[pair[0]], place[pair[1]]) - min(place[pair[0]], place[pair[1]])
		require.True(t, apart == 1 || int(apart) == len(order)-1, "required edge %v", pair)
	}
}

// RequireAccounts checks a tour of the instance's landscape: that it is one,
// and that its loss and the costs of its edges agree with the grid.
func (in Instance) RequireAccounts(t *testing.T, l *landscape.Landscape, found landscape.Tour) {
	t.Helper()
	local := found.Order()
	order := make([]weight.Vertex, len(local))
	for i, u := range local {
		order[i] = in.Order[u]
		for side, v := range found.Nodes[u].To {
			want := l.Cost(u, v)
			if l.Required().Has(u, v) {
				want = landscape.Fixed
			}
			require.True(t, found.Nodes[v].Has(u) && found.Nodes[u].Cost[side] == want, "edge %d–%d", u, v)
		}
	}
	in.RequireTour(t, order)
	lost := tour.Weight(in.Grid, in.Order) - tour.Weight(in.Grid, order)
	require.Equal(t, landscape.Cost(lost)*landscape.Scale, found.Loss)
}
