package records

import (
	"context"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func content(number int) string { return strings.Repeat(strconv.Itoa(number), number%7) }

func numbered(count int) source {
	return func(visit func([]byte) error) error {
		var record []byte
		for number := range count {
			record = append(record[:0], content(number)...)
			if err := visit(record); err != nil {
				return err
			}
		}
		return nil
	}
}

func TestRunsOfAnySizeGiveTheOrder(t *testing.T) {
	order, folder := rand.New(rand.NewPCG(1, 1)).Perm(200), t.TempDir()
	for _, limit := range []int{1, 100, 1000, runBytes} {
		at := 0
		require.NoError(t, permuteInRuns(t.Context(), numbered(len(order)), order, folder, limit)(func(record []byte) error {
			assert.Equal(t, content(order[at]), string(record))
			at++
			return nil
		}))
		assert.Len(t, order, at)
	}
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestAnotherCountOrACancelStopsIt(t *testing.T) {
	order, ignore := []int{2, 0, 1}, func([]byte) error { return nil }
	assert.ErrorIs(t, permute(t.Context(), numbered(2), order, "")(ignore), errCount)
	assert.ErrorIs(t, permute(t.Context(), numbered(4), order, "")(ignore), errCount)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, permute(ctx, numbered(3), order, "")(ignore), context.Canceled)
}
