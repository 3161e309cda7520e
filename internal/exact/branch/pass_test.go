package branch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// randomCertificate has prices that make a tour's edges gain about nothing, and
// multipliers of both signs on random sets.
func randomCertificate(in *instance, rng *rand.Rand) *certificate {
	p := proposal{places: uint(rng.IntN(10))}
	for i, v := range in.vertex {
		p.price = append(p.price, scaled(in.grid.At(v, in.vertex[(i+1)%in.n]))<<p.places/2)
	}
	var rows []row
	for range rng.IntN(20) {
		var members []cuts.Position
		for range 2 + rng.IntN(in.n) {
			members = append(members, cuts.Position(rng.IntN(in.n)))
		}
		rows = append(rows, row{constraint: onSet(cuts.NewSet(members))[min(rng.IntN(5), 1)].constraint})
		p.multiplier = append(p.multiplier, scaled(rng.NormFloat64()*float64(in.grid.Span<<p.places)/20))
	}
	return newCertificate(in, rows, p)
}

func TestPassMissesNoPair(t *testing.T) {
	whole := 0
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 10))
		draw := family.Grid
		if seed%3 == 0 {
			draw = family.TableGrid
		}
		g, err := draw(3+rng.IntN(130), rng)
		if err != nil { // the weights overflow
			continue
		}
		order, _ := family.Tour(g.Size, 0, rng)
		in := newInstance(Problem{Grid: g, Tour: order})
		c := randomCertificate(in, rng)
		pairs := in.allEdges()
		want := c.priceList(pairs)
		// Some pair lies exactly at the reach, if that is not zero.
		reach := max(-want.edges[rng.IntN(len(pairs))].gain, 0)
		got := c.priceAll(in, nil, reach, parallel.Unlimited(2))
		require.Zero(t, want.outside.Cmp(got.outside), "seed %d", seed)
		if got.whole {
			whole++
			near := slices.DeleteFunc(want.edges, func(e priced) bool { return e.gain < -reach })
			slices.SortFunc(near, byFallingGain)
			slices.SortFunc(got.edges, byFallingGain)
			require.True(t, slices.Equal(near, got.edges), "seed %d", seed)
		}
	}
	require.Greater(t, whole, 100)
}

func TestFloodedPassAsksForLess(t *testing.T) {
	const n = 3 * floodPerVertex
	rng := rand.New(rand.NewPCG(1, 11))
	g := gridOf(t, family.Matrix(n, func(u, v int) float64 { return float64(2 + (u+v)%2) }), false)
	order, _ := family.Tour(n, 0, rng)
	root := solvedRoot(Problem{Grid: g, Tour: order})
	passAt := func(price scaled) pricing {
		p := proposal{price: slices.Repeat([]scaled{price}, n), multiplier: make([]scaled, len(root.rows))}
		return root.pass(newCertificate(root.instance, root.rows, p), 10, alone)
	}

	noneGains := passAt(2)
	require.Zero(t, noneGains.reach)
	require.Zero(t, noneGains.outside.Sign())

	allGain := passAt(0)
	require.Nil(t, allGain.outside, "a pass that gave up must give no bound")
	require.GreaterOrEqual(t, len(allGain.edges), n)
}

func TestStoppedPassGivesNoBound(t *testing.T) {
	in := newInstance(hardProblem(t, 20, 1))
	c := randomCertificate(in, rand.New(rand.NewPCG(1, 17)))
	require.Nil(t, c.priceAll(in, nil, 0, alone.Until(func() bool { return true })).outside)
}
