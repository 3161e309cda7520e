package auction

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// startingPrices are half of each row's heaviest weight, or for points the
// distance from their centre. The bound is one on any assignment.
func startingPrices(g *grid.Grid, team parallel.Team) (prices []float64, bound grid.Weight) {
	prices, bound = make([]float64, g.Size), g.Span*grid.Weight(g.Size)
	if guess := g.GuessDuals(); guess != nil {
		return guess, bound
	}
	heaviest, _, _ := scan.Best(scan.NewPrices(g, nil), 1, 0, team)
	for u := range prices {
		for _, hit := range heaviest.Row(weight.Vertex(u)) {
			prices[u] = hit.Value / 2
			bound -= g.Span - grid.Weight(hit.Value)
		}
	}
	return prices, bound
}

// crossPrices start an auction between groups, given duals for all pairs.
func crossPrices(g *grid.Grid, groups []weight.Group, duals []float64, team parallel.Team) []float64 {
	largest, size := weight.LargestGroup(groups)
	lopsided := 2*size > g.Size
	if !lopsided && g.Radial() {
		return duals
	}
	// Some members of a group with more than half of the vertices stay unmatched.
	// So they start at 0, and each other vertex at its heaviest weight.
	prices := make([]float64, g.Size)
	free, scanners := scan.NewPrices(g, nil).Between(groups), scan.NewScanners(team.Workers)
	team.For(g.Size, g.Grain(), func(worker, from, to int) {
		for u := weight.Vertex(from); u < weight.Vertex(to); u++ {
			if !lopsided || groups[u] != largest {
				hits, _ := scanners[worker].Top(free, scan.Query{Row: u, Least: 1, Most: 1, Floor: -1})
				prices[u] = hits[0].Value
			}
		}
	})
	if lopsided {
		return prices
	}
	// Both are valid duals, so the lower sum is the nearer to the optimum.
	var excess float64
	for v := range prices {
		prices[v] /= 2
		excess += duals[v] - prices[v]
	}
	if excess > 0 {
		return prices
	}
	return duals
}

// typicalSlack is the scale of the weights, whatever outliers they have: how
// far a random pair tends to be from its prices.
func (m *market) typicalSlack() float64 {
	prices, n := m.prices.Values(), weight.Vertex(m.grid.Size)
	return m.sample(0.5, func(u weight.Vertex) float64 {
		v := (u + 1 + m.shuffled[u]%(n-1)) % n
		return math.Abs(prices[u] + prices[v] - float64(m.grid.At(u, v)))
	})
}

// mismatch is how far a row's profit tends to be from its own price. At the
// symmetric optimum they are equal.
func (m *market) mismatch() float64 {
	return m.sample(0.75, func(row weight.Vertex) float64 {
		_, best, _ := m.choose(row)
		return math.Abs(best - m.prices.Values()[row])
	})
}

// gap is how far apart a row's best few columns tend to be, from one to the next.
func (m *market) gap() float64 {
	return m.sample(0.25, func(row weight.Vertex) float64 {
		if m.team.Stop() {
			return 0
		}
		hits, _ := m.scanners[0].Top(m.prices, scan.Query{Row: row, Least: leastListed, Most: leastListed, Floor: math.Inf(-1)})
		if len(hits) < leastListed {
			return float64(m.grid.Span) / leastListed
		}
		slices.SortFunc(hits, scan.BestFirst)
		return (hits[0].Value - hits[leastListed-1].Value) / leastListed
	})
}

// onlyTies reports whether rows could swap their columns for others on their
// shortlists at no loss, whatever the prices. A finer step then has nothing to
// tell apart, and on floats it would have ten more phases to go.
func (m *market) onlyTies() bool {
	g, tested := m.grid, 0
	for _, row := range m.shuffled[:min(weight.SampleSize, g.Size)] {
		own := m.partner[row]
		for _, other := range m.columns[int(row)*m.width:][:m.listed[row]] {
			rival := m.owner[other]
			if own == unassigned || rival == unassigned || rival == row || own == row || rival == own || rival == other {
				continue
			}
			loss := g.At(row, own) + g.At(rival, other) - g.At(row, other) - g.At(rival, own)
			tested++
			if max(loss, -loss) > g.Noise() || m.team.Stop() {
				return false
			}
		}
	}
	return tested > weight.SampleSize
}

func (m *market) sample(quantile float64, measure func(row weight.Vertex) float64) float64 {
	values := make([]float64, min(weight.SampleSize, len(m.shuffled)))
	for i := range values {
		values[i] = measure(m.shuffled[i])
	}
	slices.Sort(values)
	return values[int(quantile*float64(len(values)))]
}
