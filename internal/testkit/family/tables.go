package family

import (
	"math"
	"math/rand/v2"
	"slices"
)

// table returns n rows of zeros that share one allocation.
func table[T float32 | float64](n, columns int) [][]T {
	return slices.Collect(slices.Chunk(make([]T, n*columns), columns))
}

// Embeddings returns rows round n/100 standard normal centres, with noise of
// deviation 0.7.
func Embeddings(n, dims int, rng *rand.Rand) [][]float32 {
	const perCentre, noise = 100, 0.7
	centres := table[float64](max(1, n/perCentre), dims)
	for _, centre := range centres {
		for axis := range centre {
			centre[axis] = rng.NormFloat64()
		}
	}
	rows := table[float32](n, dims)
	for _, row := range rows {
		for axis, x := range centres[rng.IntN(len(centres))] {
			row[axis] = float32(x + noise*rng.NormFloat64())
		}
	}
	return rows
}

// Markers returns shuffled genetic markers, each with a 0 or a 1 for every
// individual, or now and then NaN. Neighbours on a chromosome differ in a few.
func Markers(n, individuals int, rng *rand.Rand) [][]float64 {
	const perChromosome, crossover, missing = 100, 0.02, 0.03
	rows, genotype := table[float64](n, individuals), make([]float64, individuals)
	for place, marker := range rng.Perm(n) {
		change := crossover
		if place%perChromosome == 0 {
			change = 0.5
		}
		for i := range genotype {
			if rng.Float64() < change {
				genotype[i] = 1 - genotype[i]
			}
			rows[marker][i] = genotype[i]
			if rng.Float64() < missing {
				rows[marker][i] = math.NaN()
			}
		}
	}
	return rows
}

// Integers returns a table of independent integers from 0 to limit−1: points in
// a square if it has two columns, or directed weights if it has n.
func Integers(n, columns, limit int, rng *rand.Rand) [][]float64 {
	rows := table[float64](n, columns)
	for _, row := range rows {
		for i := range row {
			row[i] = float64(rng.IntN(limit))
		}
	}
	return rows
}
