// Package bound proves upper bounds on the weight of a tour, for the complete
// graph, from penalties on the vertices. Any penalties give a true bound; good
// ones give a tight bound, and rank the edges for the local search.
package bound

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// edge has its ends in rising order.
type edge struct {
	u, v   weight.Vertex
	weight float64
}

func newEdge(u, v weight.Vertex, weight float64) edge { return edge{min(u, v), max(u, v), weight} }

// value is the weight less the penalties of both ends.
func (e edge) value(penalties []float64) float64 { return e.weight - penalties[e.u] - penalties[e.v] }

// fixedPoint is the number of binary places that penalties may have, so that
// values are exact in a float64 and their sums in an int64.
func fixedPoint(g *grid.Grid, terms int64) int {
	span := bits.Len64(uint64(g.Span))
	return max(0, min(12, 49-span, 59-span-bits.Len64(uint64(terms))))
}

// snap returns the nearest penalties for which the arithmetic is exact.
func snap(g *grid.Grid, penalties []float64, places int) []float64 {
	unit, limit := math.Ldexp(1, places), 2*float64(g.Span)
	snapped := make([]float64, g.Size)
	for v, penalty := range penalties {
		snapped[v] = math.Round(min(max(penalty, -limit), limit)*unit) / unit
	}
	return snapped
}

// How many partners the first scan of a row keeps, and each later one.
const firstPartners, laterPartners = 12, 4

// forest grows the spanning tree of greatest value by Borůvka's method: each
// component takes its best edge to another. A row is scanned again only when
// all the partners that it kept have joined its component, and the others
// might beat the component's best.
type forest struct {
	grid      *grid.Grid
	team      parallel.Team
	penalties []float64
	prices    *scan.Prices
	omitted   weight.Vertex // a vertex that the tree leaves out, or −1

	partners   *scan.Table
	rest       []float64
	components disjoint.Sets[weight.Vertex]
	group      []weight.Group // each vertex's component in this round
	best       []edge         // by component; u == v until it has one

	tree []edge
	seen []edge // every edge that a scan named, with repeats
}

// spanningTree returns a tree with the forced edges first. It is exact for
// snapped penalties, and nil if the team was stopped.
func spanningTree(g *grid.Grid, penalties []float64, omitted weight.Vertex, forced []weight.Pair, team parallel.Team) *forest {
	if team.Stop() {
		return nil
	}
	f := &forest{
		grid: g, team: team, penalties: penalties, prices: scan.NewPrices(g, penalties), omitted: omitted,
		components: disjoint.New[weight.Vertex](g.Size), group: make([]weight.Group, g.Size), best: make([]edge, g.Size),
	}
	size := g.Size
	if omitted >= 0 {
		f.prices.Retire(omitted)
		f.prices.Refresh()
		size--
	}
	var finished bool
	if f.partners, f.rest, finished = scan.Best(f.prices, firstPartners, 0, team); !finished {
		return nil
	}
	f.seen = make([]edge, 0, g.Size*firstPartners)
	f.partners.EachPair(func(u weight.Vertex, hit scan.Hit) { f.seen = append(f.seen, f.edgeOf(u, hit)) })
	for _, e := range forced {
		if e[0] != omitted && e[1] != omitted {
			f.take(newEdge(e[0], e[1], float64(g.At(e[0], e[1]))))
		}
	}
	for len(f.tree) < size-1 {
		if !f.round() {
			return nil
		}
	}
	return f
}

func (f *forest) edgeOf(u weight.Vertex, hit scan.Hit) edge {
	return newEdge(u, hit.To, hit.Value+f.penalties[hit.To])
}

func (f *forest) take(e edge) {
	if f.components.Union(e.u, e.v) {
		f.tree = append(f.tree, e)
	}
}

func (f *forest) round() (finished bool) {
	var rows []weight.Vertex
	largest := weight.Vertex(0)
	for v := range weight.Vertex(f.grid.Size) {
		f.group[v], f.best[v] = weight.Group(f.components.Find(v)), edge{}
		if f.components.Size(v) > f.components.Size(largest) {
			largest = v
		}
	}
	// The largest component sits the round out, which saves the most scans.
	for u := range weight.Vertex(f.grid.Size) {
		if u != f.omitted && f.group[u] != f.group[largest] && !f.propose(u) {
			rows = append(rows, u)
		}
	}
	rows = slices.DeleteFunc(rows, func(u weight.Vertex) bool { return !f.beats(f.rest[u]-f.penalties[u], f.group[u]) })
	prices, scanners := f.prices.Between(f.group), scan.NewScanners(f.team.Workers)
	if f.team.Stop() || !f.team.For(len(rows), f.grid.Grain(), func(worker, from, to int) {
		for _, u := range rows[from:to] {
			var hits []scan.Hit
			hits, f.rest[u] = scanners[worker].Top(prices, scan.Query{Row: u, Least: laterPartners, Most: laterPartners, Floor: math.Inf(-1)})
			f.partners.Put(u, hits)
		}
	}) {
		return false
	}
	for _, u := range rows {
		f.propose(u)
		for _, hit := range f.partners.Row(u) {
			f.seen = append(f.seen, f.edgeOf(u, hit))
		}
	}
	for _, e := range f.best {
		f.take(e)
	}
	return true
}

// propose offers u's known partners in other components, if it has any.
func (f *forest) propose(u weight.Vertex) (has bool) {
	for _, hit := range f.partners.Row(u) {
		if f.group[hit.To] != f.group[u] {
			if has = true; f.beats(hit.Value-f.penalties[u], f.group[u]) {
				f.best[f.group[u]] = f.edgeOf(u, hit)
			}
		}
	}
	return has
}

func (f *forest) beats(value float64, component weight.Group) bool {
	best := f.best[component]
	return best.u == best.v || value > best.value(f.penalties)
}
