package input

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/textio"
)

func parse(text string) (*Dataset, error) {
	return Parse(textio.Text{Body: text}, Options{})
}

// offDiagonal returns the weights of any dataset as a matrix with a diagonal of zeros.
func offDiagonal(d *Dataset) [][]float64 {
	m := make([][]float64, len(d.Labels))
	for i := range m {
		m[i] = slices.Repeat([]float64{d.Absent}, len(m))
		for j := range m {
			if d.Matrix != nil {
				m[i][j] = d.Matrix[i][j]
			} else if d.Points != nil {
				m[i][j] = d.Distance(i, j)
			}
		}
	}
	for _, edge := range d.Edges {
		m[edge.From][edge.To], m[edge.To][edge.From] = edge.Weight, edge.Weight
	}
	for i := range m {
		m[i][i] = 0
	}
	return m
}
