package grid

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/shortlist"
)

// Shortlists returns the lists of the last Shortlist that finished, or nil.
func (g *Grid) Shortlists() *shortlist.Lists { return g.shortlists }

// Shortlist makes a pass over all pairs, if the source wants shortlists. They serve
// best those scans whose prices differ from the reference by about a constant. Nil
// is equal prices. Groups, unless nil, make them hold only for pairs in different
// groups. Nothing else may use the grid meanwhile.
func (g *Grid) Shortlist(reference []float64, groups []weight.Group, team parallel.Team) {
	rows, wanted := g.rows.(weight.ScreenedRows)
	if !wanted || team.Stop() {
		return
	}
	if reference == nil {
		// The best pairs then have a slack near 0, where a cap is the most precise.
		reference = slices.Repeat([]float64{float64(g.Span) / 2}, g.Size)
	}
	if lists := shortlist.New(g.Weights, rows, reference, groups, team); lists != nil {
		g.shortlists = lists
	}
}
