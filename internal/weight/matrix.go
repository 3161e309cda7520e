package weight

import (
	"fmt"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// matrix is the source that stores every weight.
type matrix struct {
	cells [][]float64 // exactly symmetric, with the caller's sign
	sense Sense
}

func (m *matrix) At(u, v Vertex) float64 { return m.sense.Signed(m.cells[u][v]) }

// Scaled folds the sign into the scale, so that minimising needs no copy.
func (m *matrix) Scaled(scale Scale) Rows {
	scale.First = m.sense.Signed(scale.First)
	return &matrixRows{m.cells, scale}
}

type matrixRows struct {
	cells [][]float64
	scale Scale
}

func (r *matrixRows) At(u, v Vertex) float64 { return r.scale.Apply(r.cells[u][v]) }

func (r *matrixRows) Fill(dst []float64, u Vertex, from int, price []float64) {
	kernel.MatrixRow(dst, r.cells[u][from:], price, &r.scale.Scaling)
}

// bandHeight is how many rows are filled at once, column by column, with all of them in the cache.
const bandHeight = 16

func checkSquare(rows [][]float64) error {
	for i, row := range rows {
		if len(row) != len(rows) {
			return Fault(i, -1, ErrShape, fmt.Sprintf("%d values in a matrix of %d rows", len(row), len(rows)))
		}
	}
	return nil
}

// FromMatrix checks a square matrix. The upper triangle gives the weights. If
// the lower one differs the matrix is mirrored, in a copy unless it is owned.
// This runs at the speed of memory, and finishes even if the team is stopped.
func FromMatrix(rows [][]float64, owned bool, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkSquare(rows); err != nil {
		return nil, err
	}
	n := len(rows)
	checks := newMirrorChecks(team.Workers, n, func(i, j int) float64 { return rows[i][j] }, sense)
	team.Until(nil).For(n, TileWidth, func(worker, top, bottom int) {
		if s := checks[worker]; s.fault == nil {
			s.band(rows, top, bottom)
		}
	})
	all := mergeChecks(checks)
	if all.fault != nil {
		return nil, all.fault
	}
	if all.uneven {
		if !owned {
			rows, owned = cloneMatrix(rows, team), true
		}
		mirror(rows, team.Until(nil))
	}
	return &Weights{Size: n, Extent: all.extent, source: &matrix{rows, sense}, sense: sense, traits: traits{borrowed: !owned}}, nil
}

// band checks the rows from top to bottom, right of the diagonal. It goes tile by tile, so
// that the mirror cells stay in the cache. The kernel passes over the squares of cells that hold nothing new.
func (s *mirrorCheck) band(rows [][]float64, top, bottom int) {
	const side = 4 // of the kernel's squares
	for left := top; left < s.size; left += TileWidth {
		right := min(left+TileWidth, s.size)
		for i := top; i < bottom; i += side {
			for j := max(left, i); j < right; j += side {
				if j > i && i+side <= bottom {
					known := s.extent.interval(s.sense)
					j = kernel.Mirrored(rows, i, j, right, &known)
				}
				for u := i; u < min(i+side, bottom); u++ {
					for v := max(j, u+1); v < min(j+side, right); v++ {
						s.pair(u, v, rows[u][v], rows[v][u])
					}
				}
			}
		}
	}
}

func cloneMatrix(rows [][]float64, team parallel.Team) [][]float64 {
	clone := make([][]float64, len(rows))
	team.Until(nil).For(len(rows), TileWidth, func(_, top, bottom int) {
		for i := top; i < bottom; i++ {
			clone[i] = slices.Clone(rows[i])
		}
	})
	return clone
}

// mirror copies the upper triangle to the lower.
func mirror(rows [][]float64, team parallel.Team) (finished bool) {
	return team.For(len(rows), TileWidth, func(_, top, bottom int) {
		for j := range bottom {
			for i := max(top, j+1); i < bottom; i++ {
				rows[i][j] = rows[j][i]
			}
		}
	})
}
