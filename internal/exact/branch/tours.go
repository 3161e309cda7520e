package branch

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A goal is the best tour known, and which tours are still of interest.
type goal struct {
	tour         []weight.Vertex // never changed in place
	weight       grid.Weight
	slack, floor grid.Weight
}

// cutoff is the greatest weight that is of no interest.
func (g *goal) cutoff() grid.Weight { return max(g.weight+g.slack, g.floor) }

// offer keeps a tour if it is heavier, and reports whether it was.
func (g *goal) offer(weights *grid.Grid, order []weight.Vertex) bool {
	w := tour.Weight(weights, order)
	if w <= g.weight {
		return false
	}
	g.tour, g.weight = order, w
	return true
}

// tourOf returns the tour that n edges form, if it has the required edges, and
// otherwise nil.
func (in *instance) tourOf(edges []cuts.Edge) []weight.Vertex {
	if len(edges) != in.n {
		return nil
	}
	paths := tour.NewPaths(in.n, in.required)
	for _, e := range edges {
		paths.Join(in.vertex[e.U], in.vertex[e.V])
	}
	order := paths.Tour(nil)
	for _, e := range edges {
		u, v := in.vertex[e.U], in.vertex[e.V]
		closes := in.pairOf(u, v) == in.pairOf(order[0], order[in.n-1])
		if !paths.Has(u, v) && !closes {
			return nil
		}
	}
	return order
}

// The search from the LP's solution is short. These are its work for each vertex
// before and after it is shown the best tour, and about what its first descent takes.
const polishWork, crossWork, descentWork = 1000, 250, 1000

// search looks for a better tour near the LP's solution. It takes the edges of
// greatest value as they fit, and improves the result.
func (t *task) search(support []cuts.Edge, team parallel.Team) {
	t.maySearch = false
	c := t.certify(t.lp.Duals())
	if c == nil {
		return
	}
	guide := t.guide(c, c.surveyList(t.reserve).edges, team)
	slices.SortStableFunc(support, func(a, b cuts.Edge) int { return cmp.Compare(b.X, a.X) })
	paths := tour.NewPaths(t.n, t.required)
	for _, e := range support {
		paths.Join(t.vertex[e.U], t.vertex[e.V])
	}
	if guide.Partners == nil || !paths.JoinGreedily(t.grid, guide.Penalties, team.Stop) {
		return
	}
	problem := search.Problem{
		Grid: t.grid, Required: tour.NewLinks(t.n, t.required),
		Penalties: guide.Penalties, Candidates: guide.Partners,
	}
	n := int64(t.n)
	s := search.New(problem, paths.Tour(nil), rand.New(rand.NewPCG(uint64(t.node.serial), 0)))
	s.Run(search.Budget{Work: polishWork * n, Bound: t.node.bound}, team)
	// Each of the two tours is likely to be the better one in some places.
	s.Offer(t.goal.tour)
	s.Run(search.Budget{Work: crossWork * n, Bound: t.node.bound}, team)
	work := searchUnitWork * (descentWork + polishWork + crossWork) * n
	t.searchWork += work
	t.ownWork += work
	if t.goal.offer(t.grid, s.Best()) {
		t.exhausted = false // the gap is smaller, so cuts may pay again
	}
}
