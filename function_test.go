package maxtsp

import (
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

func TestAFunctionThatFitsAMatrixIsCalledOnceEachWay(t *testing.T) {
	const n = 300
	w := family.Uniform(n, 1000, rand.New(rand.NewPCG(1, 1)))
	var calls atomic.Int64
	mustSolve(t, FromFunc(n, func(i, j int) float64 {
		calls.Add(1)
		return w[i][j]
	}), WithEffort(0.01))
	require.EqualValues(t, n*(n-1), calls.Load())
}
