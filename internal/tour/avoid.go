package tour

import (
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// Avoid returns a tour with fewer shunned edges, if it can, and the same required
// ones. It needs no grid, and turns no stretch round, so it suits directed weights.
//
// It cuts a shunned edge and two random ones, and has the two stretches between
// them change places, unless that adds to the shunned edges. If the trouble has only
// moved, the next try starts from there. It gives up after a few times n² tries.
func Avoid(order []weight.Vertex, required Links, shunned func(u, v weight.Vertex) bool) []weight.Vertex {
	const (
		// Each pair of cuts is drawn many times in so many passes, and the most tries take
		// a fraction of a second.
		passes, mostTries = 16, 1 << 23
		movedPerTry       = 256 // vertices, which take about as long as a try's six weights
	)
	order = slices.Clone(order)
	n := len(order)
	tries := min(passes*int64(n)*int64(n), mostTries)
	rng := rand.New(rand.NewPCG(0, 0))
	// Edge i leads from place i to the next.
	head := func(i int) weight.Vertex { return order[(i+1)%n] }
	fixed := func(i int) bool { return required.Has(order[i], head(i)) }
	// cost is 1 if the edge from the tail of edge i to the head of edge j is shunned.
	cost := func(i, j int) int {
		if shunned(order[i], head(j)) {
			return 1
		}
		return 0
	}
	for i, clean := 0, 0; clean < n && tries > 0; tries-- {
		if fixed(i) || cost(i, i) == 0 {
			i = (i + 1) % n
			clean++
			continue
		}
		clean = 0
		cuts := []int{i, rng.IntN(n), rng.IntN(n)}
		slices.Sort(cuts)
		a, b, c := cuts[0], cuts[1], cuts[2]
		if a == b || b == c || slices.ContainsFunc(cuts, fixed) {
			continue
		}
		if cost(a, b)+cost(b, c)+cost(c, a) > cost(a, a)+cost(b, b)+cost(c, c) {
			continue
		}
		rotate(order[a+1:c+1], b-a)
		tries -= int64((c - a) / movedPerTry)
		for _, joint := range [3]int{a, a + c - b, c} {
			if cost(joint, joint) == 1 {
				i = joint
			}
		}
	}
	return order
}

// rotate moves the first count vertices of a stretch to its end.
func rotate(stretch []weight.Vertex, count int) {
	slices.Reverse(stretch[:count])
	slices.Reverse(stretch[count:])
	slices.Reverse(stretch)
}
