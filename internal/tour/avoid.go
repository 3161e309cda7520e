package tour

import (
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// Avoid returns a tour with fewer shunned edges, if it can, and the same required
// ones. It needs no grid.
//
// It is Pósa's rotation: a shunned edge a–b and another c–d become a–c and b–d,
// where a–c is not shunned. If b–d is, the trouble has moved, and the next
// rotation starts from there. It gives up after a few times n² look-ups, or on a
// large tour a fraction of a second's worth.
func Avoid(order []weight.Vertex, required Links, shunned func(u, v weight.Vertex) bool) []weight.Vertex {
	const passes, mostLookUps = 8, 1 << 26
	order = slices.Clone(order)
	n := len(order)
	lookUps := min(passes*int64(n)*int64(n), mostLookUps)
	rng := rand.New(rand.NewPCG(0, 0))
	edge := func(i int) (u, v weight.Vertex) { return order[i], order[(i+1)%n] }
	for i, clean := 0, 0; clean < n && lookUps > 0; lookUps-- {
		a, b := edge(i)
		if !shunned(a, b) || required.Has(a, b) {
			i, clean = (i+1)%n, clean+1
			continue
		}
		clean = 0
		j := rng.IntN(n)
		c, d := edge(j)
		if c == a || c == b || d == a || required.Has(c, d) || shunned(a, c) && shunned(b, d) {
			continue
		}
		slices.Reverse(order[min(i, j)+1 : max(i, j)+1])
		lookUps -= int64(max(i-j, j-i) / 64)
		// The new edges are at i and j, and at most one of them is shunned.
		if !shunned(edge(i)) {
			i = j
		}
	}
	return order
}
