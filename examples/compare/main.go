// Compare sets the three approximation algorithms against the exact optimum.
package main

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp"
)

// grouped returns weights that are heavy within groups of four, so that the
// cycle cover falls apart and the algorithms have work to do.
func grouped(n int, rng *rand.Rand) [][]float64 {
	w := make([][]float64, n)
	for i := range w {
		w[i] = make([]float64, n)
		for j := range i {
			if w[i][j] = float64(rng.IntN(70)); i/4 == j/4 {
				w[i][j] = float64(60 + rng.IntN(40))
			}
			w[j][i] = w[i][j]
		}
	}
	return w
}

func main() {
	const trials = 200
	algorithms := []struct {
		name       string
		id         maxtsp.Algorithm
		worst, sum float64
	}{
		{"Serdyukov", maxtsp.Serdyukov, 1, 0},
		{"Hassin and Rubinstein", maxtsp.HassinRubinstein, 1, 0},
		{"Chen and Wang", maxtsp.ChenWang, 1, 0},
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range trials {
		weights := grouped(16, rng)
		optimum, err := maxtsp.Solve(weights, nil) // exact at this size
		if err != nil {
			log.Fatal(err)
		}
		for i := range algorithms {
			a := &algorithms[i]
			result, err := maxtsp.Solve(weights, rng, maxtsp.PaperOnly(), maxtsp.WithAlgorithm(a.id))
			if err != nil {
				log.Fatal(err)
			}
			a.worst, a.sum = min(a.worst, result.Weight/optimum.Weight), a.sum+result.Weight/optimum.Weight
		}
	}
	fmt.Printf("%-22s %6s %6s\n", "share of the optimum", "worst", "mean")
	for _, a := range algorithms {
		fmt.Printf("%-22s %6.3f %6.3f\n", a.name, a.worst, a.sum/trials)
	}
}
