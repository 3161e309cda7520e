package weight

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// asymmetry is the relative difference that two mirror cells may have: four
// units in the last place of a float32.
const asymmetry = 0x1p-21

// survey is what one worker has learnt of the pairs that it checked.
type survey struct {
	size   int
	cell   func(i, j int) float64
	Extent Extent
	uneven bool   // some mirror cells differ, within the tolerance
	fault  *Error // the first in reading order
	scales map[int]float64
}

func newSurveys(workers, size int, cell func(i, j int) float64) []*survey {
	surveys := make([]*survey, workers)
	for i := range surveys {
		surveys[i] = &survey{size: size, cell: cell, Extent: EmptyExtent(), scales: map[int]float64{}}
	}
	return surveys
}

// pair checks the cells (i,j) and (j,i), for i < j.
func (s *survey) pair(i, j int, upper, lower float64) {
	if upper == lower && upper <= math.MaxFloat64 {
		s.Extent.Add(upper)
		return
	}
	if s.pastFault(i, j) {
		return
	}
	err := checkValue(i, j, upper)
	if err == nil {
		err = checkValue(j, i, lower)
	}
	if err == nil && !s.nearlyEqual(i, j, upper, lower) {
		err = Fault(i, j, ErrAsymmetric, fmt.Sprintf("%v, but %v the other way round", upper, lower))
	}
	if err != nil {
		s.fault = err
		return
	}
	s.uneven = true
	s.Extent.Add(upper)
}

func (s *survey) pastFault(i, j int) bool {
	if s.fault == nil {
		return false
	}
	row, col := min(s.fault.Row, s.fault.Col), max(s.fault.Row, s.fault.Col)
	return i > row || i == row && j > col
}

// nearlyEqual allows for cancellation too: a cosine near 0 carries the
// rounding error of the larger values in its rows.
func (s *survey) nearlyEqual(i, j int, upper, lower float64) bool {
	return withinRounding(upper, lower) || math.Abs(upper-lower) <= asymmetry*min(s.rowScale(i), s.rowScale(j))
}

func withinRounding(a, b float64) bool {
	return math.Abs(a-b) <= asymmetry*min(math.Abs(a), math.Abs(b))
}

// rowScale is the size of the row's heaviest weight, which no stand-in for
// "never" affects.
func (s *survey) rowScale(i int) float64 {
	scale, known := s.scales[i]
	if !known {
		heaviest := -math.MaxFloat64
		for j := range s.size {
			if j != i {
				if w := s.cell(i, j); w > heaviest && w <= math.MaxFloat64 {
					heaviest = w
				}
			}
		}
		if heaviest > -math.MaxFloat64 {
			scale = math.Abs(heaviest)
		}
		s.scales[i] = scale
	}
	return scale
}

func mergeSurveys(surveys []*survey) *survey {
	all := surveys[0]
	for _, s := range surveys[1:] {
		all.Extent.Merge(s.Extent)
		all.uneven = all.uneven || s.uneven
		if f := s.fault; f != nil && !all.pastFault(min(f.Row, f.Col), max(f.Row, f.Col)) {
			all.fault = f
		}
	}
	return all
}

// A matrix is checked in tiles, so that the mirror cells stay in the cache.
const tileHeight, tileWidth = 64, 128

// FromMatrix checks a square matrix. The upper triangle gives the weights. If
// the lower one differs the matrix is mirrored, in a copy unless it is owned.
// This runs at the speed of memory, and finishes even if the team is stopped.
func FromMatrix(rows [][]float64, owned bool, team parallel.Team) (*Weights, error) {
	n := len(rows)
	for i, row := range rows {
		if len(row) != n {
			return nil, Fault(i, -1, ErrShape, fmt.Sprintf("%d values in a matrix of %d rows", len(row), n))
		}
	}
	surveys := newSurveys(team.Workers, n, func(i, j int) float64 { return rows[i][j] })
	team.Until(nil).For(n, tileHeight, func(worker, top, bottom int) {
		if s := surveys[worker]; s.fault == nil {
			s.band(rows, top, bottom)
		}
	})
	all := mergeSurveys(surveys)
	if all.fault != nil {
		return nil, all.fault
	}
	if all.uneven {
		rows = mirror(rows, owned, team)
	}
	return &Weights{Size: n, Rows: rows, Copied: owned || all.uneven, Extent: all.Extent}, nil
}

// band checks the rows from top to bottom, right of the diagonal.
func (s *survey) band(rows [][]float64, top, bottom int) {
	for left := top; left < s.size; left += tileWidth {
		right := min(left+tileWidth, s.size)
		for i := top; i < bottom; i += 4 {
			for j := max(left, i); j < right; j += 4 {
				if j > i && i+4 <= bottom {
					known := s.Extent.interval()
					j = kernel.Mirrored(rows, i, j, right, &known)
				}
				for u := i; u < min(i+4, bottom); u++ {
					for v := max(j, u+1); v < min(j+4, right); v++ {
						s.pair(u, v, rows[u][v], rows[v][u])
					}
				}
			}
		}
	}
}

func mirror(rows [][]float64, owned bool, team parallel.Team) [][]float64 {
	even := rows
	if !owned {
		even = make([][]float64, len(rows))
	}
	team.Until(nil).For(len(rows), tileHeight, func(_, top, bottom int) {
		for i := top; i < bottom && !owned; i++ {
			even[i] = slices.Clone(rows[i])
		}
		for j := range bottom {
			for i := max(top, j+1); i < bottom; i++ {
				even[i][j] = rows[j][i]
			}
		}
	})
	return even
}

// FromFunc checks every pair of a function, both ways round. The weight of a
// pair is fn(i, j) with i < j. If the team is stopped first, the error is
// ErrStopped and the weights are good only for At.
func FromFunc(n int, fn func(i, j int) float64, team parallel.Team) (*Weights, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if fn == nil {
		return nil, Fault(0, -1, ErrShape, "the function is nil")
	}
	surveys := newSurveys(team.Workers, n, fn)
	finished := team.For(n, 1, func(worker, i, _ int) {
		for j, s := i+1, surveys[worker]; j < n && s.fault == nil; j++ {
			if j%64 == 0 && team.Stop() {
				return
			}
			s.pair(i, j, fn(i, j), fn(j, i))
		}
	})
	all := mergeSurveys(surveys)
	if all.fault != nil {
		return nil, all.fault
	}
	w := &Weights{Size: n, fn: fn, Extent: all.Extent}
	if !finished || n > 64 && team.Stop() {
		return w, ErrStopped
	}
	return w, nil
}
