package scan

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/shortlist"
)

// The unit of work is one pair in a pass over all pairs. These were measured on
// tables of 64 to 128 columns.
const (
	// ceilingWork is for a ceiling outside a pass, where one row is read at a time.
	ceilingWork = 4
	// weightWork is for a weight of a source whose ceilings are cheap.
	weightWork = 14
	// listWork is for keeping a list up through a pass, and weighing its pairs.
	listWork = 3000
)

// Relist gives the grid of p new shortlists, made for its prices and its groups, if
// that pass would cost less than so many rounds of scans do with the present ones.
// It judges by scanning a sample of rows for so many partners, and returns prices that
// use the new lists, or p.
//
// Nothing else may use the grid meanwhile. With groups, the grid serves only scans
// between those groups from then on.
func Relist(p *Prices, rounds, partners int, team parallel.Team) *Prices {
	x, hasLists := p.index.(*shortlisted)
	if !hasLists {
		return p
	}
	p.Refresh()
	n := p.grid.Weights.Size
	var s Scanner
	for i := 0; i < weight.SampleSize && !team.Stop(); i++ {
		s.Top(p, Query{Row: weight.Vertex(i * n / weight.SampleSize), Least: partners, Most: partners, Floor: math.Inf(-1)})
	}
	scanWork, passWork := s.weights, int64(n/2+shortlist.Length)
	if x.rows.Cheap() {
		scanWork, passWork = weightWork*s.weights+ceilingWork*weight.TileWidth*s.tiles, int64(n/2+listWork)
	}
	if int64(rounds)*scanWork <= weight.SampleSize*passWork {
		return p
	}
	p.grid.Shortlist(p.values, p.groups, team)
	return NewPrices(p.grid, p.values).Between(p.groups)
}
