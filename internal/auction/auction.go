// Package auction estimates the duals of the matching and the cycle cover, by
// Bertsekas's auction on their common relaxation: give each row a column of its
// own, for the greatest weight. A row may also take its own column, at weight
// 0, which caps the prices where few partners are allowed.
//
// Nothing here needs to be exact. Rough duals cost time later, never weight.
package auction

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/scan"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// Estimate is the outcome of an auction.
type Estimate struct {
	// Y is near the optimal duals: Y[u] + Y[v] ≥ w(u,v), to about Step.
	Y    []float64
	Step float64
	// Partner is the column of each row, or −1.
	Partner []int32
	// Bound is a true bound on the weight of any assignment, and so of any tour.
	Bound    int64
	Finished bool
}

const unassigned = -1

// Prices are multiples of 1/16, so that all values are exact. Bids are worked
// out in ticks, which leave room below that for a place in a shortlist.
const (
	priceUnit = 1.0 / 16
	places    = 64
	ticks     = places / priceUnit
)

type market struct {
	grid     *weight.Grid
	team     parallel.Team
	prices   *scan.Prices
	scanners []scan.Scanner
	step     float64 // the ε of the auction: the least raise

	// Each row keeps a shortlist of columns, and a bound, rest, on the value of
	// the others. Prices only rise, so the row needs a new scan only when its
	// whole shortlist falls below that.
	columns []int32
	weights []int64 // in ticks, plus the place in the shortlist
	asking  []int64 // the prices in ticks
	listed []uint8
	rest   []float64

	owner, partner []int32
	shuffled       []int32 // all rows
	bidders        []int32 // unassigned rows
	waiting        []int32 // unassigned rows that need a scan
	Scans, Bids    int
}

var (
	Shortlist  = 32
	Least      = 8
	Batch      = 64
	Shrink     = 4.0
	Left = 500.0
	EndLeft    = 500.0
	EndRatio   = 8.0
	Probe = 8
	ProbeLeft = 64.0
	Coarse = 4.0
	PointStart = 16.0
	Patience   = 30
	StartRatio = 4.0
	MinStep    = 0.25
	Trace      func(m string, a ...float64)
)

// Run holds an auction among vertices of different groups, or among all if
// groups is nil. It starts from the given prices, or from its own if nil.
func Run(g *weight.Grid, groups []int32, start []float64, team parallel.Team) Estimate {
	n := g.Size
	bound := g.Span * int64(n)
	if start == nil {
		start, bound = startingPrices(g, team)
	} else if lopsided := lopsidedPrices(g, groups, team); lopsided != nil {
		start = lopsided
	}
	start = slices.Clone(start)
	for v, price := range start {
		start[v] = inUnits(price)
	}
	m := &market{
		grid: g, team: team,
		prices:   scan.NewPrices(g, start).Between(groups),
		scanners: scan.NewScanners(team.Workers),
		columns: make([]int32, n*Shortlist), weights: make([]int64, n*Shortlist), asking: make([]int64, n), listed: make([]uint8, n), rest: make([]float64, n),
		owner: make([]int32, n), partner: make([]int32, n), shuffled: Shuffled(n),
	}
	for u := range n {
		m.rest[u], m.partner[u] = math.Inf(1), unassigned
		m.asking[u] = int64(start[u] * ticks)
	}
	return m.estimate(start, bound, m.runPhases())
}

// runPhases divides the step until it is fine beside the differences between a
// row's best columns. It reports false if the team was stopped.
func (m *market) runPhases() bool {
	n := m.grid.Size
	finest := max(MinStep, float64(m.grid.Span-m.grid.Least)/float64(n)/float64(n)/16)
	if !m.scanRows(m.shuffled[:min(n, sampleSize)]) {
		return false
	}
	coarse := m.typicalSlack() / Coarse
	m.step = max(m.mismatch()/StartRatio, m.spread()/EndRatio, finest)
	if points, _, _ := m.grid.Geometry(); points != nil {
		m.step = max(m.step, coarse/PointStart)
	}
	for first := true; ; first = false {
		last := m.step <= max(m.spread()/EndRatio, finest)
		left := int(float64(n) / Left)
		if last {
			left = int(float64(n) / EndLeft)
		}
		m.bidders, m.waiting = append(m.bidders[:0], m.shuffled...), m.waiting[:0]
		for v := range n {
			m.owner[v], m.partner[v] = unassigned, unassigned
		}
		// A price war says that the step is too fine for how far prices have to go.
		for first && m.step < float64(m.grid.Span) && !m.bidUntil(int(float64(n) / ProbeLeft), Probe*n) && !m.team.Stop() {
			m.step, last = max(m.step*Shrink, math.Sqrt(m.step*coarse)), false
			left = int(float64(n) / Left)
			if Trace != nil { Trace("war", m.step, float64(len(m.bidders)), float64(len(m.waiting)), float64(m.Scans)) }
		}
		if m.bidUntil(left, Patience*n); m.team.Stop() {
			return false
		}
		if Trace != nil {
			Trace("phase", m.step, m.spread(), float64(m.Scans)/float64(n), float64(m.Bids)/float64(n), float64(len(m.bidders)+len(m.waiting)))
		}
		if last {
			return true
		}
		m.step = max(m.step/Shrink, finest)
	}
}

// bidUntil lets rows bid until at most left of them are unassigned. It reports
// false if the bids run out first, or the team is stopped.
//
// Rows that need a scan wait for each other, so that workers can share the
// scans. The batch does not depend on the workers, and nor does the outcome.
func (m *market) bidUntil(left, bids int) bool {
	for len(m.bidders)+len(m.waiting) > left {
		if len(m.waiting) >= Batch || len(m.bidders) == 0 {
			if !m.scanRows(m.waiting) {
				return false
			}
			m.bidders, m.waiting = append(m.bidders, m.waiting...), m.waiting[:0]
		}
		if bids--; bids < 0 || bids%4096 == 0 && m.team.Stop() {
			return false
		}
		m.Bids++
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
func (m *market) choose(row int32) (column int32, best, second float64) {
	const own = places - 1
	columns := m.columns[int(row)*Shortlist:][:m.listed[row]]
	weights, asking := m.weights[int(row)*Shortlist:][:len(columns)], m.asking
	top, next := own-asking[row], int64(math.MinInt64)
	for i, column := range columns {
		value := weights[i] - asking[column]
		top, next = max(top, value), max(next, min(top, value))
	}
	if column = row; top&own != own {
		column = columns[top&own]
	}
	return column, float64(top&^own) / ticks, float64(next&^own) / ticks
}

func inUnits(price float64) float64 { return math.Round(price/priceUnit) * priceUnit }

func (m *market) scanRows(rows []int32) bool {
	if (m.Scans+len(rows))*16/m.grid.Size != m.Scans*16/m.grid.Size {
		m.prices.Refresh()
	}
	m.Scans += len(rows)
	prices := m.prices.Values()
	return m.team.For(len(rows), m.grid.Grain(), func(worker, from, to int) {
		for _, row := range rows[from:to] {
			query := scan.Query{Row: row, Least: Least, Most: Shortlist, Floor: -prices[row], Tolerance: m.step / 2}
			hits, rest := m.scanners[worker].Top(m.prices, query)
			columns, weights := m.columns[int(row)*Shortlist:], m.weights[int(row)*Shortlist:]
			for i, hit := range hits {
				columns[i], weights[i] = hit.To, int64(hit.Value+prices[hit.To])*ticks+int64(i)
			}
			m.listed[row], m.rest[row] = uint8(len(hits)), rest
		}
	})
}

func (m *market) estimate(start []float64, ceiling int64, finished bool) Estimate {
	e := Estimate{Y: make([]float64, len(start)), Step: m.step, Partner: m.partner, Finished: finished}
	var bound, magnitude float64
	for u, price := range m.prices.Values() {
		_, best, _ := m.choose(int32(u))
		profit := max(best, m.rest[u])
		bound += price + profit
		magnitude += math.Abs(price)
		if finished {
			profit = max(best, m.rest[u]-m.step)
		}
		e.Y[u] = (price + profit) / 2
	}
	// Each value and each step of the sum may have been rounded.
	bound += (bound + 8*float64(m.grid.Span) + magnitude) * float64(m.grid.Size) * 0x1p-52
	if math.IsInf(bound, 1) {
		e.Y = start
	}
	e.Bound = min(int64(min(bound, 0x1p62)), ceiling)
	return e
}
