package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
)

// setOf returns the set whose members are the bits of the mask.
func setOf(mask int) Set {
	var members []Position
	for p := Position(0); mask>>p != 0; p++ {
		if mask>>p&1 == 1 {
			members = append(members, p)
		}
	}
	return NewSet(members)
}

// leastOverTours returns the least left side of the cut over all tours of n
// positions, by dynamic programming over subsets.
func leastOverTours(c Cut, n int) int {
	cost := make([][]int, n)
	for u := range cost {
		for v := range n {
			cost[u] = append(cost[u], coefficient(c, Position(u), Position(v)))
		}
	}
	// A path starts at the last position, visits a subset of the others, and ends in it.
	start := n - 1
	paths := slices.Repeat([]int{math.MaxInt32 / 2}, start<<start)
	for v := range start {
		paths[start<<v+v] = cost[start][v]
	}
	for visited := range 1 << start {
		for u := range start {
			for v := range start {
				if visited>>u&1 == 1 && visited>>v&1 == 0 {
					longer := &paths[(visited|1<<v)*start+v]
					*longer = min(*longer, paths[visited*start+u]+cost[u][v])
				}
			}
		}
	}
	least := math.MaxInt32
	for v, length := range paths[len(paths)-start:] {
		least = min(least, length+cost[v][start])
	}
	return least
}

// weights is a point as a map from pairs, the lower position first.
type weights map[[2]Position]float64

func (w weights) add(u, v Position, x float64) { w[[2]Position{min(u, v), max(u, v)}] += x }

func (w weights) addCycle(cycle []Position, x float64) {
	for i, u := range cycle {
		w.add(u, cycle[(i+1)%len(cycle)], x)
	}
}

func (w weights) edges() []Edge {
	var edges []Edge
	for pair, x := range w {
		edges = append(edges, Edge{pair[0], pair[1], x})
	}
	slices.SortFunc(edges, func(a, b Edge) int { return compareIntervals(Interval{a.U, a.V}, Interval{b.U, b.V}) })
	return edges
}

// nearOrder returns the positions in order, but for a few reversed stretches.
func nearOrder(n, reversals int, rng *rand.Rand) []Position {
	order := make([]Position, n)
	for p := range order {
		order[p] = Position(p)
	}
	for range reversals {
		from := rng.IntN(n)
		slices.Reverse(order[from:min(n, from+2+rng.IntN(12))])
	}
	return order
}

// addCover adds a cover by cycles of the order.
func (w weights) addCover(order []Position, x float64, rng *rand.Rand) {
	for len(order) > 0 {
		length := 3 + rng.IntN(len(order))
		if length > len(order)-3 {
			length = len(order)
		}
		w.addCycle(order[:length], x)
		order = order[length:]
	}
}

// addPrism adds two odd cycles of halves, joined by paths of ones. That
// satisfies the subtour cuts, and violates a blossom by 1.
func (w weights) addPrism(order []Position, x float64, rng *rand.Rand) {
	paths := 3 + 2*rng.IntN(min(3, (len(order)-2)/4))
	var top, bottom []Position
	for left := paths; left > 0; left-- {
		length := len(order)
		if left > 1 {
			length = 2 + rng.IntN(len(order)/left-1)
		}
		for i := 1; i < length; i++ {
			w.add(order[i-1], order[i], x)
		}
		top = append(top, order[0])
		bottom = append(bottom, order[length-1])
		order = order[length:]
	}
	w.addCycle(top, x/2)
	w.addCycle(bottom, x/2)
}

// randomEdges returns a mixture of tours, prisms and, if asked, cycle covers, on n ≥ 6 positions.
func randomEdges(n int, covers bool, rng *rand.Rand) []Edge {
	w := weights{}
	for left := 1.0; left > 0; {
		x := min(left, float64(1+rng.IntN(8))/8)
		left -= x
		order := nearOrder(n, rng.IntN(2+n/8), rng)
		switch kind := rng.IntN(4); {
		case kind == 0:
			w.addCycle(order, x)
		case kind == 1 && covers:
			w.addCover(order, x, rng)
		default:
			w.addPrism(order, x, rng)
		}
	}
	return w.edges()
}

// plainSlack evaluates a cut edge by edge.
func plainSlack(c Cut, edges []Edge) float64 {
	slack := -float64(c.RHS)
	for _, e := range edges {
		slack += e.X * float64(coefficient(c, e.U, e.V))
	}
	return slack
}

// coefficient returns the number of the cut's sets that the edge uv crosses.
func coefficient(c Cut, u, v Position) (crossed int) {
	for _, s := range c.Sets {
		if s.Contains(u) != s.Contains(v) {
			crossed++
		}
	}
	return crossed
}
