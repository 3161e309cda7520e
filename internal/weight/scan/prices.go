// Package scan answers the one question that the solver asks of the complete
// graph: which partners v of a vertex u have the greatest w(u,v) − price(v)?
package scan

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Prices is a price for each vertex, with what lets a scan skip most of them.
// Any number of scans may read it at once, while nothing changes it.
type Prices struct {
	grid   *grid.Grid
	values []float64
	// groups, if not nil, rules out partners in a vertex's own group.
	groups    []weight.Group
	blocks    *blockBounds // for points in blocks
	ownBlocks []blockRun   // by group
	ranks     *ranking     // for sparse weights
}

// NewPrices copies the values. Nil means zeros.
func NewPrices(g *grid.Grid, values []float64) *Prices {
	p := &Prices{grid: g, values: make([]float64, g.Size)}
	copy(p.values, values)
	if points, isFar := g.Rows().(*weight.FarRows); isFar && points.BlockSize() > 0 {
		p.blocks = newBlockBounds(points)
		p.Refresh()
	} else if g.Weights.Listed() {
		p.ranks = newRanking(p.values[:g.Weights.Size])
	}
	return p
}

// Between returns a view of the same prices in which a vertex has no partners
// in its own group. Nil groups rule out nothing.
func (p *Prices) Between(groups []weight.Group) *Prices {
	view := *p
	view.groups = groups
	if p.ranks != nil && groups != nil {
		view.ranks = p.ranks.between(groups)
	}
	if p.blocks != nil && groups != nil {
		view.ownBlocks = p.blocks.pureRuns(groups)
	}
	return &view
}

// Clone returns prices that can be Set without affecting p.
func (p *Prices) Clone() *Prices {
	clone := *p
	clone.values = slices.Clone(p.values)
	if p.blocks != nil {
		clone.blocks = p.blocks.clone()
	}
	return &clone
}

// Values returns the prices, for reading.
func (p *Prices) Values() []float64 { return p.values }

// Set changes a price, though never to less than NewPrices was given. After a
// price falls, Refresh must come before the next scan.
func (p *Prices) Set(v weight.Vertex, price float64) {
	p.values[v] = price
	if p.blocks != nil && v != p.grid.Dummy {
		p.blocks.touch(v)
	}
}

// Retire takes v out of all later scans. It is not for views or clones.
func (p *Prices) Retire(v weight.Vertex) {
	p.Set(v, math.Inf(1))
	if p.ranks != nil && v != p.grid.Dummy {
		p.ranks.remove(v)
	}
}

// Refresh fits the bounds to the prices that have changed.
func (p *Prices) Refresh() {
	if p.blocks != nil {
		p.blocks.refit(p.values)
	}
}

func (p *Prices) sameGroup(u, v weight.Vertex) bool {
	return p.groups != nil && p.groups[u] == p.groups[v]
}
