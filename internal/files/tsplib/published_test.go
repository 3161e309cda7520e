package tsplib

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// library returns the folder of TSPLIB's own instances, which are not ours to ship.
func library(t *testing.T) string {
	t.Helper()
	const folder = "../../../../shared/tsplib"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the TSPLIB instances are not beside the checkout")
	}
	return folder
}

func TestShortestToursHaveTheirPublishedLengths(t *testing.T) {
	folder := library(t)
	for name, want := range map[string]float64{
		"ulysses16": 6859, "gr24": 1272, "bayg29": 1610, "bays29": 2020, "att48": 10628, "berlin52": 7542,
		"gr120": 6942, "brg180": 1950, "pcb442": 50778, "gr666": 294358, "pr1002": 259045,
	} {
		problem, err := ReadFile(filepath.Join(folder, name+".tsp"))
		require.NoError(t, err)
		text, err := textio.ReadFile(filepath.Join(folder, name+".opt.tour"))
		require.NoError(t, err)
		tour, err := ParseTour(text.Body, problem.Size)
		require.NoError(t, err, name)
		length := 0.0
		for at, vertex := range tour {
			length += problem.Weight(vertex, tour[(at+1)%len(tour)])
		}
		assert.Equal(t, want, length, name)
	}
}

func TestEveryLibraryInstanceIsReadOrRefusedByName(t *testing.T) {
	folder := library(t)
	paths, err := filepath.Glob(filepath.Join(folder, "*.tsp"))
	require.NoError(t, err)
	for _, path := range paths {
		problem, err := ReadFile(path)
		require.NoError(t, err)
		assert.Len(t, problem.Labels, problem.Size, path)
		assert.Equal(t, problem.Size, len(problem.Matrix)+len(problem.Points), path)
	}
	asymmetric, err := ReadFile(filepath.Join(folder, "br17.atsp"))
	require.NoError(t, err)
	assert.True(t, asymmetric.Directed)
	assert.Equal(t, []float64{72, 74}, []float64{asymmetric.Weight(2, 3), asymmetric.Weight(3, 2)})
	_, err = ReadFile(filepath.Join(folder, "alb1000.hcp"))
	assert.ErrorContains(t, err, "alb1000.hcp: line 3: TYPE HCP is a Hamiltonian cycle problem")
}
