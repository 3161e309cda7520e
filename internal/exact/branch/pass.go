package branch

import (
	"math"
	"math/big"
	"sync/atomic"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/slab"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

const (
	// listedPerVertex limits the reserve. Pricing a longer one costs about as much
	// as a pass, and every open node holds its own.
	listedPerVertex = 32
	// floodPerVertex is how many pairs within reach make a pass give up. A second pass
	// with less reach then costs less than pricing what may be n² of them.
	floodPerVertex = 8 * listedPerVertex
)

// priceAll makes a pass over all pairs but the known ones, for those whose gain
// is at least −reach. It gives up if there are far too many, or the team is stopped.
func (c *certificate) priceAll(in *instance, known map[pair]bool, reach scaled, team parallel.Team) pricing {
	p := pass{
		certificate: c, in: in, known: known, reach: reach,
		rows: make([][]priced, in.n), workers: make([]passWorker, team.Workers),
	}
	prices, floor := c.screening(in, reach)
	untilFlooded := team.Until(func() bool { return p.flooded() || team.Stop() })
	finished := scan.Above(scan.NewPrices(c.screeningGrid(in), prices), floor, untilFlooded, p.visit)
	if !finished || p.flooded() {
		return pricing{work: passWork(in.n) + floodPerVertex*int64(in.n)*(c.gainWork()+lookupWork)}
	}
	s := pricing{outside: new(big.Int), whole: p.found.Load() <= p.limit(), reach: reach, work: passWork(in.n)}
	for i := range p.workers {
		s.outside.Add(s.outside, &p.workers[i].outside)
		s.work += p.workers[i].work
	}
	for _, near := range p.rows {
		if !s.whole {
			near = bestFew(near)
		}
		s.edges = append(s.edges, near...)
	}
	return s
}

// A pass prices the pairs that a scan has let through.
type pass struct {
	*certificate
	in    *instance
	known map[pair]bool
	reach scaled

	rows    [][]priced // by vertex
	found   atomic.Int64
	workers []passWorker
}

type passWorker struct {
	outside big.Int
	work    int64
	room    slab.Slab[priced]
}

func (p *pass) limit() int64 { return listedPerVertex * int64(p.in.n) }

func (p *pass) flooded() bool { return p.found.Load() > floodPerVertex*int64(p.in.n) }

// visit works out the exact gains of a row's hits. All positive ones are summed,
// even once the pass has found too many edges to keep them.
func (p *pass) visit(worker int, u weight.Vertex, hits []scan.Hit) {
	w := &p.workers[worker]
	w.work += int64(len(hits)) * (p.gainWork() + lookupWork)
	near := w.room.Room(min(len(hits), keptPerRow))
	for _, hit := range hits {
		e := p.in.edgeOf(u, hit.To)
		gain := p.gain(e)
		if gain < -p.reach || p.known[e.pair] {
			continue
		}
		near = append(near, priced{e, gain})
		if gain > 0 {
			add(&w.outside, gain)
		}
	}
	total := p.found.Add(int64(len(near)))
	if total > p.limit() {
		near = bestFew(near)
	}
	p.rows[u] = near
}

// screening returns the query that finds every pair whose gain is at least
// −reach, among others.
func (c *certificate) screening(in *instance, reach scaled) (prices []float64, floor float64) {
	prices = make([]float64, in.n)
	largest := max(float64(in.grid.Span), c.float(reach), 1)
	for v, price := range c.screen {
		prices[in.vertex[v]] = c.float(price)
		largest = max(largest, math.Abs(c.float(price)))
	}
	// A test takes at most ten conversions and sums. Where it is close, each errs
	// by at most 2⁻⁵³ of a result that is at most 4 · largest.
	return prices, -c.float(reach) - largest*0x1p-47
}
