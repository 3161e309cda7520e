package table

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

func allCells(rows Rows) (cells [][]string) {
	for row := range rows.Len() {
		cells = append(cells, rows.Cells(row, nil))
	}
	return cells
}

func TestSplitFindsSeparatorsQuotesAndComments(t *testing.T) {
	for text, want := range map[string][][]string{
		"a, b ,1\n":                          {{"a", "b", "1"}},
		"a;b,c;0,5\n":                        {{"a", "b,c", "0,5"}},
		"a b\t\t1\n":                         {{"a b", "", "1"}},
		"  1 2\t3  4 # four\n":               {{"1", "2", "3", "4"}},
		"1,\t2,\t3\n":                        {{"1", "2", "3"}},
		"100,200 300,400 0,5\n":              {{"100,200", "300,400", "0,5"}},
		"sep=;\n1,5;2\n":                     {{"1,5", "2"}},
		`"a ""b""", "c,d" ,1`:                {{`a "b"`, "c,d", "1"}},
		`"a \"b\" c" "" 1`:                   {{`a "b" c`, "", "1"}},
		`"Heroes" (live),12" mix,1`:          {{`"Heroes" (live)`, `12" mix`, "1"}},
		"\"open,1\nb,2\n":                    {{`"open`, "1"}, {"b", "2"}},
		"% a\n// b\n#c\n1,2\n# 3,4\n,\n5,6,": {{"1", "2"}, {"5", "6", ""}},
		"#go,#rust,1\n% up,b,2\n":            {{"#go", "#rust", "1"}, {"% up", "b", "2"}},
	} {
		table, err := Split(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, allCells(table), text)
	}
}

func TestPlacesCountTheLinesAndColumnsOfTheFile(t *testing.T) {
	table, err := Split("# top\n,,\"two\nlines\",1\n\n,,b,2\n")
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"two\nlines", "1"}, {"b", "2"}}, allCells(table))
	assert.Equal(t, textio.Place{Line: 5, Column: 4}, table.Place(1, 1))
	assert.Equal(t, []string{"top"}, table.Comment)
}

func TestOneClearNumberSettlesTheDecimalMark(t *testing.T) {
	for text, want := range map[string]float64{"1,250\t0,5": 1.25, "1,250\t0.5": 1250, "1.250\t0,5": 1250, "1.250\t7": 1.25} {
		table, err := Split(text)
		require.NoError(t, err, text)
		value, kind := table.Value(table.Cells(0, nil)[0])
		assert.Equal(t, Number, kind, text)
		assert.Equal(t, want, value, text)
	}
}

// FuzzCells takes encoding/csv as the judge of well-formed records.
func FuzzCells(f *testing.F) {
	f.Add("a", `say "hi", twice`, "two\nlines")
	f.Add(`\"`, "", `"`)
	f.Fuzz(func(t *testing.T, a, b, c string) {
		var text strings.Builder
		require.NoError(t, csv.NewWriter(&text).WriteAll([][]string{{a, b, c}}))
		record := strings.TrimSuffix(text.String(), "\n")
		require.Len(t, record, separator(',').recordLength(text.String()+"next,\"row\"\n"))
		require.Equal(t, []string{strings.TrimSpace(a), strings.TrimSpace(b), strings.TrimSpace(c)}, separator(',').split(record, nil))
	})
}
