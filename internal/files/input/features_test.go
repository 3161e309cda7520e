package input

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npy"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
)

func TestFeatureTables(t *testing.T) {
	for _, c := range []struct {
		text                    string
		options                 Options
		labels, columns, points string
		note                    string
	}{
		{text: "id,p,kind,q / 7,1,u,NA / 5,,v,4", labels: "7|5", columns: "p|q", points: "[[1 NaN] [NaN 4]]", note: `"kind" is not used`},
		{text: "word,p,q / na,1,2 / null,3,4 / #,5,6", labels: "na|null|#", columns: "p|q", points: "[[1 2] [3 4] [5 6]]"},
		{text: "name,p / NA,1 / null,3", labels: "NA|null", columns: "p", points: "[[1] [3]]"},
		{text: "NA,1,2 / null,4,3 / b,6,5", labels: "NA|null|b", columns: "1|2", points: "[[1 2] [4 3] [6 5]]"},
		{text: "p,q / a,1,2 / b,3,4", labels: "a|b", columns: "p|q", points: "[[1 2] [3 4]]"},
		{text: "name,1,2 / a,0,1 / b,1,1", labels: "a|b", columns: "1|2", points: "[[0 1] [1 1]]"},
		{text: "name,400.5,401 / a,0,1 / b,1,1", labels: "a|b", columns: "400.5|401", points: "[[0 1] [1 1]]", note: "-names rows"},
		{text: "gene,0,5,10,30 / a,0,1,0,0 / b,1,1,0,0", labels: "gene|a|b", columns: "1|2|3|4", points: "[[0 5 10 30] [0 1 0 0] [1 1 0 0]]", note: "-names both"},
		{text: "gene,0,5 / a,0,1", options: Options{Names: BothNames}, labels: "a", columns: "0|5", points: "[[0 1]]"},
		{text: "1,2 / 3,NA / 5,", labels: "1|2|3", columns: "1|2", points: "[[1 2] [3 NaN] [5 NaN]]"},
		{text: "w,p,q / a,1,2 / b,3,4 / all,9,9", labels: "a|b|all", columns: "p|q", points: "[[1 2] [3 4] [9 9]]", note: "read as an item"},
		{text: "n,p,q,r / a,1,2,3", options: Options{Columns: []string{"r", "2"}}, labels: "a", columns: "r|p", points: "[[3 1]]"},
		{text: "n,p,q / a,1,2 / b,3,4", options: Options{Transpose: true}, labels: "p|q", columns: "a|b", points: "[[1 3] [2 4]]"},
		{text: "p,q / 2,7 / 4,7 / NA,7 / 6,7", options: Options{Standardize: true}, labels: "1|2|3|4", columns: "p|q", points: "[[-1 0] [0 0] [NaN 0] [1 0]]"},
		{text: "lon,size,lat / 1,5,2 / 3,5,4", options: Options{Metric: GreatCircle}, labels: "1|2", columns: "lat|lon", points: "[[2 1] [4 3]]", note: "size"},
		{text: `the 1 2 / , 3 4 / " 5 6 / # 7 8 / null 9 0 / ... 1 1 / 7 2 2`, labels: `the|,|"|#|null|...|7`, columns: "1|2", points: "[[1 2] [3 4] [5 6] [7 8] [9 0] [1 1] [2 2]]"},
		{text: "2 3 / </s> 1 2 3  / na 4 5 6 ", labels: "</s>|na", columns: "1|2|3", points: "[[1 2 3] [4 5 6]]"},
		{
			text:   `{"v": [1, 2], "id": 8, "year": 1999, "meta": {"a": 1}} / {"id": 9, "v": [3, null], "year": 2000, "meta": {"a": 1}}`,
			labels: "8|9", columns: "v 1|v 2", points: "[[1 2] [3 NaN]]", note: "year",
		},
		{text: "%%MatrixMarket matrix coordinate real general / 2 3 1 / 2 3 5", labels: "1|2", columns: "1|2|3", points: "[[0 0 0] [0 0 5]]"},
	} {
		t.Run(c.text, func(t *testing.T) {
			if c.options.Metric == "" {
				c.options.Metric = Euclidean
			}
			d, err := Read(strings.NewReader(lines(c.text)), c.options)
			require.NoError(t, err)
			assert.Equal(t, c.labels, strings.Join(d.Labels, "|"))
			assert.Equal(t, c.columns, strings.Join(d.Columns, "|"))
			assert.Equal(t, c.points, fmt.Sprint(d.Points))
			assert.Contains(t, strings.Join(d.Notes, "\n"), c.note)
			assert.Equal(t, c.note == "", d.Notes == nil, d.Notes)
		})
	}
}

func TestFaultyFeaturesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"n,p,q / a,1,2 / b,3 / c,4,5":                      "line 3: the row",
		"n,p,q / a,1,2 / b,3,x / c,4,5":                    `line 3, column 3: the feature "q" is "x"`,
		"n,p,q / a,1,2 / b,3,inf":                          "out of range",
		"3 2 / a 1 2 / b 3 4":                              "3 words are declared",
		`{"id": "a", "v": [1, 2]} / {"id": "b", "v": [1]}`: "line 2",
		"a,b / c,d": "no column holds numbers",
	} {
		_, err := Read(strings.NewReader(lines(text)), Options{Metric: Cosine})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestAnArrayIsFeaturesOrAMatrix(t *testing.T) {
	var file bytes.Buffer
	require.NoError(t, npy.Write(&file, mat.NewDense(2, 2, []float64{1, 7, 7, 2})))
	d, err := Read(bytes.NewReader(file.Bytes()), Options{})
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{1, 7}, {7, 2}}, d.Matrix)
	d, err = Read(bytes.NewReader(file.Bytes()), Options{Metric: Cosine, Columns: []string{"2"}})
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{7}, {2}}, d.Points)
}

func TestDirectedWeightsAreMirroredOnlyWhereTheFileSaysSo(t *testing.T) {
	for text, want := range map[string]string{
		",a,b / a,0,7 / b,0,0": "[[0 7] [0 0]] []",
		",a,b / a,0,7 / b,,0":  "[[0 7] [5 0]] []",
		"a,b,7":                "[] [{0 1 7}]",
		"%%MatrixMarket matrix coordinate real symmetric / 2 2 1 / 2 1 7":             "[] [{1 0 7} {0 1 7}]",
		`{"directed": false, "links": [{"source": "a", "target": "b", "weight": 7}]}`: "[] [{0 1 7} {1 0 7}]",
	} {
		options := weighing(5)
		options.Directed = true
		d, err := Read(strings.NewReader(lines(text)), options)
		require.NoError(t, err, text)
		assert.Equal(t, want, fmt.Sprint(d.Matrix, d.Edges), text)
	}
}
