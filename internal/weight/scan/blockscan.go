package scan

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// opening is a scanner's record of the blocks whose values it has computed.
type opening struct {
	bounds []float64 // by corner
	opened []int32
	place  []int32 // by block: 1 + its index in opened, or 0
}

func (b *blockBounds) scan(s *Scanner, p *Prices, q Query) (rest float64) {
	if q.Row == p.grid.Dummy {
		return wholeRows{}.scan(s, p, q)
	}
	rest = s.openBlocks(b, p, q)
	s.collect(q, s.opened, b.shift)
	return rest
}

// openBlocks computes the values of the most promising blocks, and then of all
// that might beat those. No value in another block is above rest.
func (s *Scanner) openBlocks(b *blockBounds, p *Prices, q Query) (rest float64) {
	if len(s.place) == 0 {
		s.bounds, s.place, s.opened = make([]float64, len(b.cornerPrice)), make([]int32, len(b.stale.isStale)), []int32{}
	}
	for _, block := range s.opened {
		s.place[block] = 0
	}
	s.opened, s.values = s.opened[:0], s.values[:0]
	kernel.PointRow(s.bounds, b.corners, len(s.bounds), b.points.Point(q.Row), b.cornerPrice, &b.rounding)

	if p.groups != nil {
		own := b.ownBlocks[p.groups[q.Row]]
		s.ruleOut(b, int(own.from), int(own.to))
	}

	if q.Least == every {
		s.openAbove(b, p, q, q.Floor)
		return q.Floor
	}

	// Hidden partners can make a block promise what it cannot give, so one round
	// may not find enough.
	rest = q.Floor
	for _, blocks := range [...]int{min(q.Least, 4), kernel.Lanes, kernel.Lanes} {
		promise := kernel.LevelsOf(s.bounds)
		opening := max(rest, justBelow(promise.ReachedBy(blocks)))
		s.openAbove(b, p, q, opening)
		if opening == rest {
			return rest
		}
		found := kernel.LevelsOf(s.values)
		rest = max(rest, found.ReachedBy(q.Least))
		if rest >= opening {
			return opening
		}
		if rest > q.Floor && (p.groups == nil || blocks == kernel.Lanes) {
			break
		}
	}
	s.openAbove(b, p, q, rest)
	return rest
}

func (s *Scanner) ruleOut(b *blockBounds, from, to int) {
	corners := s.bounds[from<<b.points.Dims : to<<b.points.Dims]
	for c := range corners {
		corners[c] = math.Inf(-1)
	}
}

func (s *Scanner) openAbove(b *blockBounds, p *Prices, q Query, threshold float64) {
	before, dims := len(s.opened), b.points.Dims
	for word, set := range s.maskAbove(s.bounds, threshold) {
		for set != 0 {
			first := bits.TrailingZeros64(set) >> dims << dims
			set &^= (1<<(1<<dims) - 1) << first
			block := (word*kernel.Word + first) >> dims
			s.opened = append(s.opened, int32(block))
			s.place[block] = int32(len(s.opened))
			s.ruleOut(b, block, block+1)
		}
	}
	values := slices.Grow(s.values[:before<<b.shift], (len(s.opened)-before)<<b.shift+kernel.Word)
	for i := before; i < len(s.opened); {
		from, to := b.span(s.opened[i])
		for i++; i < len(s.opened) && s.opened[i] == s.opened[i-1]+1; i++ {
			_, to = b.span(s.opened[i])
		}
		fill(values[len(values):len(values)+to-from], p, q.Row, from)
		for values = values[:len(values)+to-from]; len(values) < i<<b.shift; {
			values = append(values, math.Inf(-1))
		}
	}
	s.values = padded(values)
	s.hide(b, q.Row)
	for _, v := range q.Skip {
		s.hide(b, v)
	}
}

func (s *Scanner) hide(b *blockBounds, v weight.Vertex) {
	if int(v) < b.size && s.place[v>>b.shift] > 0 {
		s.values[(s.place[v>>b.shift]-1)<<b.shift|int32(v)&(1<<b.shift-1)] = math.Inf(-1)
	}
}
