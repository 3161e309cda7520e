package scan

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// wholeRows is the index that rules out nothing. Its scan computes every value of
// the row, and picks the best with the vector kernels.
type wholeRows struct{}

func (wholeRows) between([]weight.Group, []float64) index { return wholeRows{} }
func (wholeRows) clone() index                            { return wholeRows{} }
func (wholeRows) touch(weight.Vertex, float64)            {}
func (wholeRows) refresh([]float64)                       {}

func (wholeRows) scan(s *Scanner, p *Prices, q Query) (rest float64) {
	s.fillRow(p, q)
	s.collect(q, nil, 0)
	return q.Floor
}

func (s *Scanner) fillRow(p *Prices, q Query) {
	n := p.grid.Weights.Size
	s.values = slices.Grow(s.values[:0], (n+kernel.Word-1)/kernel.Word*kernel.Word)[:n]
	fill(s.values, p, q.Row, 0)
	s.values = padded(s.values)
	for _, v := range q.Skip {
		if int(v) < n {
			s.values[v] = math.Inf(-1)
		}
	}
	if int(q.Row) < n {
		s.values[q.Row] = math.Inf(-1)
	}
}

func fill(dst []float64, p *Prices, row weight.Vertex, from int) {
	p.grid.Fill(dst, row, from, p.values)
	if p.groups != nil {
		kernel.HideGroup(dst, p.groups[from:], p.groups[row])
	}
	p.ring.hideOthers(dst, from)
}

// padded extends values with −Inf to one or more whole words.
func padded(values []float64) []float64 {
	n := len(values)
	whole := max(1, (n+kernel.Word-1)/kernel.Word) * kernel.Word
	values = slices.Grow(values, whole-n)[:whole]
	for i := n; i < whole; i++ {
		values[i] = math.Inf(-1)
	}
	return values
}

// justBelow is less than x by a rounding error or two.
func justBelow(x float64) float64 { return x - float64(math.Abs(x)*0x1p-52) - 0x1p-60 }

func (s *Scanner) maskAbove(values []float64, threshold float64) []uint64 {
	words := len(values) / kernel.Word
	s.mask = slices.Grow(s.mask[:0], words)[:words]
	kernel.MaskAbove(s.mask, values, threshold)
	return s.mask
}

// screen sets the threshold, and masks the values above it. If they are all
// ties, so that any will do, it returns their largest, and otherwise −Inf.
func (s *Scanner) screen(q Query) (mask []uint64, tied float64) {
	if q.Least == every {
		return s.maskAbove(s.values, s.threshold), math.Inf(-1)
	}
	l := kernel.LevelsOf(s.values)
	largest, level := l[0], l.ReachedBy(q.Least)
	if level >= largest-q.Tolerance {
		s.threshold = max(s.threshold, justBelow(largest-q.Tolerance))
		return s.maskAbove(s.values, s.threshold), largest
	}
	s.threshold = max(s.threshold, justBelow(level-q.Tolerance))
	return s.maskAbove(s.values, s.threshold), math.Inf(-1)
}

// collect turns s.values into hits. If blocks is not nil, the values are those
// of the listed blocks of 2^shift vertices.
//
// Each row starts at a word and a bit of its own, which spreads ties.
func (s *Scanner) collect(q Query, blocks []int32, shift int) {
	values := s.values
	mask, tied := s.screen(q)
	random := mix(q.Row)
	word, turn := int(uint64(random)*uint64(len(mask))>>32), int(random%kernel.Word)
	for range mask {
		for set := bits.RotateLeft64(mask[word], -turn); set != 0; set &= set - 1 {
			i := word*kernel.Word + (bits.TrailingZeros64(set)+turn)%kernel.Word
			hit := Hit{weight.Vertex(i), values[i]}
			if blocks != nil {
				hit.To = weight.Vertex(blocks[i>>shift])<<shift | hit.To&(1<<shift-1)
			}
			switch {
			case len(s.hits) < s.most:
				s.hits = append(s.hits, hit)
			case tied > s.threshold:
				s.threshold = tied
				return
			case hit.Value > s.threshold:
				s.offer(hit)
			}
		}
		word++
		if word == len(mask) {
			word = 0
		}
	}
}
