package latency

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

var allReconnections = []reconnections{reverseBoth, exchange, exchangeReverseB, exchangeReverseC}

// everyMove lists the moves of the descent on an order of n vertices.
func everyMove(n int) []move {
	var moves []move
	for x := 1; x <= n; x++ {
		for y := x + 1; y <= n; y++ {
			moves = append(moves, reversal(y, x))
			if y > x+1 && y < n {
				moves = append(moves, swap(x, y))
			}
			for z := y + 1; z <= n; z++ {
				for _, way := range allReconnections {
					moves = append(moves, reconnection(way, y, z, x))
				}
			}
		}
	}
	return moves
}

func TestEveryMoveIsPricedAsItsResultScores(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := 3; n <= 12; n++ {
		p := matrixProblem(randomMatrix(rng, n, uniform, 0.3))
		constrain(p, rng)
		withStandIns(p, 0.3, rng)
		p.End = -1
		r := newRoute(p, permutation(rng, n))
		for _, m := range everyMove(n) {
			want := r.current()
			want.violations += r.addedViolations(&m)
			want.standIns += r.standIns.gain(r.order, &m)
			want.value += r.values.gain(r.order, &m)
			r.apply(&m)
			requireWholeOrder(t, n, r.order)
			require.Equal(t, want, p.score(r.order))

			require.Equal(t, want, r.current())

			switch rng.IntN(5) {
			case 0:
				r.rebase()
			case 1:
				r.revert()
				require.Equal(t, r.baseScore, p.score(r.order))
			}
			fresh := newRoute(p, slices.Clone(r.order))
			require.Equal(t, fresh.current(), r.current())
			require.Equal(t, fresh.values.total, r.values.total)
			require.Equal(t, fresh.position, r.position)
		}
	}
}

func TestJoiningNamesTheEdgesThatEachReconnectionAdds(t *testing.T) {
	// With cuts at 1, 3 and 5, each vertex is the stub of its own rank.
	var want [6][6]reconnections
	for _, way := range allReconnections {
		r := newRoute(&Problem{Size: 6, End: -1, Weight: func(_, _ weight.Vertex) grid.Weight { return 1 }}, []weight.Vertex{0, 1, 2, 3, 4, 5})
		m := reconnection(way, 1, 3, 5)
		r.apply(&m)
		for pair := range slices.Chunk(r.order, 2) {
			want[pair[0]][pair[1]] |= way
			want[pair[1]][pair[0]] |= way
		}
	}
	assert.Equal(t, want, joining)
}

func TestFragmentsAreSortedDensestFirstAndHeavyEndFirst(t *testing.T) {
	into := []grid.Weight{0, 0, 2, 1, 0, 5, 9, 0}
	p := &Problem{Size: len(into), End: 7, Weight: func(u, v weight.Vertex) grid.Weight { return into[max(u, v)] }}
	var first []weight.Vertex
	newRoute(p, []weight.Vertex{0, 1, 2, 3, 4, 5, 6, 7}).sortedFragments(func(order []weight.Vertex) bool {
		first = order
		return false
	})
	assert.Equal(t, []weight.Vertex{0, 6, 5, 4, 1, 2, 3, 7}, first)
}
