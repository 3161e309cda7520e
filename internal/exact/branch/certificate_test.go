package branch

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// randomSet returns a set with at least one and at most n − 1 positions.
func randomSet(n int, rng *rand.Rand) cuts.Set {
	var members []cuts.Position
	for _, v := range rng.Perm(n)[:1+rng.IntN(n-1)] {
		members = append(members, cuts.Position(v))
	}
	return cuts.NewSet(members)
}

func (in *instance) edgesOf(order []weight.Vertex) (edges []edge) {
	for i, v := range order {
		edges = append(edges, in.edgeOf(v, order[(i+1)%len(order)]))
	}
	return edges
}

func (c constraint) holdsFor(edges []edge) bool {
	crossings := 0
	for _, set := range c.Sets {
		for _, e := range edges {
			if set.Contains(e.u) != set.Contains(e.v) {
				crossings++
			}
		}
	}
	if c.role == reversed {
		return crossings <= c.RHS
	}
	return crossings >= c.RHS
}

// With a tour's edges taken and no others, the ceiling is its weight and the slack
// of each row times its multiplier. So a wrong sign or an overflow shows at once.
func TestAnyProposalBoundsATour(t *testing.T) {
	accepted, refused := 0, 0
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 13))
		n := 4 + rng.IntN(5)
		g := gridOf(t, family.Uniform(n, 1000, rng), false)
		order, _ := family.Tour(n, 0, rng)
		in := newInstance(Problem{Grid: g, Tour: order})
		edges := in.edgesOf(order)
		var columns []column
		for _, e := range edges {
			columns = append(columns, column{edge: e, fixing: taken})
		}

		shift := rng.IntN(4) * rng.IntN(16)
		anyNumber := func() scaled { return scaled(rng.Uint64()) >> shift }
		p := proposal{places: uint(rng.IntN(55))}
		for range n {
			p.price = append(p.price, anyNumber())
		}
		var rows []row
		for range rng.IntN(4) * rng.IntN(20) {
			for _, d := range onSet(randomSet(n, rng)) {
				if d.constraint.holdsFor(edges) {
					rows = append(rows, row{constraint: d.constraint})
					p.multiplier = append(p.multiplier, anyNumber())
				}
			}
		}
		for range rng.IntN(3) { // a reversed row with slack, which no branch makes
			rows = append(rows, row{constraint: constraint{cuts.Cut{Sets: []cuts.Set{randomSet(n, rng)}, RHS: 2 * n}, reversed}})
			p.multiplier = append(p.multiplier, anyNumber())
		}

		c := newCertificate(in, rows, p)
		if c == nil {
			refused++
			continue
		}
		accepted++
		require.GreaterOrEqual(t, c.ceiling(columns, new(big.Int)).bound(), tour.Weight(g, order), "seed %d", seed)
	}
	require.Greater(t, accepted, 1000)
	require.Greater(t, refused, 100)
}

func TestBoundRoundsDownAndRoomIsAboveTheNextWeight(t *testing.T) {
	c := ceiling{places: 2, sum: big.NewInt(43)} // 10¾
	require.Equal(t, grid.Weight(10), c.bound())
	require.Equal(t, scaled(3), c.room(9))
	require.Equal(t, scaled(-1), c.room(10))
}

func TestOnlyValidCutsBecomeRows(t *testing.T) {
	subtour := cuts.Subtour(6, cuts.Set{{From: 0, To: 3}})
	tooStrong := cuts.Cut{Sets: subtour.Sets, RHS: 4}
	require.Equal(t, []constraint{{subtour, valid}}, checked(6, []cuts.Cut{tooStrong, subtour}))
}
