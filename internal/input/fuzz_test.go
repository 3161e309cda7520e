package input

import (
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/jsontable"
	"github.com/maxtsp/maxtsp/internal/textio"
)

func FuzzTable(f *testing.F) { fuzzParse(f, false) }

func FuzzJSON(f *testing.F) { fuzzParse(f, true) }

// fuzzParse checks that whatever is accepted is a whole problem, whose every
// weight can be traced back to the file.
func fuzzParse(f *testing.F, isJSON bool) {
	var seeds []string
	for _, r := range readings() {
		seeds = append(seeds, r.text)
	}
	for _, r := range refusals() {
		seeds = append(seeds, textio.Shorten(r[0], 200))
	}
	for _, seed := range seeds {
		if jsontable.Recognize(seed) == isJSON {
			f.Add(lines(seed), uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			return
		}
		options := Options{Format: []Format{Auto, Matrix, Edges, Points, Auto, JSON, CSV, Auto}[choice%8]}
		if choice >= 128 {
			options.Missing = new(float64)
		}
		d, err := Parse(textio.Text{Body: text}, options)
		if err != nil {
			return
		}
		n := len(d.Labels)
		require.Positive(t, n)
		require.NotContains(t, d.Labels, "")
		require.True(t, len(d.Matrix)+len(d.Points) == n || len(d.Edges) > 0)
		for i, row := range d.Matrix {
			require.Len(t, row, n)
			require.False(t, slices.ContainsFunc(row, math.IsNaN) && !strings.HasPrefix(d.Description, "TSPLIB"))
			if j := (i + 1) % n; j != i {
				require.Error(t, d.Asymmetry(i, j))
			}
		}
		for _, edge := range d.Edges {
			require.Less(t, max(edge.From, edge.To), n)
			require.Error(t, d.Asymmetry(edge.From, edge.To))
		}
		for _, point := range d.Points {
			require.Len(t, point, len(d.Points[0]))
		}
	})
}
