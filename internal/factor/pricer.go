package factor

import (
	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// ranges is how many parts the workers take the rows in. Each costs a pass over the
// blossoms that hold its first row, so there are only enough to keep many cores busy.
const ranges = 256

// pricer finds the pairs outside the solver's graph whose slack is negative.
type pricer struct {
	Problem
	team     parallel.Team
	required tour.Links
	scanners []scan.Scanner
	worst    *scan.Table // the most violated pairs of each row
	core     *Core
}

func newPricer(p Problem, core *Core, team parallel.Team) *pricer {
	return &pricer{Problem: p, team: team, required: p.requiredLinks(), scanners: scan.NewScanners(team.Workers), worst: scan.NewTable(p.Grid, addedDegree), core: core}
}

// violations reports false if the team was stopped.
func (p *pricer) violations(solver *blossom.Solver, duals blossom.Duals) ([]blossom.Edge, bool) {
	potentials := make([]float64, len(duals.Potential))
	for v, potential := range duals.Potential {
		potentials[v] = atMostHalf(potential)
	}
	prices := scan.NewPrices(p.Grid, potentials).Between(p.Groups)
	walkers := make([]*walker, p.team.Workers)
	places := make([]int32, len(duals.Order))
	for place, v := range duals.Order {
		places[v] = int32(place)
	}
	grain, due := p.Grid.Grain(), p.core.suspects(potentials)
	finished := p.team.For(len(places), max(grain, len(places)/ranges), func(worker, from, to int) {
		if walkers[worker] == nil {
			walkers[worker] = newWalker(prices, duals, places)
		}
		// From right prices, what a range finds does not depend on who takes it.
		w := walkers[worker]
		w.moveTo(int32(from))
		w.catchUp()
		for place := from; place < to && (place%grain != 0 || !p.team.Stop()); place++ {
			if u := weight.Vertex(duals.Order[place]); due[u] {
				w.moveTo(int32(place))
				p.priceRow(u, potentials[u], solver, w, &p.scanners[worker])
			} else {
				p.worst.Put(u, nil)
			}
		}
	})
	if !finished || p.team.Stop() {
		return nil, false
	}
	var edges []blossom.Edge
	p.worst.EachPair(func(u weight.Vertex, hit scan.Hit) { edges = append(edges, p.edge(u, hit.To)) })
	return edges, true
}

// priceRow notes the worst violations at u, where the walker stands.
func (p *pricer) priceRow(u weight.Vertex, potential float64, solver *blossom.Solver, w *walker, scanner *scan.Scanner) {
	w.skip = w.skip[:0]
	for v := range solver.Neighbours(int32(u)) {
		w.skip = append(w.skip, weight.Vertex(v))
	}
	for _, v := range p.required[u] {
		if v != tour.None {
			w.skip = append(w.skip, v)
		}
	}
	query := scan.Query{Row: u, Least: addedDegree, Most: addedDegree, Rough: true, Floor: potential + float64(p.Grid.Noise()), Skip: w.skip}
	hits, _ := scanner.Top(w.prices, query)
	suspected := len(hits)
	hits = w.confirm(hits, query.Floor)
	if suspected > 0 && len(hits) == 0 {
		w.catchUp()
		hits, _ = scanner.Top(w.prices, query)
	}
	p.worst.Put(u, hits)
}
