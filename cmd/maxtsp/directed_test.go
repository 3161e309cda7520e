package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The one cheap way round is d, c, b, a.
const oneWay = ",a,b,c,d\na,0,9,9,2\nb,1,0,9,9\nc,9,1,0,9\nd,9,9,1,0\n"

func TestADirectedOrderKeepsItsDirection(t *testing.T) {
	folder := t.TempDir()
	saved, sorted := filepath.Join(folder, "order.csv"), filepath.Join(folder, "sorted.csv")
	for _, problem := range []string{oneWay, "a,d,2\nb,a,1\nc,b,1\nd,c,1\n"} {
		assert.Equal(t, []string{"a", "d", "c", "b"}, solved(t, problem, "-directed", "-min", "-start", "a").Labels)
		assert.Equal(t, []string{"d", "c", "b", "a"}, solved(t, problem, "-directed", "-min", "-path").Labels)
	}
	solved(t, oneWay, "-directed", "-min", "-path", "-o", saved, "-sorted", sorted)
	assert.Equal(t, "index,label\n3,d\n2,c\n1,b\n0,a\n", readFile(t, saved))
	assert.Equal(t, ",d,c,b,a\nd,0,1,9,9\nc,9,0,1,9\nb,9,9,0,1\na,2,9,9,0\n", readFile(t, sorted))
	assertFails(t, command(oneWay, "-directed", "-path", "-start", "a", "-initial", saved), exitBadInput, `the order starts at "d"`)
}

func TestOnlyATSPNeedsNoFlagToBeDirected(t *testing.T) {
	const atsp = "TYPE: ATSP\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 9 1 1 0 9 9 1 0"
	assert.Equal(t, []int{0, 2, 1}, solved(t, atsp, "-min").Tour)
	assertFails(t, command(oneWay), exitBadInput, "add -directed if the direction matters, or -symmetrize")
	assert.EqualValues(t, 5, solved(t, oneWay, "-min", "-symmetrize", "min").Weight)
}

func TestAGapOfZeroEndsInAProof(t *testing.T) {
	assert.Contains(t, command(spiral("EUC_2D", 60), "-min", "-gap", "0").stdout, "none: optimal")
	assert.Contains(t, command("", samples+"foods.csv", "-metric", "cosine", "-gap", "0").stdout, "optimal")
	assert.LessOrEqual(t, float64(solved(t, spiral("EUC_2D", 60), "-min", "-gap", "0.5%", "-effort", "0").Gap), 0.005)
}
