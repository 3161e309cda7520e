package priced

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/auction"
	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/scan"
)

var (
	// perRow is how many of its worst violations a vertex names in a round.
	PerRow = 4
	// perVertex caps the edges that a vertex gains in a round. One wrong dual
	// can otherwise draw an edge from every row.
	PerVertex = 16
)

// pricer finds the pairs outside the solver's graph whose slack is negative.
type pricer struct {
	Problem
	team     parallel.Team
	required map[int32][]int32
	scanners []scan.Scanner
	worst    *scan.Table // with the violation as the value
	// largest is a group whose rows need no scan, since each of its edges is
	// seen from the other end too.
	largest int32
}

func newPricer(p Problem, team parallel.Team) *pricer {
	pr := &pricer{Problem: p, team: team, required: p.requiredPartners(), scanners: scan.NewScanners(team.Workers), worst: scan.NewTable(p.Grid, PerRow)}
	if p.Groups != nil {
		pr.largest, _ = auction.LargestGroup(p.Groups)
	}
	return pr
}

// violations reports false if the team was stopped.
func (p *pricer) violations(solver *blossom.Solver, duals blossom.Duals) ([]blossom.Edge, bool) {
	potentials := make([]float64, len(duals.Potential))
	for v, potential := range duals.Potential {
		potentials[v] = atMostHalf(potential)
	}
	prices := scan.NewPrices(p.Grid, potentials).Between(p.Groups)
	walkers := make([]*walker, p.team.Workers)
	grain := p.Grid.Grain()
	if len(duals.Spans) > 0 && !p.Grid.Weights.Costly() {
		grain = max(grain, 64) // a jump between ranges costs a pass over the spans
	}
	finished := p.team.For(len(duals.Order), grain, func(worker, from, to int) {
		if walkers[worker] == nil {
			walkers[worker] = newWalker(prices, duals)
		}
		w := walkers[worker]
		for place := from; place < to; place++ {
			u := duals.Order[place]
			if p.Groups != nil && p.Groups[u] == p.largest {
				continue
			}
			w.moveTo(int32(place))
			w.skip = append(solver.AppendNeighbours(w.skip[:0], u), p.required[u]...)
			hits, _ := p.scanners[worker].Top(w.prices, scan.Query{Row: u, Least: PerRow, Most: PerRow, Floor: potentials[u], Skip: w.skip})
			for i := range hits {
				hits[i].Value -= potentials[u]
			}
			p.worst.Put(u, hits)
		}
	})
	if !finished {
		return nil, false
	}
	return p.pickWorst(), true
}

func (p *pricer) pickWorst() []blossom.Edge {
	type violation struct {
		u int32
		scan.Hit
	}
	var all []violation
	p.worst.EachPair(func(u int32, hit scan.Hit) { all = append(all, violation{u, hit}) })
	slices.SortFunc(all, func(a, b violation) int { return cmp.Compare(b.Value, a.Value) })
	gained := make([]uint8, p.Grid.Size)
	var edges []blossom.Edge
	for _, v := range all {
		if int(gained[v.u]) < PerVertex && int(gained[v.To]) < PerVertex {
			gained[v.u]++
			gained[v.To]++
			edges = append(edges, p.edge(v.u, v.To))
		}
	}
	return edges
}

// atMostHalf converts a dual to whole weights. That is exact within 2^51, and
// so is a weight less the result. Beyond, it errs low by more than a scan can
// round, so that a scan may name a pair in vain but cannot miss one.
func atMostHalf(dual int64) float64 {
	if size := max(dual, -dual); size > 1<<51 {
		dual -= size >> 48
	}
	return float64(dual) / 2
}

// walker goes through the rows in the order of the blossoms, and keeps the
// price of each vertex raised by the blossoms that hold both it and the row.
type walker struct {
	blossom.Duals
	prices *scan.Prices
	raise  []int64 // by place
	change []int64 // pending changes to raise, as differences
	// The places from low to high have changes pending.
	low, high int32
	inside    []blossom.Span // those that hold the row, the outer first
	upcoming  []blossom.Span
	skip      []int32
}

func newWalker(prices *scan.Prices, duals blossom.Duals) *walker {
	n := len(duals.Order)
	return &walker{Duals: duals, prices: prices.Clone(), raise: make([]int64, n), change: make([]int64, n+1), upcoming: duals.Spans}
}

// moveTo goes forward to the row at a place.
func (w *walker) moveTo(place int32) {
	w.low, w.high = int32(len(w.Order)), 0
	for last := len(w.inside) - 1; last >= 0 && w.inside[last].End <= place; last-- {
		w.add(w.inside[last], -2*w.inside[last].Z)
		w.inside = w.inside[:last]
	}
	for ; len(w.upcoming) > 0 && w.upcoming[0].Start <= place; w.upcoming = w.upcoming[1:] {
		if span := w.upcoming[0]; span.End > place {
			w.add(span, 2*span.Z)
			w.inside = append(w.inside, span)
		}
	}
	var sum int64
	for i := w.low; i < w.high; i++ {
		if sum += w.change[i]; sum != 0 {
			w.raise[i] += sum
			w.prices.Set(w.Order[i], atMostHalf(w.Potential[w.Order[i]]+w.raise[i]))
		}
		w.change[i] = 0
	}
	w.change[w.high] = 0
	w.prices.Refresh()
}

func (w *walker) add(span blossom.Span, raise int64) {
	w.change[span.Start] += raise
	w.change[span.End] -= raise
	w.low, w.high = min(w.low, span.Start), max(w.high, span.End)
}
