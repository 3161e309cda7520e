package branch

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// keptPerRow is how many edges each vertex keeps if they do not all fit the reserve.
// With only fewPerVertex, the bound on repeated points was 0.2% looser.
const keptPerRow = 6

// A priced edge has its gain under some certificate.
type priced struct {
	edge
	gain scaled
}

// byFallingGain spreads ties, so that rows do not all keep the same partners.
func byFallingGain(a, b priced) int {
	if a.gain != b.gain {
		return cmp.Compare(b.gain, a.gain)
	}
	return cmp.Compare(a.scrambled(), b.scrambled())
}

// scrambled looks random.
func (p pair) scrambled() uint64 { return cuts.Set{{From: p.u, To: p.v}}.Hash() }

// A pricing is what is known of some edges outside the LP.
type pricing struct {
	edges []priced
	// outside is the sum of all positive gains, also of edges that were not kept.
	// It is nil if the pricing did not see all the edges that it was asked for.
	outside *big.Int
	// whole says that edges has every pair whose gain is at least −reach.
	whole bool
	reach scaled
	work  int64
}

// priceList prices the given edges.
func (c *certificate) priceList(edges []edge) pricing {
	s := pricing{edges: make([]priced, len(edges)), outside: new(big.Int)}
	for i, e := range edges {
		s.edges[i] = priced{e, c.gain(e)}
		if s.edges[i].gain > 0 {
			add(s.outside, s.edges[i].gain)
		}
	}
	s.work = int64(len(edges)) * c.gainWork()
	return s
}

// priceBest finds a few promising pairs at each vertex, however many have a gain.
func (c *certificate) priceBest(in *instance, known map[pair]bool, team parallel.Team) pricing {
	prices, _ := c.screening(in, 0)
	best, _, _ := scan.Best(scan.NewPrices(c.screeningGrid(in), prices), keptPerRow, 0, team)
	s := pricing{work: 2 * passWork(in.n)}
	best.EachPair(func(u weight.Vertex, hit scan.Hit) {
		if e := in.edgeOf(u, hit.To); !known[e.pair] {
			s.edges = append(s.edges, priced{e, c.gain(e)})
		}
	})
	return s
}

// bestFew returns the keptPerRow edges of greatest gain, in order.
func bestFew(edges []priced) []priced {
	best := make([]priced, 0, keptPerRow+1)
	for _, e := range edges {
		if len(best) < keptPerRow || byFallingGain(e, best[keptPerRow-1]) < 0 {
			i, _ := slices.BinarySearchFunc(best, e, byFallingGain)
			best = slices.Insert(best, i, e)
			best = best[:min(len(best), keptPerRow)]
		}
	}
	return best
}
