package load

import (
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/jsontable"
	"github.com/maxtsp/maxtsp/internal/files/records"
	"github.com/maxtsp/maxtsp/internal/files/sorted"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

func FuzzTable(f *testing.F) { fuzzParse(f, false) }

func FuzzJSON(f *testing.F) { fuzzParse(f, true) }

func fuzzParse(f *testing.F, isJSON bool) {
	var seeds []string
	for _, r := range examples() {
		seeds = append(seeds, r.text)
	}
	for _, r := range refusals() {
		seeds = append(seeds, textio.Shorten(r[0], 200))
	}
	for _, seed := range seeds {
		if jsontable.Recognize(seed) == isJSON {
			f.Add(lines(seed), uint8(0))
			f.Add(lines(seed), uint8(flagBits))
		}
	}
	f.Fuzz(checkParse)
}

// flagBits of a choice pick a set of flags in place of a format.
const flagBits = 64

// checkParse checks that whatever is accepted is a whole problem, whose every
// weight can be traced back to the file.
func checkParse(t *testing.T, text string, choice uint8) {
	if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
		return
	}
	options := input.Options{Format: []input.Format{input.Auto, input.Matrix, input.Edges, input.Points, input.Auto, input.JSON, input.CSV, input.Auto}[choice%8]}
	if choice&flagBits != 0 {
		options = []input.Options{
			{Metric: input.Cosine}, {Metric: input.Euclidean, Transpose: true, Standardize: true}, {Metric: input.GreatCircle}, {Directed: true},
			{Symmetrize: input.Mean}, {Columns: []string{"2", "1"}}, {Names: input.BothNames}, {Names: input.RowNames, Metric: input.Hamming},
		}[choice%8]
	}
	options.KeepTable = true
	if choice >= 128 {
		options.Missing = new(float64)
	}
	d, err := Read(strings.NewReader(text), options)
	if err != nil {
		return
	}
	n := d.Len()
	require.Positive(t, n)
	require.NotContains(t, d.Labels, "")
	require.True(t, len(d.Matrix)+len(d.Points) == n || d.Edges != nil || d.Vectors != nil || d.Sparse != nil)
	write, err := sorted.NewWriter(d, options, records.CSV)
	require.NoError(t, err)
	_, err = write(io.Discard, table.Counting(0, n))
	require.NoError(t, err)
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
}

// Small ragged grids of telling cells reach layouts that mutating bytes seldom does.
func TestRandomGridsGiveAProblemOrAnError(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	cells := []string{"", "", "0", "0", "1", "1", "2", "3", "0.5", "NA", "a", "a", "b", "x", "y", "from", "to", "weight", "id", "Total", "#"}
	for range 4000 {
		var rows, arrays, objects, members []string
		width, step := rng.IntN(6), rng.IntN(3)-1
		for range 1 + rng.IntN(5) {
			var row, quoted, keyed []string
			for column := range max(0, width+rng.IntN(8)/7) {
				cell := cells[rng.IntN(len(cells))]
				row, quoted = append(row, cell), append(quoted, strconv.Quote(cell))
				keyed = append(keyed, strconv.Quote([]string{"a", "0", "x", "y", "", "b", "to", "from", "1", "2", "3"}[column])+":"+strconv.Quote(cell))
			}
			width += step
			rows = append(rows, strings.Join(row, ","))
			arrays, objects = append(arrays, "["+strings.Join(quoted, ",")+"]"), append(objects, "{"+strings.Join(keyed, ",")+"}")
		}
		values := [][]string{arrays, objects}[rng.IntN(2)]
		for _, value := range values {
			members = append(members, strconv.Quote(cells[rng.IntN(len(cells))])+":"+value)
		}
		table := strings.Join(rows, "\n")
		text := []string{
			table, table, strings.ReplaceAll(table, ",", " "), "[" + strings.Join(values, ",") + "]", "{" + strings.Join(members, ",") + "}",
			`{"columns":` + arrays[0] + `,"data":[` + strings.Join(values, ",") + "]}",
		}[rng.IntN(6)]
		require.NotPanics(t, func() { checkParse(t, text, uint8(rng.IntN(256))) }, text)
	}
}
