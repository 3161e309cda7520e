package maxtsp

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/tsplib"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/testkit/reference"
)

func TestReferenceValues(t *testing.T) {
	const folder = "../shared"
	rows, err := reference.Rows(folder)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the reference instances are absent")
	}
	require.NoError(t, err)
	for _, row := range rows {
		t.Run(row.Name, func(t *testing.T) {
			t.Parallel()
			p, err := reference.Read(folder, row.Name)
			require.NoError(t, err)
			instance := FromPoints(p.Points, RoundedEuclidean)
			if p.Distance == tsplib.Ceil2D {
				instance = FromPoints(p.Points, CeilEuclidean)
			} else if p.Distance != tsplib.Euc2D {
				instance = FromSlice(family.Matrix(p.Size, p.Weight))
			}
			mode := PaperOnly()
			if row.Size < 400 {
				mode = Option{}
			}
			r, err := SolveContext(context.Background(), instance, nil, mode)
			require.NoError(t, err)
			require.Equal(t, row.Cover, r.Paper.CycleCover)
			require.Equal(t, row.Matching, r.Paper.Matching)
			require.GreaterOrEqual(t, r.Weight, promisedRatio(ChenWang, p.Size)*r.UpperBound)
			require.False(t, r.UpperBound < row.LKH)
			if !math.IsNaN(row.Optimum) {
				require.Equal(t, row.Optimum, r.Weight)
			}
		})
	}
}
