package lp

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// subtourRow returns x(E(S)) ≤ |S| − 1 for the set S with these degree rows.
func subtourRow(degrees []Row) Row {
	row := Row{Lower: math.Inf(-1), Upper: float64(len(degrees) - 1)}
	seen := make(map[int32]bool)
	for _, degree := range degrees {
		for _, e := range degree.Entries {
			if seen[e.Index] {
				row.Entries = append(row.Entries, e)
			}
			seen[e.Index] = true
		}
	}
	return row
}

func TestRoundsOfCutsAndBranches(t *testing.T) {
	const n, rounds, cutsPerRound = 300, 6, 80
	for seed, cost := range costKinds {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		m := twoMatching(r, n, 4, cost)
		p := m.build()
		for range rounds {
			for range cutsPerRound {
				first := r.IntN(n - 40)
				m.rows = append(m.rows, subtourRow(m.rows[first:first+3+r.IntN(37)]))
			}
			p.AddRows(m.rows[p.NumRows():])
			// The ring stays feasible, since its edges are every third column.
			j := 3 * r.IntN(n)
			m.columns[j].Lower = 1
			p.SetColumnBounds(j, 1, 1)
			require.Equal(t, Optimal, p.Solve(Limits{}))
			m.certify(t, p, Optimal)
		}
	}
}

func TestSolveRecoversFromSpoiltFactors(t *testing.T) {
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 0))
		m := twoMatching(r, 100, 6, (*rand.Rand).NormFloat64)
		p := m.build()
		require.Equal(t, Limit, p.Solve(Limits{Iterations: 20 + int(seed)}))
		for i := range p.factors.upperRows.pool {
			p.factors.upperRows.pool[i].value *= 1 + r.Float64()/10
		}
		m.certify(t, p, p.Solve(Limits{}))
	}
}

// A matrix whose entries span twelve orders of magnitude may defeat the method.
// It must still end, with duals of the right signs.
func TestBadlyScaledProgrammesEnd(t *testing.T) {
	const cases = 300
	ended := map[Status]int{}
	for seed := range uint64(cases) {
		g := newGenerator(seed, 30, 40)
		for _, row := range g.rows {
			for k := range row.Entries {
				row.Entries[k].Value *= float32(math.Pow(10, 12*g.Float64()-6))
			}
		}
		p := g.build()
		status := p.Solve(Limits{})
		ended[status]++
		require.False(t, math.IsNaN(g.bound(t, p.Duals(), 1)))
		if status == Infeasible {
			g.certify(t, p, status)
		}
	}
	require.Less(t, ended[Limit], cases/4)
}
