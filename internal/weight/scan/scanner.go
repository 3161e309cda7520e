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
	// Rough says that good hits will do, where the very best would cost much more.
	Rough bool
	Skip  []weight.Vertex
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

	// marks is equal to stamp where a partner is excluded or dealt with.
	marks []uint32
	stamp uint32
	opening
	sieve
	inner *innerScan
	// room is where the lists start, so that a small problem needs no more.
	room struct {
		values [2 * kernel.Word]float64
		mask   [2]uint64
		hits   [32]Hit
	}
	_ [64]byte // keeps workers off each other's cache lines
}

// NewScanners returns a scanner for each worker.
func NewScanners(workers int) []Scanner { return make([]Scanner, workers) }

// Top answers a query, with hits in no order that last until the next call.
// No partner left out has a value above rest.
func (s *Scanner) Top(p *Prices, q Query) (hits []Hit, rest float64) {
	g := p.grid
	s.begin(q)
	rest = p.index.scan(s, p, q)
	if d := g.Dummy; d >= 0 && d != q.Row && -p.values[d] > s.threshold && !p.sameGroup(q.Row, d) && !slices.Contains(q.Skip, d) {
		s.offer(Hit{d, -p.values[d]})
	}
	return s.hits, max(rest, s.threshold)
}

func (s *Scanner) begin(q Query) {
	if s.hits == nil {
		s.values, s.mask, s.hits = s.room.values[:0], s.room.mask[:0], s.room.hits[:0]
	}
	s.hits, s.most, s.threshold, s.tolerance = s.hits[:0], q.Most, q.Floor, q.Tolerance
	s.isHeap = false
}

// exclude starts the marks of a scan with the partners that the query rules out.
func (s *Scanner) exclude(p *Prices, q Query) {
	if len(s.marks) < p.grid.Size || s.stamp == math.MaxUint32 {
		s.marks, s.stamp = make([]uint32, p.grid.Size), 0
	}
	s.stamp++
	s.marks[q.Row] = s.stamp
	for _, v := range q.Skip {
		s.marks[v] = s.stamp
	}
}

// admits reports whether v may still become a hit of u.
func (s *Scanner) admits(p *Prices, u, v weight.Vertex) bool {
	return s.marks[v] != s.stamp && !p.sameGroup(u, v) && p.ring.has(v)
}

// mix gives each vertex pseudo-random bits of its own.
func mix(v weight.Vertex) uint32 { return bits.ReverseBytes32(weight.TieRank(v, v+1)) }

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
