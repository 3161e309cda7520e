package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// laterPartners is how many partners a row's later scans keep. The tree needs one, and the
// others are further links between clusters. The first scan keeps enough for candidates.
const laterPartners = 4

// completeTree grows the spanning tree of greatest value in the complete graph,
// by Borůvka's method: in each round, a component takes its best edge to
// another. A row is scanned again only when all the partners that it kept have
// joined its component, and the others might beat the component's best.
type completeTree struct {
	grid      *grid.Grid
	team      parallel.Team
	penalties []float64
	prices    *scan.Prices
	omitted   weight.Vertex // a vertex that the tree leaves out, or −1

	partners   *scan.Table
	rest       []float64 // by row, the most that weight less penalty can be for a partner not kept
	components disjoint.Sets[weight.Vertex]
	group      []weight.Group // each vertex's component in this round
	best       []edge         // by component; u == v until it has one

	edges []edge // of the tree, with the forced ones first
	seen  []edge // every edge that a scan named, with repeats
}

// spanningTree returns the best tree that has the forced edges and leaves out
// the omitted vertex. It is exact for snapped penalties, and nil if the team was
// stopped.
func spanningTree(g *grid.Grid, penalties []float64, omitted weight.Vertex, forced []weight.Pair, team parallel.Team) *completeTree {
	if team.Stop() {
		return nil
	}
	t := &completeTree{
		grid: g, team: team, penalties: penalties, prices: scan.NewPrices(g, penalties), omitted: omitted,
		components: disjoint.New[weight.Vertex](g.Size), group: make([]weight.Group, g.Size), best: make([]edge, g.Size),
	}
	size := g.Size
	if omitted >= 0 {
		t.prices.Retire(omitted)
		t.prices.Refresh()
		size--
	}
	if !t.scanAll() {
		return nil
	}
	for _, pair := range forced {
		if pair[0] != omitted && pair[1] != omitted {
			t.take(edgeOn(g, pair[0], pair[1]))
		}
	}
	for len(t.edges) < size-1 {
		if !t.round() {
			return nil
		}
	}
	return t
}

func (t *completeTree) scanAll() (finished bool) {
	t.partners, t.rest, finished = scan.Best(t.prices, candidates.Wide, 0, t.team)
	if !finished {
		return false
	}
	// Most pairs are named from both ends, and are kept once.
	t.seen = make([]edge, 0, t.grid.Size*candidates.Wide*3/4)
	return t.eachVertex(func(u weight.Vertex) {
		for _, hit := range t.partners.Row(u) {
			if u < hit.To || !t.partners.Has(hit.To, u) {
				t.seen = append(t.seen, t.edgeOf(u, hit))
			}
		}
	})
}

// eachVertex visits the vertices of the tree in rising order.
func (t *completeTree) eachVertex(visit func(u weight.Vertex)) (finished bool) {
	for u := range weight.Vertex(t.grid.Size) {
		if u%parallel.PollEvery == 0 && t.team.Stop() {
			return false
		}
		if u != t.omitted {
			visit(u)
		}
	}
	return true
}

// edgeOf restores the weight of a hit, whose value lacks the partner's penalty.
func (t *completeTree) edgeOf(u weight.Vertex, hit scan.Hit) edge {
	return newEdge(u, hit.To, hit.Value+t.penalties[hit.To])
}

func (t *completeTree) take(e edge) {
	if t.components.Union(e.u, e.v) {
		t.edges = append(t.edges, e)
	}
}

// round gives each component its best edge to another.
func (t *completeTree) round() (finished bool) {
	// The largest component sits the round out, which saves the most scans.
	largest := t.regroup()
	var exhausted []weight.Vertex
	finished = t.eachVertex(func(u weight.Vertex) {
		if t.group[u] == largest {
			return
		}
		proposed := t.propose(u)
		if !proposed {
			exhausted = append(exhausted, u)
		}
	})
	if !finished || !t.rescan(slices.DeleteFunc(exhausted, t.cannotImprove)) {
		return false
	}
	for _, e := range t.best {
		t.take(e)
	}
	return true
}

// regroup notes each vertex's component, and returns the largest.
func (t *completeTree) regroup() weight.Group {
	clear(t.best)
	largest, size := weight.Vertex(0), 0
	for v := range weight.Vertex(t.grid.Size) {
		root := t.components.Find(v)
		t.group[v] = weight.Group(root)
		if root == v && t.components.Size(v) > size {
			largest, size = v, t.components.Size(v)
		}
	}
	return weight.Group(largest)
}

// cannotImprove reports whether the partners that u has not kept are all too
// poor to replace the best edge of its component.
func (t *completeTree) cannotImprove(u weight.Vertex) bool {
	return !t.beats(t.rest[u]-t.penalties[u], t.group[u])
}

// rescan finds partners outside their own components for some rows, and proposes them.
func (t *completeTree) rescan(rows []weight.Vertex) (finished bool) {
	if len(rows) == 0 {
		return true
	}
	prices := t.prices.Between(t.group)
	sample, others := t.sample(rows)
	return t.scanAbove(prices, sample, nil) && (others == nil || t.scanAbove(prices, others, t.floors(sample)))
}

// scanAbove is rescan for the edges whose values are above their component's floor, if it has one.
func (t *completeTree) scanAbove(prices *scan.Prices, rows []weight.Vertex, floors map[weight.Group]float64) (finished bool) {
	scanners := scan.NewScanners(t.team.Workers)
	finished = t.team.For(len(rows), t.grid.Grain(), func(worker, from, to int) {
		for _, u := range rows[from:to] {
			query := scan.Query{Row: u, Least: laterPartners, Most: laterPartners, Floor: math.Inf(-1)}
			if floor, has := floors[t.group[u]]; has {
				query.Floor = floor + t.penalties[u]
			}
			hits, rest := scanners[worker].Top(prices, query)
			t.partners.Put(u, hits)
			t.rest[u] = rest
		}
	})
	if !finished {
		return false
	}
	for _, u := range rows {
		t.propose(u)
		for _, hit := range t.partners.Row(u) {
			t.seen = append(t.seen, t.edgeOf(u, hit))
		}
	}
	return true
}

// propose offers u's known partners in other components, and reports whether it has any.
func (t *completeTree) propose(u weight.Vertex) (proposed bool) {
	own := t.group[u]
	for _, hit := range t.partners.Row(u) {
		if t.group[hit.To] == own {
			continue
		}
		proposed = true
		if t.beats(hit.Value-t.penalties[u], own) {
			t.best[own] = t.edgeOf(u, hit)
		}
	}
	return proposed
}

// beats reports whether an edge of some value would replace a component's best.
func (t *completeTree) beats(value float64, component weight.Group) bool {
	best := t.best[component]
	return best.u == best.v || value > best.value(t.penalties)
}
