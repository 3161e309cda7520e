package weight

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
	"github.com/maxtsp/maxtsp/internal/weight/kmeans"
)

// Cells divide the vertices of a table into runs of similar rows.
type Cells struct {
	// Starts has the first vertex of each cell, and then the number of vertices.
	Starts []Vertex
	// Nearest has the cells that are nearest to each vertex, its own first.
	Nearest [][kmeans.Near]int32
}

// cellCount balances the time to find each row's cell against that to search one.
func cellCount(n int) int { return max(1, min(n/TileWidth, int(math.Sqrt(float64(n))))) }

// inCells returns the table renumbered cell by cell, and that order. If the team
// is stopped, it has one cell.
func (t *table) inCells(team parallel.Team) (*table, []Vertex) {
	n, points := t.rows.Len(), t.rows.Points()
	centroids := linked(kmeans.Centroids(points, cellCount(n), team), team.Stop)
	home := kmeans.Locate(points, centroids, team)
	if home == nil {
		t.cells = &Cells{[]Vertex{0, Vertex(n)}, make([][kmeans.Near]int32, n)}
		return t, Identity(n)
	}

	// Within a cell, the rows that lean towards the same others go together.
	items := Identity(n)
	slices.SortFunc(items, func(a, b Vertex) int { return cmp.Or(slices.Compare(home[a][:], home[b][:]), cmp.Compare(a, b)) })
	cells := &Cells{make([]Vertex, len(centroids)+1), make([][kmeans.Near]int32, n)}
	for v, item := range items {
		cells.Nearest[v] = home[item]
		cells.Starts[home[item][0]+1]++
	}
	for cell := range centroids {
		cells.Starts[cell+1] += cells.Starts[cell]
	}
	renumbered := t.reordered(items, team)
	renumbered.cells = cells
	return renumbered, items
}

// linked returns the centroids in the order of linkSingly.
func linked(centroids [][]float64, stop func() bool) [][]float64 {
	order, unchanged := Identity(len(centroids)), kernel.Affine{Scale: 1}
	linkSingly(order, func(a, b Vertex) float64 { return -kernel.SquaredGap(centroids[a], centroids[b], unchanged, unchanged) }, stop)
	moved := make([][]float64, len(order))
	for place, cell := range order {
		moved[place] = centroids[cell]
	}
	return moved
}
