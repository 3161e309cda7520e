package bound

import "github.com/maxtsp/maxtsp/internal/weight/grid"

// Quick bounds a tour in linear time, with no scan.
func Quick(g *grid.Grid) grid.Weight { return g.QuickBound() }
