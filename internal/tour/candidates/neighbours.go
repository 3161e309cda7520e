package candidates

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// Neighbours gives each vertex the partners of greatest weight less penalty, in
// one scan of the rows. Unlike a tree, it leaves large clusters with no links
// between them. If the team is stopped, the rows that it has not reached are empty.
func Neighbours(g *grid.Grid, required tour.Links, penalties []float64, team parallel.Team) Set {
	prices := scan.NewPrices(g, penalties)
	for v := range weight.Vertex(g.Size) {
		if required.Full(v) {
			prices.Retire(v)
		}
	}
	prices.Refresh()
	best, _, _ := scan.Best(prices, width, 0, team)
	lists := newLists(g.Size)
	for u := range weight.Vertex(g.Size) {
		for _, hit := range best.Row(u) {
			if !required.Has(u, hit.To) && !required.Full(u) {
				lists.offer(u, hit.To, -hit.Value)
			}
		}
	}
	return Set{Penalties: penalties, Partners: lists.partners}
}
