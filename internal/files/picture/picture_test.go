package picture

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func inOrder(n int) Order {
	order := Order{Closed: true, Title: "weight 1"}
	for item := range n {
		order.Labels, order.Tour = append(order.Labels, strconv.Itoa(item)), append(order.Tour, item)
	}
	return order
}

func complete(n int, weight func(i, j int) float64) Weights {
	return func(visit func(i, j int, weight float64)) {
		for i := range n {
			for j := range i {
				visit(i, j, weight(i, j))
			}
		}
	}
}

// texts parses an SVG and returns what it says.
func texts(t *testing.T, svg []byte) []string {
	var doc struct {
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(svg, &doc))
	return doc.Texts
}

func TestLabelsStayTextInAnSVG(t *testing.T) {
	order := inOrder(4)
	order.Labels = []string{"</text><script>", "a\x1b\uffff&", "$x^2$", "東京"}
	heatMap, err := HeatMap(SVG, order, complete(4, func(i, j int) float64 { return float64(i + j) }))
	require.NoError(t, err)
	route, err := Route(SVG, order, [][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}})
	require.NoError(t, err)
	for _, svg := range [][]byte{heatMap, route} {
		assert.Subset(t, texts(t, svg), []string{"</text><script>", `a\x1b\uffff&`, "$x^2$", "東京"})
	}
}

func TestAPNGNumbersWhatItsFontLacks(t *testing.T) {
	assert.Equal(t, "Zoë Ж", shownLabel(PNG, "Zoë Ж", 2))
	assert.Equal(t, "#3", shownLabel(PNG, "東京", 2))
}

func TestGridMovesCellsAndAveragesBlocks(t *testing.T) {
	g := newGrid([]int{2, 0, 1}, complete(3, func(i, j int) float64 { return []float64{0, 5, math.Inf(-1), 7}[i+j] }))
	assert.Equal(t, [2]float64{7, 5}, [2]float64{g.means[0*3+1], g.means[2*3+0]})
	assert.True(t, math.IsNaN(g.means[1*3+2]), "forbidden")
	assert.True(t, math.IsNaN(g.means[0]), "diagonal")

	const n = 2 * maxCells
	g = newGrid(inOrder(n).Tour, complete(n, func(i, j int) float64 { return float64(i + j) }))
	assert.InDelta(t, (2+3+3+4)/4.0, g.means[1], 1e-12)
}

func TestAStandInForNeverDoesNotFlattenTheColours(t *testing.T) {
	g := newGrid(inOrder(20).Tour, complete(20, func(i, j int) float64 {
		if i == 5 && j == 0 {
			return -1e18
		}
		return float64(i + j)
	}))
	assert.Equal(t, scale{1, 37}, newScale(g))
}

func TestExtremeInputStillGivesAPicture(t *testing.T) {
	for _, c := range []struct {
		n     int
		value func(i int) float64
	}{
		{1, func(int) float64 { return 0 }},
		{2, func(int) float64 { return 1e9 }},
		{3, func(i int) float64 { return float64(i-1) * math.MaxFloat64 }},
		{3, func(i int) float64 { return float64(i) * 5e-324 }},
		{3, func(i int) float64 { return 1e15 + float64(i)/8 }},
		{maxLabelled + 1, func(i int) float64 { return float64(i % 7) }},
	} {
		positions := make([][2]float64, c.n)
		for i := range positions {
			positions[i] = [2]float64{c.value(i), 1}
		}
		route, err := Route(PNG, inOrder(c.n), positions)
		require.NoError(t, err)
		_, err = png.Decode(bytes.NewReader(route))
		require.NoError(t, err)

		heatMap, err := HeatMap(SVG, inOrder(c.n), complete(c.n, func(_, j int) float64 { return c.value(j) }))
		require.NoError(t, err)
		assert.NotContains(t, texts(t, heatMap), "NaN")
	}
}
