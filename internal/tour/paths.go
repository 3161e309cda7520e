package tour

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// Paths is a set of disjoint paths that covers the vertices. A vertex with no
// edge is a path too.
type Paths struct {
	Links
	far   []weight.Vertex // for an end of a path, its other end
	count int
}

// NewPaths returns the paths that the edges form, taken in order as they fit.
func NewPaths(n int, edges []weight.Pair) *Paths {
	p := &Paths{Links: NewLinks(n, nil), far: make([]weight.Vertex, n), count: n}
	for v := range p.far {
		p.far[v] = weight.Vertex(v)
	}
	for _, e := range edges {
		p.Join(e[0], e[1])
	}
	return p
}

// Count returns the number of paths.
func (p *Paths) Count() int { return p.count }

// Fits reports whether u and v are ends of different paths.
func (p *Paths) Fits(u, v weight.Vertex) bool {
	return u != v && !p.Full(u) && !p.Full(v) && p.far[u] != v
}

// Join adds an edge if it fits, and reports whether it did.
func (p *Paths) Join(u, v weight.Vertex) bool {
	if !p.Fits(u, v) {
		return false
	}
	p.Add(u, v)
	a, b := p.far[u], p.far[v]
	p.far[a], p.far[b] = b, a
	p.count--
	return true
}

// Tour strings the paths together, each as one of its ends comes up in the
// given order of all vertices, or in that of their numbers if it is nil.
func (p *Paths) Tour(order []weight.Vertex) []weight.Vertex {
	tour, done := make([]weight.Vertex, 0, len(p.far)), make([]bool, len(p.far))
	for i := range p.far {
		v := weight.Vertex(i)
		if order != nil {
			v = order[i]
		}
		if !p.Full(v) && !done[v] {
			tour = p.Walk(tour, v)
			done[p.far[v]] = true
		}
	}
	return tour
}

// JoinGreedily joins the paths into one, always by the edge between two ends
// that is heaviest, less the prices of both if there are prices. It reports
// false if it was stopped.
//
// Two paths that are each other's best choice stay so whatever else is joined,
// so following best choices until they are mutual gives the greedy result with
// a few scans for each path, and no sorting of all pairs.
func (p *Paths) JoinGreedily(g *grid.Grid, prices []float64, stop func() bool) bool {
	if p.count <= 1 {
		return true
	}
	j := joiner{Paths: p, prices: scan.NewPrices(g, prices), scanner: &scan.NewScanners(1)[0], best: make([]scan.Hit, g.Size)}
	for v := range weight.Vertex(g.Size) {
		j.best[v].To = v
		if p.Full(v) {
			j.prices.Retire(v)
		}
	}
	var chain []choice // each leads from the path that the one before leads to
	for next := weight.Vertex(0); p.count > 1; {
		if stop() {
			return false
		}
		j.prices.Refresh()
		if len(chain) == 0 {
			for p.Full(next) {
				next++
			}
			chain = append(chain, j.choose(next))
		}
		last := chain[len(chain)-1]
		if !p.Fits(last.from, last.to) {
			chain = chain[:len(chain)-1]
			continue
		}
		onward := j.choose(last.to)
		if onward.value > last.value {
			chain = append(chain, onward)
			continue
		}
		j.join(last)
		chain = chain[:max(len(chain)-2, 0)] // the choice before it led to one of the two paths
	}
	return true
}

type choice struct {
	from, to weight.Vertex
	value    float64
}

type joiner struct {
	*Paths
	prices  *scan.Prices
	scanner *scan.Scanner
	best    []scan.Hit // each end's last choice, which stays best while it fits
}

// choose returns the best edge from either end of a path.
func (j *joiner) choose(end weight.Vertex) choice {
	best := choice{value: math.Inf(-1)}
	for _, u := range [2]weight.Vertex{end, j.far[end]} {
		if !j.Fits(u, j.best[u].To) {
			hits, _ := j.scanner.Top(j.prices, scan.Query{Row: u, Least: 1, Most: 1, Floor: math.Inf(-1), Skip: j.far[u : u+1]})
			j.best[u] = hits[0]
		}
		if value := j.best[u].Value - j.prices.Values()[u]; value > best.value {
			best = choice{u, j.best[u].To, value}
		}
	}
	return best
}

func (j *joiner) join(c choice) {
	j.Join(c.from, c.to)
	for _, v := range [2]weight.Vertex{c.from, c.to} {
		if j.Full(v) {
			j.prices.Retire(v)
		}
	}
}
