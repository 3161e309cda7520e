package jsontable

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

func TestRecognizeLeavesBracketedNamesToTables(t *testing.T) {
	for text, want := range map[string]bool{
		"// made by hand\n[[0]]": true, ` {"a": 1}`: true, "[0, 1]\n[1, 0]": true, "[": true,
		"[draft] songs\n": false, "     [,1] [,2]\n": false, "[1],[2],5\n": false, "{a},{b},1": false, "0,1": false,
	} {
		assert.Equal(t, want, Recognize(text), text)
	}
}

func TestPlacesCountCharacters(t *testing.T) {
	doc, err := Parse("[{\"a\": 1, \"é\": 2},\n {\"é\": 3, \"a\": null},]", "")
	require.NoError(t, err)
	assert.Equal(t, []string{"a", "é"}, doc.Cells(0, nil))
	assert.Equal(t, []string{"", "3"}, doc.Cells(2, nil))
	assert.Equal(t, textio.Place{Line: 2, Column: 16}, doc.Place(2, 0))
}

func TestObjectsWithNothingInCommonAreRefused(t *testing.T) {
	var text strings.Builder
	for i := range 100 {
		text.WriteString(`{"k` + strings.Repeat("k", i) + `": 1}` + "\n")
	}
	_, err := Parse(text.String(), "")
	assert.ErrorContains(t, err, "few keys in common")
}

// FuzzScan takes encoding/json as the judge of well-formed text.
func FuzzScan(f *testing.F) {
	f.Add(`[["a", "\u00e9\n"], ["\\", "\""]]`)
	f.Add(`{"a": [1e5, -0.5, true, {"b": null}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		s := source(text)
		end, err := s.skip(s.skipSpace(0), 1)
		if !json.Valid([]byte(text)) || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > textio.MaxDepth {
			return
		}
		require.NoError(t, err)
		require.NoError(t, s.finish(end))
		var want [][]string
		if doc, err := Parse(text, ""); err == nil && json.Unmarshal([]byte(text), &want) == nil {
			for row, cells := range want {
				for column, cell := range cells {
					require.Equal(t, strings.TrimSpace(cell), doc.Cells(row, nil)[column])
				}
			}
		}
	})
}
