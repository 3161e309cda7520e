package twins

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

func TestCopiesAreMergedAndToursKeepTheirLength(t *testing.T) {
	rng, team := rand.New(rand.NewPCG(1, 1)), parallel.Unlimited(1)
	for trial := range 40 {
		places := family.Cloud(3+rng.IntN(20), 2, 1, 1000, rng)
		n := len(places) * (1 + rng.IntN(20))
		place := func(v int) int { return v % len(places) }
		rows := family.Matrix(n, func(i, j int) float64 {
			a, b := places[place(i)], places[place(j)]
			return math.Ceil(math.Hypot(a[0]-b[0], a[1]-b[1]))
		})
		weights, err := weight.FromMatrix(rows, false, weight.Minimise, team)
		require.NoError(t, err)
		g, err := grid.New(weights, grid.Purpose{Terms: int64(n)}, team.Stop)
		require.NoError(t, err)
		_, required := family.Tour(n, trial%2*2, rng)

		partners := bound.NewHeldKarp(g, required, nil, team).Candidates(team).Partners
		classes, finished := Find(g, required, partners, team.Stop)
		require.True(t, finished)
		if len(required) == 0 {
			require.Equal(t, len(places), classes.Count())
		}

		merged, err := classes.Merged(team)
		require.NoError(t, err)
		short := tour.Quick(merged, classes.Required, team.Stop)
		order := classes.Expand(short)
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(order))), n)
		links, length := tour.NewLinks(n, nil), 0.0
		for i, v := range order {
			links.Add(v, order[(i+1)%n])
			length += rows[v][order[(i+1)%n]]
		}
		for i, class := range short {
			length -= rows[classes.members[class][0]][classes.members[short[(i+1)%len(short)]][0]]
		}
		require.Zero(t, length)
		for _, pair := range required {
			require.True(t, links.Has(pair[0], pair[1]))
		}
	}
}
