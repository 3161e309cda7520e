package memory

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyWhatCannotFitIsRefused(t *testing.T) {
	assert.NoError(t, Budget()(2*small))
	assert.Error(t, Budget()(math.MaxInt64))
	assert.NoError(t, Check(2*small))
	assert.ErrorContains(t, Check(math.MaxInt64), "more memory than")
}
