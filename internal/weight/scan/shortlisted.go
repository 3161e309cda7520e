package scan

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/shortlist"
)

const (
	// bestFirstBlocks is how many blocks are opened in order of promise. By then
	// the threshold is near its last value, and the rest are taken as they come.
	bestFirstBlocks = 16
	// screenFrom is how many exact weights cost about as much as the ceilings of
	// one row of a tile.
	screenFrom = 12
)

// shortlisted is the index of a source with shortlists. The bound on a block is
// derived in package shortlist. The rise of a vertex is its price less its
// reference price.
type shortlisted struct {
	lists     *shortlist.Lists
	rows      weight.ScreenedRows
	rise      []float64   // by vertex, and never too high
	leastRise []float64   // by block
	stale     *staleParts // blocks
}

// promise is a block and a bound on the values of its unlisted vertices.
type promise struct {
	block int
	bound float64
}

// sieve is a scanner's working memory for shortlists.
type sieve struct {
	promises []promise
	suspects []weight.Vertex
	ceilings [weight.TileWidth]float64
	// computed counts the weights and ceilings that scans have asked the source for.
	computed int64
}

func newShortlisted(lists *shortlist.Lists, rows weight.ScreenedRows) *shortlisted {
	_, n := lists.Span(lists.Blocks() - 1)
	return &shortlisted{lists, rows, make([]float64, n), make([]float64, lists.Blocks()), allStale(lists.Blocks())}
}

func (x *shortlisted) between([]weight.Group) index { return x }

func (x *shortlisted) clone() index {
	return &shortlisted{x.lists, x.rows, slices.Clone(x.rise), slices.Clone(x.leastRise), x.stale.clone()}
}

func (x *shortlisted) touch(v weight.Vertex, _ float64) { x.stale.add(x.lists.BlockOf(v)) }

func (x *shortlisted) refresh(prices []float64) {
	for _, block := range x.stale.take() {
		from, to := x.lists.Span(block)
		for v := from; v < to; v++ {
			x.rise[v] = differenceAtMost(prices[v], x.lists.Reference(weight.Vertex(v)))
		}
		x.leastRise[block] = slices.Min(x.rise[from:to])
	}
}

// differenceAtMost is a − b if a float64 holds that, and otherwise a little less.
// Undoing the subtraction from the larger operand is exact (Dekker's two-sum), so
// one of the two tests shows any rounding. Every other term of a bound is a whole
// number, so a bound rounds just as the values beneath it do.
func differenceAtMost(a, b float64) float64 {
	d := a - b
	if d+b == a && a-d == b || math.IsInf(d, 0) {
		return d
	}
	return math.Nextafter(d, math.Inf(-1))
}

func (x *shortlisted) scan(s *Scanner, p *Prices, q Query) (rest float64) {
	u := q.Row
	if u == p.grid.Dummy {
		return wholeRows{}.scan(s, p, q)
	}
	s.most = min(q.Least, q.Most)
	s.exclude(p, q)
	partners, weights := x.lists.Listed(u)
	for i, v := range partners {
		if value := weights[i] - p.values[v]; value > s.threshold && s.admits(p, u, v) {
			s.offer(Hit{v, value})
		}
		s.marks[v] = s.stamp
	}

	promises, reference := s.promises[:0], x.lists.Reference(u)
	for block, slack := range x.lists.Caps(u) {
		if bound := reference - float64(slack) - x.leastRise[block]; bound > s.threshold {
			promises = append(promises, promise{block, bound})
		}
	}
	s.promises = promises
	for i := range promises {
		if i < bestFirstBlocks {
			moveBestToFront(promises[i:])
		}
		if promises[i].bound > s.threshold {
			x.open(s, p, u, promises[i].block)
		} else if i < bestFirstBlocks {
			break
		}
	}
	return q.Floor
}

func moveBestToFront(promises []promise) {
	best := 0
	for i := range promises {
		if promises[i].bound > promises[best].bound {
			best = i
		}
	}
	promises[0], promises[best] = promises[best], promises[0]
}

// open computes those weights in a block that neither its cap nor the source's
// screen rules out.
func (x *shortlisted) open(s *Scanner, p *Prices, u weight.Vertex, block int) {
	ceiling := x.lists.Reference(u) - float64(x.lists.Caps(u)[block])
	from, to := x.lists.Span(block)
	for left := from; left < to; left += weight.TileWidth {
		s.suspects = s.suspects[:0]
		for v := weight.Vertex(left); int(v) < min(left+weight.TileWidth, to); v++ {
			if ceiling-x.rise[v] > s.threshold && s.admits(p, u, v) {
				s.suspects = append(s.suspects, v)
			}
		}
		s.computed += int64(len(s.suspects))
		screened := len(s.suspects) >= screenFrom && x.rows.Cheap()
		if screened {
			x.rows.Ceilings(s.ceilings[:], u, u+1, left)
		}
		for _, v := range s.suspects {
			if screened && s.ceilings[int(v)-left]-p.values[v] <= s.threshold || ceiling-x.rise[v] <= s.threshold {
				continue
			}
			if value := x.rows.At(u, v) - p.values[v]; value > s.threshold {
				s.offer(Hit{v, value})
			}
		}
	}
}
