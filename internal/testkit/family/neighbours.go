package family

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Neighbours lists a nearest-neighbour similarity graph: each of n points names
// its k nearest, so a pair may be listed twice. The points are spread evenly
// through a cube, and numbered at random.
func Neighbours(n, k int, rng *rand.Rand, add func(from, to int, similarity float64)) {
	side := max(1, int(math.Cbrt(float64(n)/float64(k))))
	points, cells := make([][3]float64, n), map[[3]int][]int{}
	cellOf := func(p [3]float64) [3]int { return [3]int{int(p[0]), int(p[1]), int(p[2])} }
	for i := range points {
		points[i] = [3]float64{float64(side) * rng.Float64(), float64(side) * rng.Float64(), float64(side) * rng.Float64()}
		cells[cellOf(points[i])] = append(cells[cellOf(points[i])], i)
	}
	type neighbour struct {
		index    int
		distance float64 // squared
	}
	var near []neighbour
	for i, p := range points {
		near = near[:0]
		for offset := range 27 {
			cell := cellOf(p)
			for _, j := range cells[[3]int{cell[0] + offset%3 - 1, cell[1] + offset/3%3 - 1, cell[2] + offset/9 - 1}] {
				x, y, z := p[0]-points[j][0], p[1]-points[j][1], p[2]-points[j][2]
				if distance := x*x + y*y + z*z; j != i && distance < 1 {
					near = append(near, neighbour{j, distance})
				}
			}
		}
		slices.SortFunc(near, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
		for _, other := range near[:min(k, len(near))] {
			add(i, other.index, math.Exp(-2*other.distance))
		}
	}
}
