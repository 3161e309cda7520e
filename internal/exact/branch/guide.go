package branch

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
)

// guideSpacing, for each vertex, is the least work between two guides from a root that
// is still cutting: some tens of times what a guide costs.
const guideSpacing = 30_000

// guide tells a search what the LP knows. The candidates are the edges that its
// solution uses, and then those of greatest gain. Its Partners are nil if the team
// was stopped.
func (t *task) guide(c *certificate, outside []priced, team parallel.Team) candidates.Set {
	penalties := make([]float64, t.n)
	for v, price := range c.price {
		// With half of each multiplier, an edge inside a cluster is worth its gain.
		// So all clusters are on one level, as the greedy joining of paths needs.
		for _, set := range c.holders.Of(v) {
			price += c.multiplier[set] / 2
		}
		penalties[t.vertex[v]] = c.float(price)
	}
	edges := make([]candidates.Edge, 0, len(t.columns)+len(outside))
	for j, col := range t.columns {
		x, _ := col.fixing.bounds()
		if j >= t.settled {
			x = t.lp.Values()[j-t.settled]
		}
		regret := -x
		if x <= integrality {
			regret = max(-c.float(c.gain(col.edge)), 0)
		}
		edges = append(edges, candidates.Edge{U: t.vertex[col.u], V: t.vertex[col.v], Regret: regret})
	}
	for _, e := range outside {
		edges = append(edges, candidates.Edge{U: t.vertex[e.u], V: t.vertex[e.v], Regret: max(-c.float(e.gain), 0)})
	}
	t.ownWork += itemWork * int64(len(edges))
	return candidates.Select(tour.NewLinks(t.n, t.required), penalties, edges, team)
}
