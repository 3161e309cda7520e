package grid

import "github.com/maxtsp/maxtsp/internal/weight"

// Regrouped returns the same grid with the vertices renumbered, so that a scan
// between groups can pass over more. former is the old number of each vertex,
// and nil if there is nothing to gain.
func (g *Grid) Regrouped(groups []weight.Group) (regrouped *Grid, former []weight.Vertex) {
	weights, former := g.Weights.Regrouped(groups)
	if former == nil {
		return g, nil
	}
	moved := *g
	moved.Weights = weights
	moved.attach()
	if g.Dummy >= 0 {
		former = append(former, g.Dummy)
	}
	return &moved, former
}
