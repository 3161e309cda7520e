package factor

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// randomProblem is by turns a cover, a matching, and a matching between groups.
func randomProblem(t *testing.T, n, turn int, rng *rand.Rand) Problem {
	draw := family.Grid
	if rng.IntN(3) == 0 {
		draw = family.TableGrid
	}
	g, err := draw(n, rng)
	require.NoError(t, err)
	g.Shortlist(nil, nil, parallel.Unlimited(2))
	p := Problem{Grid: g, Cover: turn%3 == 0}
	if p.Cover {
		p.Tour, p.Required = family.Tour(g.Size, rng.IntN(2)*n/2, rng)
	} else if turn%3 == 2 {
		p.Groups = make([]weight.Group, g.Size)
		for v, count := 1, 2+weight.Group(rng.IntN(n/3)); v < g.Size; v++ {
			p.Groups[v] = rng.Int32N(count) * rng.Int32N(2)
		}
		p.Groups[1] = 1
	}
	return p
}

// solveSomehow starts as the solver does, or with no edges and poor duals, which
// leaves everything to pricing.
func solveSomehow(t *testing.T, p Problem, poorStart bool, rng *rand.Rand) Solution {
	team := parallel.Unlimited(2)
	core := Core{Y: make([]float64, p.Grid.Size)}
	var solution Solution
	var err error
	switch {
	case poorStart:
		for v := range core.Y {
			core.Y[v] = float64(p.Grid.Span) * rng.Float64()
		}
		solution, err = solveByPricing(p, core, team)
	case p.Grid.Weights.Listing() != nil:
		solution, err = solveListed(p, team)
	default:
		estimate := auction.Run(p.Grid, team)
		if p.Groups != nil {
			own := *p.Grid // whose shortlists may come to hold only between the groups
			p.Grid = &own
			estimate = auction.RunBetween(p.Grid, p.Groups, estimate.Y, team)
		}
		core = *newCore(p.Grid, p.Groups, estimate, team)
		solution, err = solveByPricing(p, core, team)
		if p.Cover {
			require.GreaterOrEqual(t, estimate.Bound, solution.Weight)
		}
	}
	require.NoError(t, err)

	links, sum := tour.NewLinks(p.Grid.Size, nil), grid.Weight(0)
	for _, e := range solution.Edges {
		require.True(t, p.allows(e[0], e[1]) && !links.Has(e[0], e[1]) && !links.Full(e[0]) && !links.Full(e[1]))
		links.Add(e[0], e[1])
		sum += p.Grid.At(e[0], e[1])
	}
	require.Equal(t, sum, solution.Weight)
	for v := range links {
		require.Equal(t, p.Cover, links.Full(weight.Vertex(v)))
	}
	for _, e := range p.Required {
		require.True(t, links.Has(e[0], e[1]))
	}
	return solution
}

// bruteMatching pairs the lowest vertex of each subset in every way.
func bruteMatching(p Problem) grid.Weight {
	best := make([]grid.Weight, 1<<p.Grid.Size)
	for set := 1; set < len(best); set++ {
		u, rest := weight.Vertex(bits.TrailingZeros(uint(set))), set&(set-1)
		best[set] = best[rest]
		for v := range weight.Vertex(p.Grid.Size) {
			if rest>>v&1 == 1 && p.allows(u, v) {
				best[set] = max(best[set], best[rest^1<<v]+p.Grid.At(u, v))
			}
		}
	}
	return best[len(best)-1]
}

// bruteCover tries every permutation with no cycle shorter than 3.
func bruteCover(p Problem) (best grid.Weight) {
	family.EachOrder(p.Grid.Size, func(next []int) {
		var sum grid.Weight
		for u, v := range next {
			if next[v] == u {
				return
			}
		}
		for u, v := range next {
			sum += p.Grid.At(weight.Vertex(u), weight.Vertex(v))
		}
		for _, e := range p.Required {
			if next[e[0]] != int(e[1]) && next[e[1]] != int(e[0]) {
				return
			}
		}
		best = max(best, sum)
	})
	return best
}

// requireOptimal is equality on an exact grid.
func requireOptimal(t *testing.T, p Problem, want grid.Weight, got Solution, trial int) {
	short := want - got.Weight
	require.True(t, short >= 0 && short <= p.Grid.Noise()*grid.Weight(p.Grid.Size), "trial %d is %d short", trial, short)
}

func TestEqualsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 6000 {
		p := randomProblem(t, 3+rng.IntN([]int{5, 9, 9}[trial%3]), trial, rng)
		brute := bruteMatching
		if p.Cover {
			brute = bruteCover
		}
		requireOptimal(t, p, brute(p), solveSomehow(t, p, trial%2 == 0, rng), trial)
	}
}

func TestEqualsACertifiedSolveOfAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 330 {
		n := 12 + rng.IntN(70)
		if trial >= 300 {
			n = 512 // enough for points to be put in blocks
		}
		p := randomProblem(t, n, trial, rng)
		got := solveSomehow(t, p, trial%2 == 0 && n < 512, rng)

		var all []blossom.Edge
		for u := range weight.Vertex(p.Grid.Size) {
			for v := range u {
				if p.allows(u, v) {
					all = append(all, p.edge(v, u))
				}
			}
		}
		whole := blossom.New(p.degrees(), p.startingEdges(all), halves(got.Y))
		require.NoError(t, whole.Solve(func() bool { return false }))
		if n < 512 {
			require.NoError(t, whole.Certificate().Verify())
		}
		requireOptimal(t, p, p.solution(whole.Chosen(), whole.Duals().Y).Weight, got, trial)
	}
}

func TestRelaxingListedEdgesEqualsPricing(t *testing.T) {
	rng, team := rand.New(rand.NewPCG(3, 3)), parallel.Unlimited(1)
	for trial := 0; trial < 3000; {
		p := randomProblem(t, 3+rng.IntN(40), trial, rng)
		if p.Grid.Weights.Listing() == nil {
			continue
		}
		want, err := solveByPricing(p, Core{Y: make([]float64, p.Grid.Size)}, team)
		require.NoError(t, err)
		require.InDelta(t, 0, int64(solveSomehow(t, p, false, rng).Weight-want.Weight), float64(p.Grid.Noise()*grid.Weight(p.Grid.Size)), "trial %d", trial)
		trial++
	}
}

func TestHugeDualsRoundDown(t *testing.T) {
	for _, dual := range []int64{1<<51 + 1, 1<<55 + 7, -1<<55 - 1, 1<<61 - 1} {
		half := atMostHalf(dual)
		require.Less(t, int64(2*math.Nextafter(half, math.Inf(1))), dual)
	}
	require.Equal(t, -1.5, atMostHalf(-3))
}
