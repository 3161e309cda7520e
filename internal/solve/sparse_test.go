package solve

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// ladder lists each item with the next three, at a random distance from 1 to 2.
func ladder(n int, absent float64) weight.Neighbours[int32] {
	rng, lists := rand.New(rand.NewPCG(1, 2)), weight.Neighbours[int32]{K: 3, Absent: absent, Sense: weight.Minimise}
	for i := range n * lists.K {
		lists.IDs = append(lists.IDs, int32((i/lists.K+1+i%lists.K)%n))
		lists.Scores = append(lists.Scores, 1+rng.Float32())
	}
	return lists
}

func TestALargeGraphGoesOnWhereItsFirstOrderIsPoor(t *testing.T) {
	const n = thoroughGraph + 1
	outlier := ladder(n, 2)
	outlier.Scores[0] = -1e9
	for name, c := range map[string]struct {
		lists  weight.Neighbours[int32]
		goesOn bool
	}{
		"a narrow gap":               {ladder(n, 1.5), false},
		"dear absent edges are left": {ladder(n, 1000), true},
		"one weight hides the rest":  {outlier, true},
	} {
		clock, release := StartClock(t.Context(), 0, 1)
		defer release()
		w, err := c.lists.Check(clock.Team())
		require.NoError(t, err)
		p, err := model.New(w, model.Variant{Objective: model.Tour{}})
		require.NoError(t, err)
		r, err := newRun(newIncumbent(p, nil), Settings{}, clock, nil)
		require.NoError(t, err)
		priced := r.orderByPrices()
		assert.Equal(t, c.goesOn, r.needsGeneralPhases(priced.rounding), "%s: the gap is %v", name, r.gridGap())
	}
}
