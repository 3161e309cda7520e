//go:build !purego

package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func needAVX2(t *testing.T) {
	if !Accelerated() {
		t.Skip("the processor has only the Go forms")
	}
}

func TestPairSumsHaveTheSameBitsInEachForm(t *testing.T) {
	needAVX2(t)
	t.Run("float32", testPairSums[float32])
	t.Run("float64", testPairSums[float64])
}

func testPairSums[T Float](t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		a := make([]T, gapLanes*(1+rng.IntN(9)))
		b := make([]T, len(a))
		for k := range a {
			a[k], b[k] = T(rng.NormFloat64()), T(rng.NormFloat64())
		}
		a[rng.IntN(len(a))], b[rng.IntN(len(a))] = T(math.NaN()), T(math.NaN())
		f, g := Affine{rng.Float64(), rng.Float64()}, Affine{rng.Float64(), rng.Float64()}
		require.Equal(t, squaredGapGo(a, b, f, g), squaredGap(a, b, f, g))
		require.Equal(t, absoluteGapGo(a, b), absoluteGap(a, b))
		require.Equal(t, commonMomentsGo(a, b, f, g), commonMoments(a, b, f, g))
	}
}

func randomRounded(rng *rand.Rand, axes int) (Rounded, []int16) {
	coordinates := make([]int16, axes)
	for axis := range coordinates {
		coordinates[axis] = int16((2*rng.Float64() - 1) * math.MaxInt16 / math.Sqrt(float64(axes)))
	}
	return Rounded{rng.Float64() / math.MaxInt16, 2 * rng.Float64(), rng.Float64() / 4}, coordinates
}

func TestTilesHaveTheSameBitsInEachForm(t *testing.T) {
	needAVX2(t)
	rng := rand.New(rand.NewPCG(3, 4))
	for axes := 2; axes < 80; axes += 2 {
		panel := &Panel{Coordinates: make([]int16, axes*Word)}
		for column := range Word {
			point, coordinates := randomRounded(rng, axes)
			panel.Set(column, point, coordinates)
		}
		var row Rounded
		var rows [Band][]int16
		for r := range rows {
			row, rows[r] = randomRounded(rng, axes)
		}

		var want, narrow, widest [Band][Word]int32
		productsGo(&want, &rows, panel.Coordinates)
		productsAVX2(&narrow, &rows, panel.Coordinates)
		Products(&widest, &rows, panel)
		require.Equal(t, want, narrow)
		require.Equal(t, want, widest)

		for _, form := range []BoundForm{{1, 1, 0}, {-1, 1, 0}, {1, 0, 0.5}, {-1, 0, 0.5}} {
			var plain, vector [Word]float64
			gapBoundsGo(&plain, &want[0], &row, panel, &form)
			GapBounds(&vector, &want[0], &row, panel, &form)
			require.Equal(t, plain, vector)
		}
	}
}

func TestAbsoluteGapsHaveTheSameBitsInEachForm(t *testing.T) {
	needAVX2(t)
	rng := rand.New(rand.NewPCG(7, 8))
	panel := make([][Word]float32, 37)
	for axis := range panel {
		for c := range Word {
			panel[axis][c] = float32(rng.NormFloat64())
		}
		panel[axis][rng.IntN(Word)] = float32(math.NaN())
	}
	for at := range Word {
		var plain, vector [Word]float32
		absoluteGapsGo(&plain, panel, at, panel)
		AbsoluteGaps(&vector, panel, at, panel)
		require.Equal(t, plain, vector)
	}
}
