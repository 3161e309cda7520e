package solve

import (
	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/laminar"
	"github.com/maxtsp/maxtsp/internal/sparse"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/neighbours"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// If a large problem has few groups, nearly every edge of a tour joins two vertices with
// the same smallest group. Those pairs give a better tour and better duals than
// the problem without groups does, and sooner. The duals give a first bound, and start the 1-tree.

const (
	// verticesPerGroup is the least mean size that counts as few groups. Automatic clusters have more on any large problem.
	verticesPerGroup = 32
	// passSpeedup is about how much faster a pass over a table weighs a pair than a scan of a group does.
	passSpeedup = 16
)

// startWithinGroups offers a tour and a bound, and returns duals for the 1-tree, or nil if time ran out.
// It reports false, and does nothing, if the problem does not suit it.
func (r run) startWithinGroups(relaxed run) (duals []float64, started bool) {
	family := r.problem.Shape.Groups
	switch groups, n := len(family.Groups)-1, int64(r.grid.Size); {
	case groups == 0 || groups > r.grid.Size/verticesPerGroup:
		return nil, false
	case relaxed.isLargeGraph():
		return r.startWithinGraphGroups(), true
	case relaxed.largeTable() != nil && r.problem.Paths() == 1 && pairsWithinGroups(family) <= n*n/passSpeedup:
		return r.startWithinTableGroups(), true
	}
	return nil, false
}

func pairsWithinGroups(family *laminar.Family) (pairs int64) {
	for _, home := range family.Home {
		pairs += int64(family.Groups[home].Len())
	}
	return pairs
}

func (r run) startWithinGraphGroups() (duals []float64) {
	within := r.grid.WithinGroups()
	s := r.searchListed(within, r.problem.Required)
	if s == nil {
		return nil
	}
	r.offerTour(s.Tour())
	r.boundWithinGroups(s.Prices())
	return r.pathDuals(within, s.Prices())
}

// startWithinTableGroups lists the best partners within each group, and leaves shortlists for the 1-tree.
func (r run) startWithinTableGroups() (duals []float64) {
	r.report("neighbours")
	edges := r.edgesWithinGroups()
	if edges == nil {
		return nil
	}
	sub := r.newSubgraph(edges)
	if sub == nil {
		return nil
	}
	s := r.searchListed(sub.grid, sub.innerPairs(r.problem.Required))
	if s == nil {
		return nil
	}
	duals = make([]float64, r.grid.Size)
	for v, price := range s.Prices()[:r.problem.Weights.Size] {
		duals[sub.outer[v]] = sub.outerPrice(price)
	}
	r.boundWithinGroups(duals)
	paths := sub.pathsOf(s.Tour(), r.problem.Required)
	paths.JoinGreedily(r.grid, duals, r.clock.Team().Stop)
	r.offerTour(paths.Tour(nil))
	if !r.settled() {
		r.grid.Plain().ShortlistAt(duals, r.clock.Team())
	}
	return duals
}

func (r run) boundWithinGroups(duals []float64) {
	if limit, finished := bound.WithinGroups(r.grid, duals, r.clock.Team()); finished {
		r.tighten(limit)
	}
}

// edgesWithinGroups have their plain weights. They are fewer if time runs short.
func (r run) edgesWithinGroups() (edges []neighbours.Edge) {
	home := r.problem.Shape.Groups.Home
	partners, _, _ := scan.Best(scan.NewPrices(r.grid, make([]float64, r.grid.Size)), candidates.Wide, 0, r.clock.part(halfTime))
	for u := range weight.Vertex(len(home)) {
		for _, hit := range partners.Row(u) {
			if int(hit.To) < len(home) && home[hit.To] == home[u] {
				edges = append(edges, neighbours.Edge{Pair: weight.Pair{u, hit.To}, Weight: float64(r.grid.Plain().At(u, hit.To))})
			}
		}
	}
	return edges
}

// searchListed plays the usual rounds on an edge list. It returns nil if it was stopped early.
func (r run) searchListed(g *grid.Grid, required []weight.Pair) *sparse.Solver {
	r.report("search")
	s := sparse.New(g, required, r.clock.Team())
	if s == nil {
		return nil
	}
	r.searchRounds(s, sparse.DefaultRounds)
	return s
}
