package auction

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

const unassigned = tour.None

// A scan puts from leastListed to mostListed columns on a row's shortlist. With no
// room for more than the least, points and ties took up to 1.5 times as long.
const leastListed, mostListed = 8, 32

// Prices are multiples of 1/16, so that all values are exact. Bids are worked
// out in ticks, which leave room below that for a place in a shortlist.
const (
	priceUnit = 1.0 / 16
	places    = 64
	ticks     = places / priceUnit
)

// market is the state of an auction. Every vertex is both a row, which bids, and a
// column, which has a price.
type market struct {
	groups   []weight.Group
	grid     *grid.Grid
	team     parallel.Team
	prices   *scan.Prices
	asking   []int64 // the prices in ticks
	scanners []scan.Scanner
	step     float64 // the auction's ε: the least raise

	// Each row keeps a shortlist of columns, and a bound, rest, on the value of
	// the others. Prices only rise, so the row needs a new scan only when its
	// whole shortlist falls below that.
	width   int // the room in each shortlist
	columns []weight.Vertex
	weights []int64 // in ticks, plus the place in the shortlist
	listed  []uint8
	rest    []float64

	owner, partner []weight.Vertex
	shuffled       []weight.Vertex // all rows, in the order in which they first bid
	bidders        []weight.Vertex // unassigned rows
	waiting        []weight.Vertex // unassigned rows that need a scan
	sinceRefresh   int             // scans
}

func newMarket(g *grid.Grid, groups []weight.Group, start []float64, team parallel.Team) *market {
	n, width := g.Size, mostListed
	if g.Weights.Local() {
		width = leastListed // their scans find no more than they are asked for
	}
	m := &market{
		width: width,
		grid:  g, groups: groups, team: team, asking: make([]int64, n), scanners: scan.NewScanners(team.Workers),
		columns: make([]weight.Vertex, n*width), weights: make([]int64, n*width), listed: make([]uint8, n), rest: make([]float64, n),
		owner: make([]weight.Vertex, n), partner: make([]weight.Vertex, n), shuffled: weight.Shuffled(n),
	}
	prices := make([]float64, n)
	for v := range n {
		m.asking[v] = int64(start[v]/priceUnit) * places
		prices[v], m.rest[v] = float64(m.asking[v])/ticks, math.Inf(1)
	}
	m.prices = scan.NewPrices(g, prices).Between(groups)
	m.unassignAll()
	return m
}

func (m *market) unassignAll() {
	m.bidders, m.waiting = append(m.bidders[:0], m.shuffled...), m.waiting[:0]
	for v := range m.owner {
		m.owner[v], m.partner[v] = unassigned, unassigned
	}
}

// bidUntil lets rows bid until at most left of them are unassigned. It reports
// false if the bids run out first, or the team is stopped.
//
// Rows that need a scan wait for each other, so that workers can share the
// scans. The batch does not depend on the workers, and nor does the outcome.
func (m *market) bidUntil(left, bids int) bool {
	batch := int(math.Sqrt(float64(m.grid.Size)))
	if len(m.bidders)+len(m.waiting) > m.grid.Size/probeLeft {
		m.prices = scan.Relist(m.prices, phaseScans, leastListed, m.team)
	}
	for len(m.bidders)+len(m.waiting) > left {
		if len(m.waiting) >= batch || len(m.bidders) == 0 {
			if !m.scanRows(m.waiting) {
				return false
			}
			m.bidders, m.waiting = append(m.bidders, m.waiting...), m.waiting[:0]
		}
		bids--
		if bids < 0 || bids%parallel.PollEvery == 0 && m.team.Stop() {
			return false
		}
		row := m.bidders[len(m.bidders)-1]
		m.bidders = m.bidders[:len(m.bidders)-1]
		column, best, second := m.choose(row)
		if best < m.rest[row]-m.step {
			m.waiting = append(m.waiting, row)
			continue
		}
		m.asking[column] += int64((max(best-max(second, m.rest[row]), 0)+m.step)/priceUnit) * places
		m.prices.Set(column, float64(m.asking[column])/ticks)
		if rival := m.owner[column]; rival != unassigned {
			m.partner[rival] = unassigned
			m.bidders = append(m.bidders, rival)
		}
		m.owner[column], m.partner[row] = row, column
	}
	return true
}

// choose returns the row's best known column, and the two best values. With the
// place folded into the value, the loop has no branch to mispredict.
func (m *market) choose(row weight.Vertex) (column weight.Vertex, best, second float64) {
	const own = places - 1
	columns := m.columns[int(row)*m.width:][:m.listed[row]]
	weights, asking := m.weights[int(row)*m.width:][:len(columns)], m.asking
	top, next := own-asking[row], int64(math.MinInt64)
	for i, column := range columns {
		value := weights[i] - asking[column]
		top, next = max(top, value), max(next, min(top, value))
	}
	column = row
	if top&own != own {
		column = columns[top&own]
	}
	return column, float64(top&^own) / ticks, float64(next&^own) / ticks
}

// scanRows renews shortlists. It reports false if the team was stopped.
func (m *market) scanRows(rows []weight.Vertex) bool {
	// Stale bounds stay true, since prices only rise, but rule out less. A refresh fits
	// each changed block anew, so it waits until many prices have changed.
	const refreshesPerRound = 16
	m.sinceRefresh += len(rows)
	if m.sinceRefresh > m.grid.Size/refreshesPerRound {
		m.sinceRefresh = 0
		m.prices.Refresh()
	}
	return m.team.For(len(rows), m.grid.Grain(), func(worker, from, to int) {
		for _, row := range rows[from:to] {
			m.scanRow(row, &m.scanners[worker])
		}
	})
}

func (m *market) scanRow(row weight.Vertex, scanner *scan.Scanner) {
	prices := m.prices.Values()
	query := scan.Query{Row: row, Least: leastListed, Most: m.width, Floor: -prices[row], Tolerance: m.step / 2}
	hits, rest := scanner.Top(m.prices, query)
	columns, weights := m.columns[int(row)*m.width:], m.weights[int(row)*m.width:]
	for place, hit := range hits {
		columns[place], weights[place] = hit.To, int64(hit.Value+prices[hit.To])*ticks+int64(place)
	}
	m.listed[row], m.rest[row] = uint8(len(hits)), rest
}
