package maxtsp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// promisedRatio is for ε = 1/13, on a tour of n vertices.
func promisedRatio(a Algorithm, n int) float64 {
	return map[Algorithm]float64{ChenWang: 251.0 * 12 / (331*13 - 320), Serdyukov: 0.75, HassinRubinstein: 25.0 * 12 / (33*13 - 32)}[a] * float64(n-n%2) / float64(n)
}

func TestRatioAgainstTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 1200 {
		n, algorithm := 3+rng.IntN(10), Algorithm(trial%3)
		v := closedTour(family.Small(n, rng))
		least, heaviest := 0.0, math.Inf(-1)
		for i := range n {
			for _, w := range v.w[i][:i] {
				least, heaviest = min(least, w), max(heaviest, w)
			}
		}
		ratio, terms, fixedEnds := promisedRatio(algorithm, n), n, 0
		switch trial / 3 % 5 {
		case 1:
			v.latency, v.start, ratio, terms = true, 0, ratio/2, n*(n-1)/2
		case 2, 3, 4:
			fixedEnds = trial/3%5 - 2
			v.path, v.start, v.end, ratio, terms = true, min(fixedEnds, 1)-1, fixedEnds/2*2-1, promisedRatio(algorithm, n+1), n-1
		}
		best, err := Solve(v.w, nil, v.options()...)
		require.NoError(t, err)
		r, err := Solve(v.w, rng, append(v.options(), PaperOnly(), WithAlgorithm(algorithm))...)
		require.NoError(t, err)
		label := fmt.Sprintf("trial %d: %+v", trial, v)
		v.requireValid(t, r, label)
		shift, lost := float64(terms)*least, []float64{0, 2, 3}[fixedEnds]*(heaviest-least)
		require.GreaterOrEqual(t, r.Weight-shift, ratio*(best.Weight-shift)-lost, label)
		require.True(t, r.Guaranteed || fixedEnds > 0 || least < -1e6*math.Abs(heaviest), label)
	}
}

func TestRatioAgainstUOnLargeCovers(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for name, sizes := range map[string][]int{"triangles": {3}, "4-cycles": {4}, "mixed": {3, 4, 4, 5, 6, 7, 14}} {
		for trial := range 12 {
			n, algorithm := 360+trial%2, Algorithm(trial%3)
			w := family.Cliques(n, sizes, rng)
			if trial >= 6 {
				// Nearly even weights make the matching between cycles matter most.
				w = family.Matrix(n, func(i, j int) float64 { return 1000 + math.Floor(w[i][j]/50_000) })
			}
			r, err := Solve(w, rng, PaperOnly(), WithAlgorithm(algorithm))
			require.NoError(t, err)
			label := fmt.Sprint(name, trial)
			closedTour(w).requireValid(t, r, label)
			p := r.Paper
			require.True(t, p.Complete && r.Guaranteed, label)
			require.Equal(t, max(p.T1, p.T2, p.T3), r.Weight, label)
			require.GreaterOrEqual(t, r.Weight, promisedRatio(algorithm, n)*r.UpperBound, label)
			require.LessOrEqual(t, r.UpperBound, min(p.CycleCover, 2*p.Matching*float64(n)/float64(n-n%2)), label)
			require.GreaterOrEqual(t, 80*p.CrossKept, 11*p.CrossMatching*map[bool]float64{true: 1, false: 10.0 / 11}[algorithm == ChenWang], label)
		}
	}
}

func TestDefaultIsNeverLighterThanThePaper(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 150 {
		w := family.Small(17+rng.IntN(60), rng)
		paper, err := Solve(w, rand.NewPCG(uint64(trial), 0), PaperOnly())
		require.NoError(t, err)
		r, err := Solve(w, rand.NewPCG(uint64(trial), 0), WithEffort(0))
		require.NoError(t, err)
		closedTour(w).requireValid(t, r, fmt.Sprint(trial))
		require.Equal(t, paper.Paper, r.Paper, trial)
		require.GreaterOrEqual(t, r.Weight, paper.Weight, trial)
		require.LessOrEqual(t, r.UpperBound, paper.UpperBound+closedTour(w).noise(r.Tour), trial)
	}
}
