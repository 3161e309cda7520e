package neighbours

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// prober compares vertices with panels, and offers each pair to both of its ends.
type prober struct {
	*search
	locks []sync.Mutex // each guards the lists of one panel
	// bars has the bits of each vertex's bar, to be read with no lock. A bar that is out of
	// date is too low, which costs only time.
	bars []atomic.Uint64
}

// bar is the gain that a pair must reach to enter the list of u. The gain of a pair is its
// weight less the prices of both ends.
func (s *search) bar(u weight.Vertex) float64 { return s.list(u).last().value - s.prices[u] }

// columns are a worker's copy of the lists of the panel that it probes. They take the
// offers to that panel with no lock, and are merged back at the end.
type columns struct {
	first   weight.Vertex
	sieve   kernel.Sieve
	entries [side * length]entry
	tile    [side * side]float64
}

func (c *columns) list(column int) list { return c.entries[column*length:][:length] }

func (s *search) probe(plan adjacency.Lists[int32], team parallel.Team) {
	p := prober{s, make([]sync.Mutex, s.panels), make([]atomic.Uint64, s.size)}
	for u := range weight.Vertex(s.size) {
		p.bars[u].Store(math.Float64bits(s.bar(u)))
	}
	copies := make([]columns, team.Workers)
	team.For(s.panels, 1, func(worker, panel, _ int) {
		c := &copies[worker]
		p.load(c, panel)
		for rows := range slices.Chunk(plan.Of(panel), side) {
			if team.Stop() {
				break
			}
			s.table.CeilingsOf(c.tile[:], rows, int(c.first))
			p.sift(c, rows)
		}
		p.merge(c)
		s.table.Release(int(c.first))
	})
}

// width is the number of columns that exist.
func (p *prober) width(c *columns) int { return min(side, p.size-int(c.first)) }

func (p *prober) load(c *columns, panel int) {
	p.locks[panel].Lock()
	defer p.locks[panel].Unlock()
	c.first = weight.Vertex(panel * side)
	copy(c.entries[:], p.entries[panel*side*length:])
	for column := range p.width(c) {
		v := c.first + weight.Vertex(column)
		c.sieve.Prices[column], c.sieve.Bars[column] = p.prices[v], p.bar(v)
	}
}

func (p *prober) merge(c *columns) {
	p.locks[c.first/side].Lock()
	defer p.locks[c.first/side].Unlock()
	for column := range p.width(c) {
		shared := p.list(c.first + weight.Vertex(column))
		for _, e := range c.list(column).used() {
			shared.offer(e)
		}
	}
}

// sift offers the pairs of the tile that reach a bar, each to the end whose bar that is.
func (p *prober) sift(c *columns, rows []int32) {
	// Reading these together lets their cache misses overlap.
	var prices, bars [side]float64
	for i, u := range rows {
		prices[i], bars[i] = p.prices[u], math.Float64frombits(p.bars[u].Load())
	}
	for i, row := range rows {
		u, price, bar, weights := weight.Vertex(row), prices[i], bars[i], (*[side]float64)(c.tile[i*side:])
		hits, _ := c.sieve.Sift(weights, price, bar)
		// itself is 0 unless u is in this panel, since any other shift is 64 or more.
		existing, itself := uint64(1)<<p.width(c)-1, uint64(1)<<uint32(u-c.first)
		hits &= existing &^ itself
		var forRow uint64
		for ; hits != 0; hits &= hits - 1 {
			column := bits.TrailingZeros64(hits)
			gain := weights[column] - c.sieve.Prices[column] - price
			if gain >= bar {
				forRow |= 1 << column
			}
			if gain >= c.sieve.Bars[column] {
				l := c.list(column)
				l.offer(newEntry(c.first+weight.Vertex(column), u, weights[column]-price))
				c.sieve.Bars[column] = l.last().value - c.sieve.Prices[column]
			}
		}
		if forRow != 0 {
			p.offerToRow(u, c, weights, forRow)
		}
	}
}

func (p *prober) offerToRow(u weight.Vertex, c *columns, weights *[side]float64, hits uint64) {
	p.locks[u/side].Lock()
	defer p.locks[u/side].Unlock()
	for l := p.list(u); hits != 0; hits &= hits - 1 {
		column := bits.TrailingZeros64(hits)
		l.offer(newEntry(u, c.first+weight.Vertex(column), weights[column]-c.sieve.Prices[column]))
	}
	p.bars[u].Store(math.Float64bits(p.bar(u)))
}
