// Package sparse orders a large edge list, and bounds the order, in about linear time.
//
// An edge's gain is what it weighs above an absent one. Absent edges can join any
// paths into a tour, so the task is to find disjoint paths of greatest gain.
//
// Everything follows from a price on each vertex, which is the Lagrange multiplier of
// its limit of two edges. An edge's reduced gain is its gain less the prices of its ends,
// and under good prices the best paths use just the edges whose reduced gain is about 0
// (the tight ones) or more.
//
//   - graph.go turns weights into gains, and a bound on the gains back into one on weights.
//   - prices.go tunes the prices by coordinate descent, in sweeps over the core, which is a
//     few candidate arcs at each vertex (core.go). Cuts, which are subtour constraints, keep
//     clusters from closing on themselves (cuts.go, separate.go).
//   - bound.go proves a bound from any prices, on the whole graph. Nothing else claims anything.
//   - paths.go takes edges greedily by reduced gain, which gives the first paths.
//   - search.go improves them where they fall short of the prices, by ejection
//     chains (chain.go), and patch.go removes the long cycles that this closes.
//
// In many dimensions a good exchange is a long chain through nearly tight edges. So the
// search goes best first, where Lin and Kernighan's goes depth first, and it keeps no
// positions along a tour. Workers then need no copy of the paths. They search side by
// side, and their moves are made in a fixed order, so no result depends on their number.
//
// Beside the edge list, a Solver takes about 130 bytes a vertex.
package sparse

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Solver holds prices, and paths that have the required edges.
type Solver struct {
	graph    *graph
	required []weight.Pair

	prices prices
	core   []candidates
	cuts   cuts

	nodes    []node
	overlay  overlay // for making a move
	chainers []*chainer
	rounds   int
}

// sweeps is how often a round tunes each price. It is few, as the next round changes the core
// and the cuts. The first prices get half as many, since
// the search makes up for them.
const sweeps = 10

// New finds first prices and paths. The grid must be of an edge list, with no groups,
// and the required edges must form paths. It returns nil if the team is stopped early.
func New(g *grid.Grid, required []weight.Pair, team parallel.Team) *Solver {
	n := g.Size
	s := &Solver{
		graph: newGraph(g, required, team), required: required,
		prices: make(prices, 2*n), core: make([]candidates, n), nodes: make([]node, n),
	}
	s.cuts.within = make([][]cut, n/blockSize+1)
	if hubs := s.guessPrices(team); !s.selectCore(hubs, team) {
		return nil
	}
	for i := 0; i < sweeps/2 && !team.Stop(); i++ {
		s.sweep(team)
	}
	s.joinGreedily(team)
	return s
}

// Tune is a round of work on the prices, which lowers the Bound as a rule.
func (s *Solver) Tune(team parallel.Team) {
	s.separate(team)
	if !s.selectCore(nil, team) {
		return
	}
	for i := 0; i < sweeps && !team.Stop(); i++ {
		s.sweep(team)
	}
}

// DefaultRounds of Search take the gap of a real neighbour graph to about 0.1%.
const DefaultRounds = 4

// Search is a round of work on the paths. The first may take half a step for each vertex,
// and each later one twice as many as the one before, up to 64.
func (s *Solver) Search(team parallel.Team) {
	const lastDoubling = 7 // a round then takes long enough for Tune and Bound to cost little beside it
	s.pass(int64(len(s.nodes))<<min(s.rounds, lastDoubling)/2, team)
	s.patch()
	s.rounds++
}

// Rounds returns how many rounds of Search there have been.
func (s *Solver) Rounds() int { return s.rounds }

// Rounding returns how much grid weight the rounding of the gains may hide in a tour.
func (s *Solver) Rounding() grid.Weight { return grid.Weight(float64(s.graph.size()) * s.graph.unit) }

// Offer replaces the paths with those of some links, which have the required edges.
// They may be a tour or a cycle cover.
func (s *Solver) Offer(links tour.Links, team parallel.Team) {
	s.adopt(links, team)
	s.patch()
}

// Prices returns the prices on the grid. Each has half of an absent edge in it, so an
// edge is worth taking if it weighs more than the prices of its ends.
func (s *Solver) Prices() []float64 {
	prices := make([]float64, s.graph.size())
	for v := range prices {
		prices[v] = float64(max(s.prices[v], 0))*s.graph.unit + float64(s.graph.floor)/2
	}
	return prices
}
