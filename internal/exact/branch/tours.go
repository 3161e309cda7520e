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

const (
	// stageWork is for each vertex in each of the search's three stages. It is little, as the
	// LP has done most of the work. The descents take about as much again as two stages.
	stageWork = 500
	// searchSpacing leaves the later searches about a tenth of the work.
	searchSpacing = 10
)

func searchWork(n int) int64 { return lookupWork * (3 + 2) * stageWork * int64(n) }

// search looks for a better tour near the LP's solution. It takes the edges of
// greatest value as they fit, and improves the result. Edges at 1 are held at first.
// Otherwise the search would break them to mend the greedy joins, and lose the LP's
// order of the clusters.
func (t *task) search(support []cuts.Edge, team parallel.Team) {
	t.maySearch, t.searched = false, true
	c := t.certify(t.lp.Duals())
	if c == nil {
		return
	}
	guide := t.guide(c, c.priceList(t.reserve).edges, team)
	paths, held := t.pathsOf(support)
	if guide.Partners == nil || !paths.JoinGreedily(t.grid, guide.Penalties, team.Stop) {
		return
	}
	budget := search.Budget{Work: stageWork * int64(t.n), Bound: t.node.bound}
	rng := rand.New(rand.NewPCG(uint64(t.node.serial), 0))
	problem := search.Problem{Grid: t.grid, Required: held, Penalties: t.penalties, Candidates: guide.Partners}
	s := search.New(problem, paths.Tour(nil), rng)
	s.Run(budget, team)

	problem.Required = tour.NewLinks(t.n, t.required)
	s = search.New(problem, s.Best(), rng)
	s.Run(budget, team)
	// Each of the two tours is likely to be the better one in some places.
	s.Offer(t.goal.tour)
	s.Run(budget, team)

	t.ownWork += searchWork(t.n)
	if t.goal.offer(t.grid, s.Best()) {
		t.exhausted = false // the gap is smaller, so cuts may pay again
	}
}

// pathsOf joins the edges of a solution into paths, the greatest values first. It
// also returns those of the paths' edges that are required or at 1.
func (in *instance) pathsOf(support []cuts.Edge) (paths *tour.Paths, whole tour.Links) {
	slices.SortStableFunc(support, func(a, b cuts.Edge) int { return cmp.Compare(b.X, a.X) })
	paths, whole = tour.NewPaths(in.n, in.required), tour.NewLinks(in.n, in.required)
	for _, e := range support {
		u, v := in.vertex[e.U], in.vertex[e.V]
		paths.Join(u, v)
		if e.X > 1-integrality && paths.Has(u, v) && !whole.Has(u, v) {
			whole.Add(u, v)
		}
	}
	return paths, whole
}
