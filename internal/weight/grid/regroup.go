package grid

import "github.com/maxtsp/maxtsp/internal/weight"

// Regrouped returns a grid of the same weights for scans between groups, which may
// be given shortlists of its own. If a scan can then pass over more, its vertices
// are renumbered, and former is the old number of each. Otherwise that is nil.
func (g *Grid) Regrouped(groups []weight.Group) (regrouped *Grid, former []weight.Vertex) {
	own := *g
	own.Weights, former = g.Weights.Regrouped(groups)
	if former == nil {
		return &own, nil
	}
	own.attach()
	if g.Dummy >= 0 {
		former = append(former, g.Dummy)
	}
	return &own, former
}
