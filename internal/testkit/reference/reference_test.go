package reference

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDefinitionsOnWorkedExamples(t *testing.T) {
	a, b := []float64{1, 0, math.NaN(), 2}, []float64{1, 3, 5, 6}
	for name, want := range map[string]float64{
		"euclidean":   math.Sqrt(25 * 4.0 / 3),
		"manhattan":   7 * 4.0 / 3,
		"cosine":      1 - 13/math.Sqrt(5*46),
		"correlation": 1 - 3/math.Sqrt(2*38.0/3),
		"hamming":     2.0 / 3,
		"jaccard":     1.0 / 3,
	} {
		assert.InDelta(t, want, Definition(name)(a, b), 1e-14, name)
		assert.True(t, math.IsNaN(Definition(name)([]float64{1, math.NaN()}, []float64{math.NaN(), 1})), name)
	}
	poleToEquator := Definition("great-circle")([]float64{90, 0}, []float64{0, 50})
	assert.InDelta(t, 10007.557, poleToEquator, 1e-3)
}

func TestSmallOptimaLoad(t *testing.T) {
	const folder, mostItems = "../../../../shared", 200
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the reference instances are absent")
	}
	optima, err := Optima(folder)
	require.NoError(t, err)
	require.NotEmpty(t, optima)
	for _, o := range optima {
		if o.Items > mostItems {
			continue
		}
		matrix, err := o.Matrix()
		require.NoError(t, err, o)
		require.Len(t, matrix, o.Items, o)
		var inFileOrder float64
		for i, row := range matrix {
			inFileOrder += row[(i+1)%o.Items]
		}
		if o.Minimised {
			assert.GreaterOrEqual(t, inFileOrder, o.Best, o)
		} else {
			assert.LessOrEqual(t, inFileOrder, o.Best, o)
		}
	}
}
