package array

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestADenseMarketFileGoesDownItsColumns(t *testing.T) {
	for text, want := range map[string][][]float64{
		"general\n2 3\n1\n2\n3\n4\n5\n6": {{1, 3, 5}, {2, 4, 6}},
		"symmetric\n2 2\n1\n2\n3":        {{1, 2}, {2, 3}},
		"skew-symmetric\n3 3\n1\n2\n3":   {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}},
	} {
		m, err := ParseMarket("%%MatrixMarket matrix array real " + text)
		require.NoError(t, err)
		s, err := m.Whole()
		require.NoError(t, err)
		d, err := s.Dense()
		require.NoError(t, err)
		assert.Equal(t, want, d.Float64())
	}
}

func FuzzMarket(f *testing.F) {
	f.Add("coordinate real symmetric\n% c\n3 3 2\n2 1 0.5\n3 3 1\n")
	f.Add("array integer skew-symmetric\n2 2\n7\n")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ParseMarket("%%MatrixMarket matrix " + text)
		if err != nil {
			return
		}
		for _, entry := range m.Entries {
			require.Less(t, int(entry.Row), m.Rows)
			require.Less(t, int(entry.Column), m.Columns)
			require.LessOrEqual(t, int(entry.Line), strings.Count(text, "\n")+1)
		}
	})
}
