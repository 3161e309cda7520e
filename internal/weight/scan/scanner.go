package scan

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Hit is a partner and its weight less its price.
type Hit struct {
	To    weight.Vertex
	Value float64
}

// BestFirst orders hits by falling value.
func BestFirst(a, b Hit) int { return cmp.Compare(b.Value, a.Value) }

// Query asks for the best partners of Row with a value above Floor.
type Query struct {
	Row weight.Vertex
	// The answer has from Least to Most hits, whatever is quickest, unless
	// fewer exist. Least is a power of two up to 16.
	Least, Most int
	Floor       float64
	// Values within Tolerance of each other count as ties. Ties are spread
	// pseudo-randomly, so that rows do not all name the same partners.
	Tolerance float64
	Skip      []weight.Vertex
}

// every, as both Least and Most, asks for all partners above the floor.
const every = math.MaxInt32

// Scanner is the working memory of one goroutine's scans.
type Scanner struct {
	values []float64 // of the row, or of its opened blocks
	mask   []uint64
	hits   []Hit
	isHeap bool // whether hits is a heap, with the least value first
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
	s.isHeap, rest = false, q.Floor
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
		s.offer(Hit{d, -p.values[d]})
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

func fill(dst []float64, p *Prices, row weight.Vertex, from int) {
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

// levels[k] is a value that at least 2^k of some values reach: the least of the
// maxima of 2^k interleaved parts.
type levels [5]float64

func levelsOf(values []float64) (l levels) {
	var maxima [kernel.Lanes]float64
	kernel.LaneMax(&maxima, values)
	// As integers in the same order, they compare without branches.
	var keys [kernel.Lanes]int64
	for i, x := range maxima {
		keys[i] = flipNegative(int64(math.Float64bits(x)))
	}
	for k := len(l) - 1; k >= 0; k-- {
		least := keys[0]
		for _, key := range keys[:1<<k] {
			least = min(least, key)
		}
		for i := range 1 << k / 2 {
			keys[i] = max(keys[i], keys[i+1<<k/2])
		}
		l[k] = math.Float64frombits(uint64(flipNegative(least)))
	}
	return l
}

func flipNegative(pattern int64) int64 { return pattern ^ pattern>>63&math.MaxInt64 }

func (l *levels) reachedBy(count int) float64 { return l[bits.Len(uint(count-1))] }

// justBelow is less than x by a rounding error or two.
func justBelow(x float64) float64 { return x - float64(math.Abs(x)*0x1p-52) - 0x1p-60 }

func (s *Scanner) maskAbove(values []float64, threshold float64) []uint64 {
	words := len(values) / kernel.Word
	s.mask = slices.Grow(s.mask[:0], words)[:words]
	kernel.MaskAbove(s.mask, values, threshold)
	return s.mask
}

func count(mask []uint64) (n int) {
	for _, set := range mask {
		n += bits.OnesCount64(set)
	}
	return n
}

// screen sets the threshold, and masks the values above it. If they are all
// ties, so that any will do, it returns their largest, and otherwise −Inf.
func (s *Scanner) screen(q Query) (mask []uint64, tied float64) {
	if q.Least == every {
		return s.maskAbove(s.values, s.threshold), math.Inf(-1)
	}
	l := levelsOf(s.values)
	largest, level := l[0], l.reachedBy(q.Least)
	if level >= largest-q.Tolerance {
		s.threshold = max(s.threshold, justBelow(largest-q.Tolerance))
		return s.maskAbove(s.values, s.threshold), largest
	}
	if q.Most >= 2*q.Least {
		// A level that lets a fitting number through saves ranking them.
		for _, level := range [2]float64{level, l.reachedBy((q.Least + 1) / 2)} {
			threshold := max(s.threshold, justBelow(level))
			mask = s.maskAbove(s.values, threshold)
			if n := count(mask); n <= q.Most && (n >= q.Least || threshold == s.threshold) {
				s.threshold = threshold
				return mask, math.Inf(-1)
			}
		}
	}
	s.threshold = max(s.threshold, justBelow(level-q.Tolerance))
	return s.maskAbove(s.values, s.threshold), math.Inf(-1)
}

// collect turns s.values into hits. If blocks is not nil, the values are those
// of the listed blocks of 2^shift vertices.
func (s *Scanner) collect(q Query, blocks []int32, shift int) {
	values := s.values
	mask, tied := s.screen(q)
	random := mix(q.Row)
	word, turn := int(uint64(random)*uint64(len(mask))>>32), int(random%kernel.Word)
	wasted := 0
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
			default:
				wasted++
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

func mix(v weight.Vertex) uint32 {
	x := uint32(v+1) * 0x9e3779b1
	x = (x ^ x>>15) * 0x85ebca6b
	return x ^ x>>13
}

// offer takes a hit above the threshold, in place of the worst if need be.
func (s *Scanner) offer(hit Hit) {
	if len(s.hits) < s.most {
		s.hits = append(s.hits, hit)
		return
	}
	if !s.isHeap {
		for i := s.most/2 - 1; i >= 0; i-- {
			s.sink(i, s.hits[i])
		}
		s.isHeap = true
	}
	if hit.Value > s.hits[0].Value+s.tolerance {
		s.sink(0, hit)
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
