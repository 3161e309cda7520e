package solve

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// small writes out a problem for dynamic programming. On an exact grid it takes
// the grid's integers, whose sums are exact, unless those hide a stand-in.
func (s *standing) small(withDummy bool) model.Small {
	faithful := s.grid.Exact
	onGrid := s.problem.Small(withDummy, func(e weight.Pair) float64 {
		if !s.grid.Raised(e[0], e[1]) {
			return float64(s.grid.At(e[0], e[1]))
		}
		faithful = faithful && math.IsInf(s.problem.Weights.At(e[0], e[1]), -1)
		return math.Inf(-1)
	})
	if faithful {
		return onGrid
	}
	return s.problem.Small(withDummy, func(e weight.Pair) float64 { return s.problem.Weights.At(e[0], e[1]) })
}
