package candidates

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// bestByDefinition sorts all the partners that a search could give u.
func bestByDefinition(u weight.Vertex, required tour.Links, regret func(v weight.Vertex) float64) (regrets []float64) {
	for v := range weight.Vertex(len(required)) {
		if v != u && !required.Has(u, v) && !required.Full(u) && !required.Full(v) {
			regrets = append(regrets, regret(v))
		}
	}
	slices.SortFunc(regrets, cmp.Compare)
	return regrets[:min(len(regrets), Wide)]
}

func regretsOf(partners []weight.Vertex, regret func(v weight.Vertex) float64) (regrets []float64) {
	for _, v := range partners {
		regrets = append(regrets, regret(v))
	}
	return regrets
}

func TestSelectKeepsTheLeastRegrets(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		n := 3 + rng.IntN(30)
		regrets := family.Uniform(n, 50, rng)
		var edges []Edge
		for u := range weight.Vertex(n) {
			for v := range u {
				edges = append(edges, Edge{u, v, regrets[u][v]})
			}
		}
		_, pairs := family.Tour(n, n/2, rng)
		required := tour.NewLinks(n, pairs)
		set := Select(required, nil, edges, parallel.Unlimited(1))
		for u, partners := range set.Partners {
			regret := func(v weight.Vertex) float64 { return regrets[u][v] }
			require.Equal(t, bestByDefinition(weight.Vertex(u), required, regret), regretsOf(partners, regret))
		}
	}
}
