package family

import (
	"math"
	"math/rand/v2"
)

// Case is a named instance: a matrix, or points with Euclidean distances that
// are rounded to integers or not.
type Case struct {
	Name    string
	Matrix  [][]float64
	Points  [][]float64
	Rounded bool
}

// Degenerate returns instances full of ties or extremes, on which auctions and
// sparse cores tend to stall.
func Degenerate(n int, rng *rand.Rand) []Case {
	factors, places := make([]float64, n), make([]float64, n)
	for i := range factors {
		factors[i], places[i] = float64(1+rng.IntN(999)), rng.Float64()
	}
	side := int(math.Ceil(math.Sqrt(float64(n))))
	place := func(at func(i int) (x, y float64)) [][]float64 {
		points := make([][]float64, n)
		for i := range points {
			x, y := at(i)
			points[i] = []float64{x, y}
		}
		return points
	}
	anywhere := func(int) (x, y float64) { return float64(rng.IntN(10_000)), float64(rng.IntN(10_000)) }
	sites, outlier := place(anywhere), place(anywhere)
	outlier[n/2] = []float64{1e9, 1e9}
	never := Uniform(n, 1_000_000, rng)
	for range 20 {
		i, j := rng.IntN(n), rng.IntN(n)
		never[i][j], never[j][i] = -1e18, -1e18
	}
	cases := []Case{
		{Name: "all equal", Matrix: Matrix(n, func(_, _ int) float64 { return 7 })},
		{Name: "0/1, dense", Matrix: Uniform(n, 2, rng)},
		{Name: "0/1, sparse", Matrix: Matrix(n, func(_, _ int) float64 { return math.Floor(rng.Float64() + 3/float64(n)) })},
		{Name: "rank one", Matrix: Matrix(n, func(i, j int) float64 { return factors[i] * factors[j] })},
		{Name: "row sums", Matrix: Matrix(n, func(i, j int) float64 { return factors[i] + factors[j] })},
		{Name: "a few −1e18", Matrix: never},
		{Name: "line, as a matrix of floats", Matrix: Matrix(n, func(i, j int) float64 { return math.Abs(places[i] - places[j]) })},
	}
	for _, c := range []Case{
		{Name: "line", Points: place(func(int) (x, y float64) { t := float64(rng.IntN(10_000)); return 3 * t, 4 * t })},
		{Name: "grid", Points: place(func(i int) (x, y float64) { return float64(i / side * 100), float64(i % side * 100) })},
		{Name: "10 distinct points", Points: place(func(i int) (x, y float64) { return sites[i%10][0], sites[i%10][1] })},
		{Name: "far outlier", Points: outlier},
	} {
		cases = append(cases, Case{Name: c.Name + ", rounded", Points: c.Points, Rounded: true}, c)
	}
	return cases
}
