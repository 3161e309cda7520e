package latency

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
		p.End = -1
		r := newRoute(p, p.Greedy(nil))
		for _, m := range everyMove(n) {
			want := score{r.violations + r.addedViolations(&m), r.score().value + r.gain(&m)}
			r.apply(&m)
			requireWholeOrder(t, n, r.order)
			require.Equal(t, want, p.score(r.order))

			fresh := newRoute(p, slices.Clone(r.order))
			require.Equal(t, want, r.score())
			require.Equal(t, fresh.total, r.total)
			require.Equal(t, fresh.position, r.position)
		}
	}
}

func TestJoiningNamesTheEdgesThatEachReconnectionAdds(t *testing.T) {
	// With cuts at 1, 3 and 5, each vertex is the stub of its own rank.
	var want [6][6]reconnections
	for _, way := range allReconnections {
		r := newRoute(&Problem{Size: 6, End: -1, Weight: func(int, int) int64 { return 1 }}, []int{0, 1, 2, 3, 4, 5})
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
	into := []int64{0, 0, 2, 1, 0, 5, 9, 0}
	p := &Problem{Size: len(into), End: 7, Weight: func(u, v int) int64 { return into[max(u, v)] }}
	var first []int
	newRoute(p, []int{0, 1, 2, 3, 4, 5, 6, 7}).sortedFragments(true, func(order []int) bool {
		first = order
		return false
	})
	assert.Equal(t, []int{0, 6, 5, 4, 1, 2, 3, 7}, first)
}
