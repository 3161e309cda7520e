package lp

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// twoMatching returns the relaxation of the cycle covers of a random graph: a
// ring of n vertices, each with two more edges to vertices at most span ahead.
func twoMatching(r *rand.Rand, n, span int, cost func(*rand.Rand) float64) *model {
	m := &model{rows: make([]Row, n)}
	for u := range n {
		m.rows[u].Lower, m.rows[u].Upper = 2, 2
		for _, step := range []int{1, 2 + r.IntN(span), 2 + r.IntN(span)} {
			entry := Entry{int32(len(m.columns)), 1}
			m.columns = append(m.columns, Column{Cost: cost(r), Upper: 1})
			for _, end := range []int{u, (u + step) % n} {
				m.rows[end].Entries = append(m.rows[end].Entries, entry)
			}
		}
	}
	return m
}

func BenchmarkTwoMatching(b *testing.B) {
	for _, n := range []int{1000, 20_000} {
		for _, span := range []int{10, n / 2} {
			b.Run(fmt.Sprintf("n=%d/span=%d", n, span), func(b *testing.B) {
				m := twoMatching(rand.New(rand.NewPCG(1, 1)), n, span, (*rand.Rand).NormFloat64)
				var p *LP
				for b.Loop() {
					p = m.build()
					require.Equal(b, Optimal, p.Solve(Limits{}))
				}
				b.ReportMetric(float64(p.Iterations()), "pivots")
				b.ReportMetric(float64(p.Work()), "work")
			})
		}
	}
}
