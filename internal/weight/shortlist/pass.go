package shortlist

import (
	"math"
	"slices"
	"sync"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const (
	side    = weight.TileWidth
	noSlack = math.MaxInt64
)

// pass goes over the square tiles on and above the diagonal, and offers each pair
// to both of its ends. A list keeps the least pairs in one total order, and a cap
// is a minimum, so the order in which workers reach the tiles changes nothing.
type pass struct {
	*Lists
	rows   weight.ScreenedRows
	costly bool
	team   parallel.Team
	heaps  []heap
	// bar is the greatest slack in each vertex's heap, or noSlack while it has room.
	bar []int64
	// A band is side consecutive vertices. Its lock guards their heaps, bars and caps.
	locks    []sync.Mutex
	vertices []weight.Vertex // in rising order
}

// New makes the lists for the given rows of w, under reference prices that are
// far below 2^52 in size. It returns nil if the team was stopped.
func New(w *weight.Weights, rows weight.ScreenedRows, reference []float64, team parallel.Team) *Lists {
	p := newPass(w, rows, reference, team)
	bands := len(p.locks)
	tiles := make([][side * side]float64, team.Workers)
	// Good partners tend to have close numbers. Meeting them first spares the heaps.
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

func newPass(w *weight.Weights, rows weight.ScreenedRows, reference []float64, team parallel.Team) *pass {
	n := w.Size
	bands := (n + side - 1) / side
	l := &Lists{size: n, blockSize: side * ((bands + mostBlocks - 1) / mostBlocks), length: min(Length, n-1), reference: make([]int64, n)}
	l.blocks = (n + l.blockSize - 1) / l.blockSize
	l.partners, l.weights, l.caps = make([]weight.Vertex, n*l.length), make([]float64, n*l.length), make([]float32, n*l.blocks)
	for v := range l.reference {
		l.reference[v] = int64(reference[v])
	}
	return &pass{
		Lists: l, rows: rows, costly: w.Costly(), team: team, heaps: make([]heap, n),
		bar: slices.Repeat([]int64{noSlack}, n), locks: make([]sync.Mutex, bands), vertices: weight.Identity(n),
	}
}

func (p *pass) band(band int) []weight.Vertex {
	return p.vertices[band*side : min((band+1)*side, p.size)]
}

func (p *pass) begin(band int) {
	for _, u := range p.band(band) {
		p.heaps[u] = heap{owner: u, entries: make([]entry, 0, p.length)}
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
	p.locks[band].Lock()
	defer p.locks[band].Unlock()
	if other != band {
		p.locks[other].Lock()
		defer p.locks[other].Unlock()
	}
	p.sift(ceilings, rows, p.band(other))
}

// sift lists those pairs of a tile that get under a bar, and caps the others.
func (p *pass) sift(ceilings *[side * side]float64, rows, columns []weight.Vertex) {
	var columnLeast [side]int64
	for c := range columnLeast {
		columnLeast[c] = noSlack
	}
	reference, bars, least := p.reference[columns[0]:][:len(columns)], p.bar[columns[0]:][:len(columns)], columnLeast[:len(columns)]
	for i, u := range rows {
		own, bar, rowLeast := p.reference[u], p.bar[u], int64(noSlack)
		row := ceilings[i*side:][:len(columns)]
		for c := max(0, int(u+1-columns[0])); c < len(row); c++ {
			slack := own + reference[c] - int64(row[c])
			if slack <= bar || slack <= bars[c] {
				p.offer(u, entry{slack, columns[c]})
				p.offer(columns[c], entry{slack, u})
				bar = p.bar[u]
				continue
			}
			rowLeast, least[c] = min(rowLeast, slack), min(least[c], slack)
		}
		p.lowerCap(u, p.BlockOf(columns[0]), rowLeast)
	}
	for c, v := range columns {
		p.lowerCap(v, p.BlockOf(rows[0]), least[c])
	}
}

func (p *pass) offer(u weight.Vertex, e entry) {
	if e.slack <= p.bar[u] {
		h := &p.heaps[u]
		if !h.full() {
			h.add(e)
			return
		}
		e = h.exchange(e)
		p.bar[u] = h.entries[0].slack
	}
	p.lowerCap(u, p.BlockOf(e.to), e.slack)
}

// finish computes the listed weights, of which the pass saw only ceilings.
func (p *pass) finish(u weight.Vertex) {
	partners, weights := p.Listed(u)
	entries := p.heaps[u].sorted()
	for i, e := range entries {
		partners[i], weights[i] = e.to, p.rows.At(u, e.to)
	}
}
