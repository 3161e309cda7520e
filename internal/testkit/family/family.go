// Package family makes the seeded instances that tests and benchmarks share.
package family

import (
	"math"
	"math/rand/v2"
)

// Matrix returns the symmetric matrix with weight(i, j) for each i < j.
func Matrix(n int, weight func(i, j int) float64) [][]float64 {
	cells := make([]float64, n*n)
	rows := make([][]float64, n)
	for j := range rows {
		rows[j] = cells[j*n : (j+1)*n : (j+1)*n]
		for i := range j {
			rows[i][j] = weight(i, j)
			rows[j][i] = rows[i][j]
		}
	}
	return rows
}

// Uniform has independent integer weights from 0 to limit−1.
func Uniform(n, limit int, rng *rand.Rand) [][]float64 {
	return Matrix(n, func(_, _ int) float64 { return float64(rng.IntN(limit)) })
}

// Cliques has heavy groups, of sizes drawn from the given ones, and light
// edges between them, so that its cover falls into those groups.
func Cliques(n int, sizes []int, rng *rand.Rand) [][]float64 {
	var group []int
	for len(group) < n {
		first := len(group)
		for range sizes[rng.IntN(len(sizes))] {
			group = append(group, first)
		}
	}
	group = group[:n]
	rng.Shuffle(n, func(i, j int) { group[i], group[j] = group[j], group[i] })
	return Matrix(n, func(i, j int) float64 {
		if group[i] == group[j] {
			return float64(750_000 + rng.IntN(250_001))
		}
		return float64(rng.IntN(250_000))
	})
}

// Cloud returns points drawn normally round the given number of centres.
func Cloud(n, dims, centres int, spread float64, rng *rand.Rand) [][]float64 {
	points := make([][]float64, n)
	middles := make([]float64, centres*dims)
	for i := range middles {
		middles[i] = rng.NormFloat64()
	}
	for i := range points {
		for _, x := range middles[rng.IntN(centres)*dims:][:dims] {
			points[i] = append(points[i], x+spread*rng.NormFloat64())
		}
	}
	return points
}

// Cosines has the cosine similarities of the points.
func Cosines(points [][]float64) [][]float64 {
	return Matrix(len(points), func(i, j int) float64 {
		var ab, aa, bb float64
		for axis, a := range points[i] {
			b := points[j][axis]
			ab, aa, bb = ab+a*b, aa+a*a, bb+b*b
		}
		return ab / math.Sqrt(aa*bb)
	})
}

// Small draws one of many kinds of matrix, for checks against brute force:
// ties, clusters, fractions, and negative, extreme and widely spread weights.
func Small(n int, rng *rand.Rand) [][]float64 {
	switch rng.IntN(10) {
	case 0:
		return Uniform(n, 1+rng.IntN(3), rng)
	case 1:
		return Uniform(n, 1000, rng)
	case 2, 3:
		return Cliques(n, []int{3, 3, 4, 5}, rng)
	case 4:
		return Matrix(n, func(_, _ int) float64 { return float64(rng.IntN(20) - 15) })
	case 5:
		return Cosines(Cloud(n, 3, 3, 0.3, rng))
	case 6:
		scale := math.Pow(10, float64(rng.IntN(600)-305))
		return Matrix(n, func(_, _ int) float64 { return rng.NormFloat64() * scale })
	case 7:
		return Matrix(n, func(_, _ int) float64 { return rng.NormFloat64() * math.Pow(10, float64(rng.IntN(30)-15)) })
	case 8:
		never, share := []float64{-1e18, -1e18, -1e30}, rng.Float64()*0.6
		return Matrix(n, func(_, _ int) float64 {
			if rng.Float64() < share {
				return never[rng.IntN(2+n%2)]
			}
			return float64(rng.IntN(100)) / []float64{1, 10}[n/2%2]
		})
	}
	offset := []float64{1e6, -1e9, 1e15}[rng.IntN(3)]
	return Matrix(n, func(_, _ int) float64 { return offset + float64(rng.IntN(50)) })
}
