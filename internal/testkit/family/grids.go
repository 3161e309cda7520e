package family

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
	"github.com/maxtsp/maxtsp/internal/weight/metric"
)

// Grid draws a grid on n items, and at times a dummy, from any of the kinds of
// source: a matrix, a function, points, or listed edges.
func Grid(n int, rng *rand.Rand) (*grid.Grid, error) {
	team := parallel.Unlimited(1)
	var w *weight.Weights
	var err error
	switch rng.IntN(7) {
	case 0, 1:
		w, err = weight.FromMatrix(Small(n, rng), false, weight.Maximise, team)
	case 2:
		rows := Small(n, rng)
		w, err = weight.FromFuncUntabulated(n, func(i, j int) float64 { return rows[i][j] }, weight.Maximise, team)
	case 3, 4:
		points, scale := Cloud(n, 1+rng.IntN(4), 1+rng.IntN(5), rng.Float64(), rng), math.Pow(30, float64(rng.IntN(4)))
		for _, point := range points {
			for axis := range point {
				point[axis] *= scale
			}
		}
		w, err = weight.FromPoints(points, weight.Metric(rng.IntN(3)), weight.Maximise, team)
	default:
		rows, ends := Small(n, rng), make([][2]int, rng.IntN(4*n))
		for i := range ends {
			ends[i] = [2]int{rng.IntN(n), rng.IntN(n)}
		}
		edge := func(i int) (from, to int, weight float64) {
			return ends[i][0], ends[i][1], rows[ends[i][0]][ends[i][1]]
		}
		w, err = weight.FromEdges(n, len(ends), edge, []float64{0, 0, rows[0][1], math.Inf(-1)}[rng.IntN(4)], weight.Maximise, team)
	}
	if err != nil {
		return nil, err
	}
	g, err := grid.New(w, grid.Purpose{Dummy: rng.IntN(4) == 0, Terms: int64(n)}, team.Stop)
	if err == nil && rng.IntN(2) == 0 {
		g.Pack(team)
	}
	return g, err
}

// TableGrid draws a grid on n rows of features, and at times a dummy, from the
// sources that are too large to store: points for a shortest tour, and tables and
// functions in either sense. The rows have clusters, and often ties and copies.
func TableGrid(n int, rng *rand.Rand) (*grid.Grid, error) {
	team, sense := parallel.Unlimited(1), weight.Sense(min(rng.IntN(4), 1))
	rows := Cloud(n, []int{2, 2, 3, 8, 20}[rng.IntN(5)], 1+rng.IntN(6), rng.Float64(), rng)
	scale, whole, copies := math.Pow(30, float64(rng.IntN(3))), rng.IntN(3) == 0, rng.IntN(3) == 0
	for i, row := range rows {
		for axis := range row {
			row[axis] *= scale
			if whole {
				row[axis] = math.Round(row[axis])
			}
		}
		if copies && rng.IntN(4) > 0 {
			copy(row, rows[rng.IntN(i+1)])
		}
	}
	var w *weight.Weights
	var err error
	switch rng.IntN(5) {
	case 0:
		w, err = weight.FromPoints(rows, weight.Metric(rng.IntN(3)), weight.Minimise, team)
	case 1:
		w, err = weight.FromFuncUntabulated(n, func(i, j int) float64 { return floats.Distance(rows[i], rows[j], 1) }, sense, team)
	default:
		kind := metric.Kind(rng.IntN(int(metric.GreatCircle)))
		if kind != metric.Euclidean && rng.IntN(3) == 0 {
			rows[rng.IntN(n)][0] = math.NaN()
		}
		w, err = weight.FromTableUntabulated(rows, kind, []float64{1, sense.Signed(math.Inf(-1))}[rng.IntN(2)], sense, team)
	}
	if err != nil {
		return nil, err
	}
	return grid.New(w, grid.Purpose{Dummy: rng.IntN(4) == 0, Terms: int64(n)}, team.Stop)
}

// Tour returns a random order of n vertices, and up to most of its edges.
func Tour(n, most int, rng *rand.Rand) (order []weight.Vertex, someEdges []weight.Pair) {
	for _, v := range rng.Perm(n) {
		order = append(order, weight.Vertex(v))
	}
	for _, i := range rng.Perm(n - 1)[:min(rng.IntN(most+1), n-1)] {
		someEdges = append(someEdges, weight.Pair{order[i], order[i+1]})
	}
	return order, someEdges
}

// EachOrder calls visit with every order of the numbers below n.
func EachOrder(n int, visit func(order []int)) {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	var place func(i int)
	place = func(i int) {
		if i >= n-1 {
			visit(order)
			return
		}
		for j := i; j < n; j++ {
			order[i], order[j] = order[j], order[i]
			place(i + 1)
			order[i], order[j] = order[j], order[i]
		}
	}
	place(0)
}

// HeaviestTour tries every tour of a grid that has the required edges.
func HeaviestTour(g *grid.Grid, required []weight.Pair) (heaviest grid.Weight) {
	last := weight.Vertex(g.Size - 1)
	EachOrder(g.Size-1, func(order []int) {
		var sum grid.Weight
		found := 0
		for i, u := 0, last; i <= len(order); i++ {
			v := last
			if i < len(order) {
				v = weight.Vertex(order[i])
			}
			for _, e := range required {
				if e == (weight.Pair{u, v}) || e == (weight.Pair{v, u}) {
					found++
				}
			}
			sum, u = sum+g.At(u, v), v
		}
		if found == len(required) {
			heaviest = max(heaviest, sum)
		}
	})
	return heaviest
}
