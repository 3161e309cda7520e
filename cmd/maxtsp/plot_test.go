package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPlotShowsTheFeatureTable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plot.svg")
	solved(t, "name,x,y,z\na,0,0,0\nb,1,1,NA\nc,2,2,2\n", "-metric", "euclidean", "-path", "-plot", path)
	svg, err := os.ReadFile(path)
	require.NoError(t, err)
	// Each step is √3 long.
	for _, text := range []string{">Ordered: weight 3.464<", ">b<", ">z<"} {
		assert.Contains(t, string(svg), text)
	}
}
