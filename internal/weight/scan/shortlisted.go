package scan

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/shortlist"
)

const (
	// screenFrom is how many exact weights cost about as much as the ceilings of
	// one row of a tile.
	screenFrom = 6
	// roughBlocks is how many blocks a rough query opens, if they give it enough. Asking
	// for the very best makes the paper's algorithm take up to 1.5 times as long.
	roughBlocks = 3
)

// shortlisted is the index of a source with shortlists. The bound on a block is
// derived in package shortlist. The rise of a vertex is its price less its
// reference price.
type shortlisted struct {
	lists     *shortlist.Lists
	rows      weight.ScreenedRows
	rise      []float64 // by vertex, and never too high
	groups    []weight.Group
	leastRise []lowest    // by block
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
	suspects [weight.TileWidth]Hit // with bounds for values
	ceilings [weight.TileWidth]float64
	// How many weights, and rows of tiles, its scans have asked the source for.
	weights, tiles int64
}

func newShortlisted(lists *shortlist.Lists, rows weight.ScreenedRows, groups []weight.Group) *shortlisted {
	_, n := lists.Span(lists.Blocks() - 1)
	return &shortlisted{lists, rows, make([]float64, n), groups, make([]lowest, lists.Blocks()), allStale(lists.Blocks())}
}

func (x *shortlisted) between(groups []weight.Group, prices []float64) index {
	view := newShortlisted(x.lists, x.rows, groups)
	view.refresh(prices)
	return view
}

func (x *shortlisted) clone() index {
	return &shortlisted{x.lists, x.rows, slices.Clone(x.rise), x.groups, slices.Clone(x.leastRise), x.stale.clone()}
}

func (x *shortlisted) touch(v weight.Vertex, _ float64) { x.stale.add(x.lists.BlockOf(v)) }

func (x *shortlisted) refresh(prices []float64) {
	for _, block := range x.stale.take() {
		from, to := x.lists.Span(block)
		for v := from; v < to; v++ {
			x.rise[v] = differenceAtMost(prices[v], x.lists.Reference(weight.Vertex(v)))
		}
		x.leastRise[block] = lowestOf(x.rise, x.groups, from, to)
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

	promises := x.promises(s, u)
	for opened := 0; ; opened++ {
		if promises = bestFirst(promises, s.threshold); len(promises) == 0 {
			return q.Floor
		}
		if q.Rough && opened >= roughBlocks && len(s.hits) == s.most {
			return math.Inf(1)
		}
		x.open(s, p, u, promises[0].block)
		promises = promises[1:]
	}
}

// promises lists the blocks that may hold a hit for u.
func (x *shortlisted) promises(s *Scanner, u weight.Vertex) []promise {
	s.promises = s.promises[:0]
	reference, group := x.lists.Reference(u), groupOf(x.groups, u)
	for block, slack := range x.lists.Caps(u) {
		if bound := reference - float64(slack) - x.leastRise[block].outside(group); bound > s.threshold {
			s.promises = append(s.promises, promise{block, bound})
		}
	}
	return s.promises
}

// bestFirst keeps the promises above a threshold, with the best of them first.
func bestFirst(promises []promise, threshold float64) []promise {
	kept, best, bestBound := promises[:0], 0, threshold
	for _, next := range promises {
		if next.bound > bestBound {
			best, bestBound = len(kept), next.bound
		}
		if next.bound > threshold {
			kept = append(kept, next)
		}
	}
	if len(kept) > 0 {
		kept[0], kept[best] = kept[best], kept[0]
	}
	return kept
}

// open computes those weights in a block that neither its cap nor the source's
// screen rules out.
func (x *shortlisted) open(s *Scanner, p *Prices, u weight.Vertex, block int) {
	ceiling := x.lists.Reference(u) - float64(x.lists.Caps(u)[block])
	from, to := x.lists.Span(block)
	for left := from; left < to; left += weight.TileWidth {
		suspects, threshold := s.suspects[:0], s.threshold
		for i, rise := range x.rise[left:min(left+weight.TileWidth, to)] {
			if v := weight.Vertex(left + i); ceiling-rise > threshold && s.admits(p, u, v) {
				suspects = append(suspects, Hit{v, ceiling - rise})
			}
		}
		if len(suspects) >= screenFrom && x.rows.Cheap() {
			suspects = x.screen(s, p, u, left, suspects)
		}
		for _, suspect := range suspects {
			if suspect.Value <= s.threshold {
				continue
			}
			s.weights++
			if value := x.rows.At(u, suspect.To) - p.values[suspect.To]; value > s.threshold {
				s.offer(Hit{suspect.To, value})
			}
		}
	}
}

// screen bounds the values of suspects in one tile more closely, and keeps those
// that may still be hits.
func (x *shortlisted) screen(s *Scanner, p *Prices, u weight.Vertex, left int, suspects []Hit) []Hit {
	s.tiles++
	x.rows.Ceilings(s.ceilings[:], u, u+1, left)
	kept := suspects[:0]
	for _, suspect := range suspects {
		if bound := s.ceilings[int(suspect.To)-left] - p.values[suspect.To]; bound > s.threshold {
			kept = append(kept, Hit{suspect.To, bound})
		}
	}
	return kept
}
