package scan

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/kernel"
)

// Hit is a partner and its weight less its price.
type Hit struct {
	To    int32
	Value float64
}

// Query asks for the best partners of Row with a value above Floor.
type Query struct {
	Row int32
	// The answer has from Least to Most hits, whatever is quickest, unless
	// fewer exist. Least is a power of two up to 16.
	Least, Most int
	Floor       float64
	// Values within Tolerance of each other count as ties. Ties are spread
	// pseudo-randomly, so that rows do not all name the same partners.
	Tolerance float64
	Skip      []int32
}

// Scanner is the working memory of one goroutine's scans.
type Scanner struct {
	values []float64 // of the row, or of its opened blocks
	mask   []uint64
	hits   []Hit // a heap with the least value first, once it is full
	most   int
	// A value must exceed threshold to become a hit. It only rises.
	threshold, tolerance float64

	opening
	marks []int32 // for sparse rows: equal to stamp where a partner is dealt with
	stamp int32
	_     [64]byte // keeps workers off each other's cache lines
}

// NewScanners returns a scanner for each worker.
func NewScanners(workers int) []Scanner { return make([]Scanner, workers) }

// Top answers a query, with hits in no order that last until the next call.
// No partner left out has a value above rest.
func (s *Scanner) Top(p *Prices, q Query) (hits []Hit, rest float64) {
	g := p.grid
	s.hits, s.most, s.threshold, s.tolerance = s.hits[:0], q.Most, q.Floor, q.Tolerance
	rest = q.Floor
	switch {
	case p.ranks != nil:
		s.scanSparse(p, q)
	case p.blocks != nil && q.Row != g.Dummy:
		rest = s.openBlocks(p, q)
		s.collect(q, s.opened, p.blocks.shift)
	default:
		s.fillRow(p, q)
		s.collect(q, nil, 0)
	}
	if d := g.Dummy; d >= 0 && d != q.Row && -p.values[d] > s.threshold && !p.sameGroup(q.Row, d) && !slices.Contains(q.Skip, d) {
		s.offer(d, -p.values[d])
	}
	return s.hits, max(rest, s.threshold)
}

func (s *Scanner) fillRow(p *Prices, q Query) {
	n := p.grid.Weights.Size
	s.values = slices.Grow(s.values[:0], n+kernel.Word)[:n]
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

func fill(dst []float64, p *Prices, row int32, from int) {
	p.grid.Fill(dst, row, from, p.values)
	if p.groups != nil {
		kernel.HideGroup(dst, p.groups[from:], p.groups[row])
	}
}

// padded extends values with −Inf to one or more whole words.
func padded(values []float64) []float64 {
	for len(values)%kernel.Word != 0 || len(values) == 0 {
		values = append(values, math.Inf(-1))
	}
	return values
}

// reachedBy returns a value that at least count of the values reach: the least
// of the maxima of count interleaved parts.
func reachedBy(count int, values []float64) float64 {
	var maxima [kernel.Lanes]float64
	kernel.LaneMax(&maxima, values)
	for width := kernel.Lanes / 2; width >= count; width /= 2 {
		for i := range width {
			maxima[i] = max(maxima[i], maxima[i+width])
		}
	}
	return slices.Min(maxima[:count])
}

// justBelow is less than x by a rounding error or two.
func justBelow(x float64) float64 { return x - float64(math.Abs(x)*0x1p-52) - 0x1p-60 }

func (s *Scanner) maskAbove(values []float64, threshold float64) []uint64 {
	words := len(values) / kernel.Word
	s.mask = slices.Grow(s.mask[:0], words)[:words]
	kernel.MaskAbove(s.mask, values, threshold)
	return s.mask
}

// collect turns s.values into hits. If blocks is not nil, the values are those
// of the listed blocks of 2^shift vertices.
func (s *Scanner) collect(q Query, blocks []int32, shift int) {
	values := s.values
	s.threshold = max(s.threshold, justBelow(reachedBy(q.Least, values)-q.Tolerance))
	mask := s.maskAbove(values, s.threshold)
	random := mix(q.Row)
	word, turn := int(uint64(random)*uint64(len(mask))>>32), int(random%kernel.Word)
	wasted := 0
	for range mask {
		for set := bits.RotateLeft64(mask[word], -turn); set != 0; set &= set - 1 {
			i := word*kernel.Word + (bits.TrailingZeros64(set)+turn)%kernel.Word
			if value := values[i]; value <= s.threshold {
				wasted++
			} else if blocks == nil {
				s.offer(int32(i), value)
			} else {
				s.offer(blocks[i>>shift]<<shift|int32(i&(1<<shift-1)), value)
			}
		}
		if wasted > 4*len(mask) {
			wasted = 0
			kernel.MaskAbove(mask, values, s.threshold)
		}
		if word++; word == len(mask) {
			word = 0
		}
	}
}

func mix(v int32) uint32 {
	x := uint32(v+1) * 0x9e3779b1
	x = (x ^ x>>15) * 0x85ebca6b
	return x ^ x>>13
}

// offer takes a value above the threshold.
func (s *Scanner) offer(to int32, value float64) {
	if len(s.hits) == s.most {
		s.sink(0, Hit{to, value})
	} else if s.hits = append(s.hits, Hit{to, value}); len(s.hits) < s.most {
		return
	} else {
		for i := s.most/2 - 1; i >= 0; i-- {
			s.sink(i, s.hits[i])
		}
	}
	s.threshold = max(s.threshold, s.hits[0].Value+s.tolerance)
}

func (s *Scanner) sink(i int, hit Hit) {
	heap := s.hits
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].Value < heap[child].Value {
			child++
		}
		if heap[child].Value >= hit.Value {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = hit
}
