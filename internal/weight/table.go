package weight

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
	"github.com/maxtsp/maxtsp/internal/weight/metric"
)

const (
	// MaxTabulatedTable is the most rows of a table for which all distances may be
	// kept in a matrix, which then takes 128 MiB.
	MaxTabulatedTable = 4096
	// A matrix of more than fewRows rows outgrows the cache. It then pays only if
	// a distance takes longer than slowDistance nanoseconds, as a cache miss does.
	fewRows, slowDistance = 1024, 50
	// MostWithoutCells is the most rows for which the paper's algorithm takes only
	// seconds. A larger table is put in cells, and solved from its neighbours.
	MostWithoutCells = 10_000
)

// tableSizes say up to how many rows a table may have a matrix, and has no cells.
type tableSizes struct{ mostTabulated, mostWithoutCells int }

func usualSizes() tableSizes { return tableSizes{MaxTabulatedTable, MostWithoutCells} }

// table is the source of distances between the rows of a feature table.
type table struct {
	rows  *metric.Table // by vertex
	sense Sense
	team  parallel.Team
	// screen is made on first use, since a k-d tree or a matrix needs none.
	screen  func() *metric.Screen
	numbers []int32 // 0, 1, 2 and so on, for naming rows to the screen
	cells   *Cells  // nil unless it is searched for neighbours
}

func newTable(rows *metric.Table, sense Sense, team parallel.Team) *table {
	t := &table{rows: rows, sense: sense, team: team.Until(nil), numbers: Convert[int32](Identity(rows.Len()))}
	t.dropScreen()
	return t
}

func (t *table) dropScreen() {
	t.screen = sync.OnceValue(func() *metric.Screen { return t.rows.NewScreen(t.team) })
}

func (t *table) At(u, v Vertex) float64 { return t.sense.Signed(t.rows.Distance(int32(u), int32(v))) }

// embeddedLeafSize is small, since a leaf is measured one pair at a time.
const embeddedLeafSize = 8

// embeddedTable is a table whose distances rise with the gaps between points in
// a few dimensions, for a shortest tour.
type embeddedTable struct {
	*table
	tree  *KDTree
	space *metric.Embedding
}

func (t *embeddedTable) Scaled(scale Scale) Rows {
	return &KDTreeRows{&pairByPair{t.table, scale}, t.tree, scale, t.space.AtLeast}
}

// FromTable checks the rows of a feature table, whose distances are the weights.
// It keeps the rows, and may number the vertices in another order. A pair that has
// no distance weighs undefined, unless that is NaN.
//
// A fault in the rows is a *metric.Error. If the team is stopped first, the error
// may be ErrStopped, and the weights are then good only for At.
func FromTable[T kernel.Cell](rows [][]T, kind metric.Kind, undefined float64, sense Sense, team parallel.Team) (*Weights, error) {
	return fromDense(rows, kind, undefined, usualSizes(), sense, team)
}

// FromSparseTable is FromTable for rows that list only their nonzeros.
func FromSparseTable(rows metric.Compressed, kind metric.Kind, undefined float64, sense Sense, team parallel.Team) (*Weights, error) {
	prepare := func() (*metric.Table, error) { return rows.Prepare(kind, undefined, team) }
	return fromTable(rows.Len(), prepare, undefined, usualSizes(), sense, team)
}

// FromTableUntabulated is FromTable as it is for many rows. It lets tests reach
// that case with few.
func FromTableUntabulated[T kernel.Cell](rows [][]T, kind metric.Kind, undefined float64, sense Sense, team parallel.Team) (*Weights, error) {
	return fromDense(rows, kind, undefined, tableSizes{0, MostWithoutCells}, sense, team)
}

// FromTableInCells is FromTable as it is for still more rows, and is for tests too.
func FromTableInCells[T kernel.Cell](rows [][]T, kind metric.Kind, undefined float64, sense Sense, team parallel.Team) (*Weights, error) {
	return fromDense(rows, kind, undefined, tableSizes{}, sense, team)
}

func euclideanTable(points [][]float64, team parallel.Team) (*Weights, error) {
	return FromTable(points, metric.Euclidean, math.NaN(), Minimise, team)
}

func fromDense[T kernel.Cell](rows [][]T, kind metric.Kind, undefined float64, sizes tableSizes, sense Sense, team parallel.Team) (*Weights, error) {
	prepare := func() (*metric.Table, error) { return metric.Prepare(rows, kind, undefined, team) }
	return fromTable(len(rows), prepare, undefined, sizes, sense, team)
}

func fromTable(n int, prepare func() (*metric.Table, error), undefined float64, sizes tableSizes, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if !math.IsNaN(undefined) && !sense.allows(undefined) {
		return nil, Fault(0, -1, ErrNotFinite, fmt.Sprintf("pairs with no distance weigh %v", undefined))
	}
	if n == 0 {
		return FromMatrix(nil, true, sense, team)
	}
	checked, err := prepare()
	if checked == nil {
		return nil, err
	}
	t := newTable(checked, sense, team)
	if errors.Is(err, ErrStopped) {
		return t.weights(), err
	}
	return t.arranged(sizes, team), nil
}

// weights leaves the rows in their order.
func (t *table) weights() *Weights {
	limits := t.rows.Limits()
	w := &Weights{Size: t.rows.Len(), source: t, sense: t.sense, traits: traits{computed: true}}
	w.Extent = distanceExtent(limits.Low, limits.High, limits.Integral, t.sense)
	w.Extent.Forbidden = limits.Infinite
	return w
}

// arranged returns the weights in the form that suits the table, with similar rows together.
func (t *table) arranged(sizes tableSizes, team parallel.Team) *Weights {
	w := t.weights()
	tabulate := w.Size <= sizes.mostTabulated && (w.Size <= fewRows || t.rows.Cost() > slowDistance)
	switch space := t.rows.Embedding(); {
	case t.sense == Minimise && !tabulate && space != nil && suitsTree(w.Size, space.Dims):
		w.source, w.items = t.inTree(space, team)
	case w.Size > sizes.mostWithoutCells && (t.sense == Maximise) == t.rows.Similarity():
		// Only if similar rows are sought. Among distant ones nearly all pairs across the
		// middle tie, and no sparse graph holds those that matter.
		w.source, w.items = t.inCells(team)
	default:
		w.source, w.items = t.inClusters(team)
	}
	w.traits.local = true
	if tabulate {
		w.tabulate(team)
	}
	return w
}

// inTree returns the table renumbered in the order of a k-d tree, and that order.
func (t *table) inTree(space *metric.Embedding, team parallel.Team) (Source, []Vertex) {
	n := t.rows.Len()
	points := Points{space.Dims, make([]float64, n*space.Dims)}
	for item := range Vertex(n) {
		space.Point(points.Point(item), int32(item))
	}
	tree, items := newKDTree(n, space.Dims, embeddedLeafSize, points.Point, team.Stop)
	return &embeddedTable{t.reordered(items, team), tree, space}, items
}

// inClusters returns the table renumbered by clusterOrder, and that order.
func (t *table) inClusters(team parallel.Team) (Source, []Vertex) {
	if team.Stop() {
		return t, nil
	}
	screen := t.screen()
	items := clusterOrder(t.rows.Len(), t, func(dst []float64, rows []Vertex, from int) {
		screen.Bounds(dst, Convert[int32](rows), int32(from), t.sense == Maximise)
		for i, cost := range dst[:len(rows)*TileWidth] {
			dst[i] = -cost
		}
	}, TileWidth, team)
	return t.reordered(items, team), items
}

func (t *table) reordered(items []Vertex, team parallel.Team) *table {
	return newTable(t.rows.Reordered(Convert[int32](items), team.Until(nil)), t.sense, team)
}

// tabulate replaces the source with a matrix, unless the team is stopped first.
// It works in bands, whose rows stay in the cache.
func (w *Weights) tabulate(team parallel.Team) {
	n, extents := w.Size, make([]Extent, (w.Size+bandHeight-1)/bandHeight)
	cells := make([][]float64, n)
	finished := team.For(n, bandHeight, func(_, top, bottom int) {
		extent := EmptyExtent()
		for u := top; u < bottom; u++ {
			cells[u] = make([]float64, n)
		}
		for v := top + 1; v < n && (v%callsPerPoll != 0 || !team.Stop()); v++ {
			for u := top; u < min(bottom, v); u++ {
				cells[u][v] = w.source.At(Vertex(u), Vertex(v))
				extent.Add(cells[u][v])
			}
		}
		extents[top/bandHeight] = extent
	})
	if !finished || team.Stop() || !mirror(cells, team) {
		return
	}
	w.source, w.traits.computed, w.Extent = &matrix{cells, Maximise}, false, EmptyExtent()
	for _, extent := range extents {
		w.Extent.Merge(extent)
	}
}
