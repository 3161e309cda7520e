package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// awkward draws values that sit on rounding boundaries, and a few specials.
func awkward(rng *rand.Rand, n int, specials ...float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		switch kind := rng.IntN(8); {
		case kind == 0 && len(specials) > 0:
			values[i] = specials[rng.IntN(len(specials))]
		case kind < 4:
			values[i] = float64(rng.IntN(41)-20) / 2
		default:
			values[i] = rng.NormFloat64() * 1000
		}
	}
	return values
}

func TestRowsMatchPureGo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range 140 {
		price := awkward(rng, n, math.Inf(1))
		got, want := make([]float64, n), make([]float64, n)

		row := awkward(rng, n, math.Inf(-1), math.NaN(), -1e300, 5e-324)
		scaling := &Scaling{math.Ldexp(1, rng.IntN(9)-4), math.Ldexp(1, rng.IntN(3)), -float64(rng.IntN(900)), float64(rng.IntN(9000))}
		MatrixRow(got, row, price, scaling)
		matrixRowGo(want, row, price, scaling)
		require.Equal(t, want, got)

		packed := make([]int32, n)
		MatrixRow(want, row, make([]float64, n), scaling)
		Pack(packed, want)
		PackedRow(got, packed, price)
		matrixRowGo(want, row, price, scaling)
		require.Equal(t, want, got)

		for _, rounding := range []Rounding{{1, 0.5, 1}, {-1, 0, -1}, {1 << 33, 0.5, 1}} {
			point := awkward(rng, 1+rng.IntN(5))
			columns := awkward(rng, (n+3)*len(point))
			PointRow(got, columns, n+3, point, price, &rounding)
			pointRowGo(want, columns, n+3, point, price, &rounding)
			require.Equal(t, want, got)
		}

		groups := make([]int32, n)
		for v := range groups {
			groups[v] = rng.Int32N(3) - 1
		}
		HideGroup(got, groups, int32(n%3-1))
		hideGroupGo(want, groups, int32(n%3-1))
		require.Equal(t, want, got)
	}
}

func TestSelectionMatchesPureGo(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for words := 1; words < 30; words++ {
		values := awkward(rng, words*Word, math.Inf(-1))
		var want Levels
		levelsGo(&want, values)
		require.Equal(t, want, LevelsOf(values))
		rising := slices.Sorted(slices.Values(values))
		require.Equal(t, rising[len(rising)-1], want.ReachedBy(1))
		for count := 2; count <= Lanes; count++ {
			require.LessOrEqual(t, want.ReachedBy(count), rising[len(rising)-count])
		}

		gotMask, wantMask := make([]uint64, words), make([]uint64, words)
		MaskAbove(gotMask, values, values[0])
		maskAboveGo(wantMask, values, values[0])
		require.Equal(t, wantMask, gotMask)
	}
}

func TestMirroredFindsEachFlaw(t *testing.T) {
	const n, row, from = 23, 1, 5
	within := &Interval{Low: 0, High: 1000, Step: 0.5, Inverse: 2}
	rows := make([][]float64, n)
	for i := range rows {
		for j := range n {
			rows[i] = append(rows[i], float64(i*j+i+j)/2)
		}
	}
	require.Equal(t, 21, Mirrored(rows, row, from, n, within))
	for i := row; i < row+4; i++ {
		for j := from; j < 21; j++ {
			sound := rows[i][j]
			for _, flaw := range [][2]float64{{1, 2}, {-1, -1}, {1001, 1001}, {0.25, 0.25}, {math.NaN(), math.NaN()}} {
				rows[i][j], rows[j][i] = flaw[0], flaw[1]
				require.Equal(t, from+(j-from)&^3, Mirrored(rows, row, from, n, within))
				require.Equal(t, (j-from)&^3, mirroredGo(rows[row:], rows[from:], row, from, within))
			}
			rows[i][j], rows[j][i] = sound, sound
		}
	}
}
