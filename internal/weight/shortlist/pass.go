package shortlist

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

const (
	side = weight.TileWidth
	// hidden is far below any weight less any prices, and yet finite, so that a list can take it.
	hidden = -1 << 60
)

// pass goes over the square tiles on and above the diagonal, and offers each pair
// to both of its ends. A list keeps the least pairs in one total order, and a cap
// is a minimum, so the order in which workers reach the tiles changes nothing.
type pass struct {
	*Lists
	rows   weight.ScreenedRows
	groups []weight.Group
	costly bool
	team   parallel.Team
	// bar is the greatest slack in each vertex's list.
	bar []float64
	// A band is side consecutive vertices. Its lock guards their lists, bars and caps.
	locks    []sync.Mutex
	vertices []weight.Vertex // in rising order
}

// New makes the lists for the given rows of w, under reference prices that are
// far below 2^52 in size. If there are groups, the caps leave out pairs within
// a group. It returns nil if the team was stopped.
func New(w *weight.Weights, rows weight.ScreenedRows, reference []float64, groups []weight.Group, mostBlocks int, team parallel.Team) *Lists {
	p := newPass(w, rows, reference, groups, mostBlocks, team)
	bands := len(p.locks)
	tiles := make([][side * side]float64, team.Workers)
	// Good partners tend to have close numbers. Meeting them first spares the lists.
	finished := team.For(bands, 1, func(worker, band, _ int) {
		p.begin(band)
		p.tile(&tiles[worker], band, band)
	}) && team.For(bands, 1, func(worker, band, _ int) {
		for other := band + 1; other < bands && !team.Stop(); other++ {
			p.tile(&tiles[worker], band, other)
		}
	}) && team.For(p.size, 1, func(_, u, _ int) { p.finish(weight.Vertex(u)) })
	if !finished || team.Stop() {
		return nil
	}
	return p.Lists
}

func newPass(w *weight.Weights, rows weight.ScreenedRows, reference []float64, groups []weight.Group, mostBlocks int, team parallel.Team) *pass {
	n := w.Size
	bands := (n + side - 1) / side
	l := &Lists{size: n, blockSize: side * ((bands + mostBlocks - 1) / mostBlocks), length: min(Length, n-1), reference: make([]float64, n)}
	l.blocks = (n + l.blockSize - 1) / l.blockSize
	l.partners, l.weights, l.caps = make([]weight.Vertex, n*l.length), make([]float64, n*l.length), make([]float32, n*l.blocks)
	for v := range l.reference {
		l.reference[v] = float64(int64(reference[v]))
	}
	return &pass{
		Lists: l, rows: rows, groups: groups, costly: w.Costly(), team: team,
		bar: slices.Repeat([]float64{math.Inf(1)}, n), locks: make([]sync.Mutex, bands), vertices: weight.Identity(n),
	}
}

func (p *pass) band(band int) []weight.Vertex {
	return p.vertices[band*side : min((band+1)*side, p.size)]
}

func (p *pass) partial(u weight.Vertex) partialList {
	partners, slacks := p.Listed(u)
	return partialList{u, partners, slacks}
}

func (p *pass) begin(band int) {
	for _, u := range p.band(band) {
		for i := range p.length {
			p.partial(u).slacks[i] = math.Inf(1)
		}
		caps := p.Caps(u)
		for block := range caps {
			caps[block] = float32(math.Inf(1))
		}
	}
}

func (p *pass) tile(ceilings *[side * side]float64, band, other int) {
	rows, height := p.band(band), side
	if p.costly {
		height = 1
	}
	for top := 0; top < len(rows); top += height {
		if p.costly && p.team.Stop() {
			return
		}
		p.rows.Ceilings(ceilings[top*side:], rows[top], rows[0]+weight.Vertex(min(top+height, len(rows))), other*side)
	}
	if p.groups != nil {
		p.hideGroups(ceilings, rows, p.band(other))
	}
	p.locks[band].Lock()
	defer p.locks[band].Unlock()
	if other != band {
		p.locks[other].Lock()
		defer p.locks[other].Unlock()
	}
	p.sift(ceilings, rows, p.band(other))
}

func (p *pass) hideGroups(ceilings *[side * side]float64, rows, columns []weight.Vertex) {
	groups := p.groups[columns[0]:][:len(columns)]
	for i, u := range rows {
		for c, group := range groups {
			if group == p.groups[u] {
				ceilings[i*side+c] = hidden
			}
		}
	}
}

// sift lists those pairs of a tile that get under a bar, and caps the others. A gain
// is a negated slack.
func (p *pass) sift(ceilings *[side * side]float64, rows, columns []weight.Vertex) {
	var sieve kernel.Sieve
	for c, v := range columns {
		sieve.Prices[c], sieve.Bars[c], sieve.Peaks[c] = p.reference[v], -p.bar[v], math.Inf(-1)
	}
	for i, u := range rows {
		// Only the columns that exist count, and of those only the ones after u.
		row, from := (*[side]float64)(ceilings[i*side:]), max(0, int(u+1-columns[0]))
		hide(row[:from])
		hide(row[len(columns):])
		hits, peak := sieve.Sift(row, p.reference[u], -p.bar[u])
		for hits &= 1<<len(columns) - 1<<from; hits != 0; hits &= hits - 1 {
			c := bits.TrailingZeros64(hits)
			v, slack := columns[c], p.reference[u]+sieve.Prices[c]-row[c]
			p.offer(u, v, slack)
			p.offer(v, u, slack)
			sieve.Bars[c] = -p.bar[v]
		}
		p.lowerCap(u, p.BlockOf(columns[0]), -peak)
	}
	block := p.BlockOf(rows[0])
	for c, v := range columns {
		p.lowerCap(v, block, -sieve.Peaks[c])
	}
}

func hide(ceilings []float64) {
	for c := range ceilings {
		ceilings[c] = math.Inf(-1)
	}
}

func (p *pass) offer(u, v weight.Vertex, slack float64) {
	if slack <= p.bar[u] {
		list := p.partial(u)
		v, slack = list.insert(v, slack)
		p.bar[u] = list.slacks[p.length-1]
	}
	p.lowerCap(u, p.BlockOf(v), slack)
}

// finish computes the listed weights, of which the pass saw only ceilings.
func (p *pass) finish(u weight.Vertex) {
	partners, weights := p.Listed(u)
	for i, v := range partners {
		weights[i] = p.rows.At(u, v)
	}
}
