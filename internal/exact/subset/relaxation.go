package subset

import (
	"math"
	"math/bits"
	"slices"
)

// relaxation bounds the tours that begin with a given path, after Held and Karp.
//
// The value of an arc is its weight less a penalty for leaving its tail and one for
// entering its head. A tour leaves and enters each vertex once, so it weighs its value
// and all the penalties. What follows the path is an arc into the unvisited vertices,
// a spanning tree of those, and an arc from one of them to the root. The best of each
// gives a bound under any penalties, and good penalties make it tight.
type relaxation struct {
	w    [][]float64
	root int
	// first and last are the vertices that may follow the root, and precede it.
	first, last uint64
	largest     float64 // the greatest magnitude of a finite weight
	symmetric   bool
	exact       bool // the weights are whole numbers, and their sums are exact

	// penalties has those for leaving each vertex, and then those for entering.
	penalties []float64
	// offset is the sum of the penalties, and a margin for all rounding.
	offset float64
	// links[u*n+v] packs three fields, from high bits to low: the greater value of the two
	// arcs between u and v, in units and rounded up; u; and room for v's place in a list.
	// So the greatest of some links is found without a branch, and says which it is.
	links []int64
	unit  float64
	// These describe what rest last found: the parent of each vertex in the tree, but
	// for the lowest, and the tail of the arc to the root.
	parent   [MaxSearchSize]uint8
	homeward int
}

const (
	vertexBits = 6 // for MaxSearchSize
	// A link has up to linkBits, but for a forbidden one, which outweighs a tree of others.
	linkBits      = 43
	forbiddenLink = -1 << (linkBits + vertexBits + 1)
)

func (r *relaxation) load(w [][]float64) {
	r.w, r.root = w, len(w)-1
	r.first, r.last = r.others(), r.others()
	r.largest, r.symmetric, r.exact = 0, true, true
	for u, row := range w {
		for v, x := range row {
			r.symmetric = r.symmetric && (u == v || x == w[v][u])
			if u != v && !math.IsInf(x, -1) {
				r.largest, r.exact = max(r.largest, math.Abs(x)), r.exact && x == math.Trunc(x)
			}
		}
	}
	r.exact = r.exact && r.largest*float64(len(w)) <= 1<<53
}

// others returns the set of every vertex but the root.
func (r *relaxation) others() uint64 { return 1<<r.root - 1 }

func (r *relaxation) arcValue(u, v int) float64 {
	return r.w[u][v] - r.penalties[u] - r.penalties[len(r.w)+v]
}

// limit turns the value of a tour into a weight that it does not exceed.
func (r *relaxation) limit(value float64) float64 {
	if r.exact {
		return math.Floor(value + r.offset)
	}
	return value + r.offset
}

// reprice brings the links and the offset up to date with the penalties.
func (r *relaxation) reprice() {
	n := len(r.w)
	sum, magnitude := 0.0, max(float64(n)*r.largest, leastMagnitude)
	for _, penalty := range r.penalties {
		sum += penalty
		magnitude += math.Abs(penalty)
	}
	// A bound and the sum of a tour's weights take under 8n operations between them,
	// and each errs by at most 2⁻⁵³ of twice the magnitude.
	r.offset = sum + float64(float64(n)*magnitude*0x1p-49)

	_, exponent := math.Frexp(magnitude)
	r.unit = math.Ldexp(1, exponent-linkBits)
	perUnit, leave, enter := 1/r.unit, r.penalties[:n], r.penalties[n:]
	for u, row := range r.w[:r.root] {
		for v, w := range row[:u] {
			value := w - leave[u] - enter[v]
			if !r.symmetric {
				value = max(value, r.w[v][u]-leave[v]-enter[u])
			}
			link := int64(forbiddenLink)
			if value >= -math.MaxFloat64 {
				link = int64(value*perUnit) + 1
			}
			r.links[u*n+v], r.links[v*n+u] = packLink(link, u), packLink(link, v)
		}
	}
}

func packLink(units int64, from int) int64 { return (units<<vertexBits | int64(from)) << vertexBits }

// leastMagnitude keeps the unit and the margin clear of underflow.
const leastMagnitude = 0x1p-900

// rest bounds the value of a spanning tree of some vertices, by Prim's method, and of
// an arc from one of them to the root.
func (r *relaxation) rest(vertices uint64) float64 {
	var outside [MaxSearchSize]uint8
	var reach [MaxSearchSize]int64 // the best link from the tree to each of those
	count, home := 0, math.Inf(-1)
	for ; vertices != 0; vertices &= vertices - 1 {
		v := bits.TrailingZeros64(vertices)
		outside[count], reach[count] = uint8(v), math.MinInt64
		count++
		if value := r.arcValue(v, r.root); value > home && r.last&(1<<v) != 0 {
			home, r.homeward = value, v
		}
	}
	var tree int64
	for nearest := int64(0); count > 1; {
		links := r.links[int(outside[nearest])*len(r.w):]
		count--
		outside[nearest], reach[nearest] = outside[count], reach[count]
		best := extend(outside[:count], reach[:count], links)
		nearest = best & (MaxSearchSize - 1)
		r.parent[outside[nearest]] = uint8(best>>vertexBits) % MaxSearchSize
		tree += best >> (2 * vertexBits)
	}
	return home + float64(float64(tree)*r.unit)
}

// extend lets the vertices outside a tree reach it by the links of one that has joined.
// It returns the best link of all, with the place of its vertex. Inlined, the loop would
// lose its registers.
//
//go:noinline
func extend(outside []uint8, reach, links []int64) int64 {
	best, reach := int64(math.MinInt64), reach[:len(outside)]
	for i, v := range outside {
		link := max(reach[i], links[v])
		reach[i], best = link, max(best, link|int64(i))
	}
	return best
}

const (
	// The first steps are long, which moves whole clusters. By the last, they have
	// fallen by a factor of about e^shareFall.
	firstShare, shareFall = 2.0, 3.0
	// momentum is how much of its direction a step keeps, which damps the zigzag. Without it,
	// 30 clustered items take twice as long.
	momentum = 0.75
)

// startFrom takes the penalties of a hint.
func (r *relaxation) startFrom(hint Hint) {
	n := len(r.w)
	r.links = slices.Grow(r.links[:0], n*n)[:n*n]
	r.penalties = append(r.penalties[:0], make([]float64, 2*n)...)
	copy(r.penalties, hint.Leave)
	copy(r.penalties[n:], hint.Enter)
	if r.symmetric {
		copy(r.penalties[n:], r.penalties[:n]) // so that both arcs of a pair have one value
	}
}

// ascend tunes the penalties by subgradient steps, for the bound on all tours. Each
// step is a share of what would bring the bound down to the target, a tour's weight.
func (r *relaxation) ascend(steps int, target float64) {
	var room [2][2 * MaxSearchSize]float64
	direction, bestPenalties := room[0][:len(r.penalties)], room[1][:len(r.penalties)]
	copy(bestPenalties, r.penalties)
	best, share, decay := math.Inf(1), firstShare, 1/(1+shareFall/float64(steps))
	for range steps {
		r.reprice()
		start := r.bestStart(r.first)
		value := r.arcValue(r.root, start) + r.rest(r.others())
		if value+r.offset < best {
			best = value + r.offset
			copy(bestPenalties, r.penalties)
		}
		if r.limit(value) <= target || math.IsInf(target, -1) {
			break
		}
		norm := r.steer(direction, start)
		if norm == 0 {
			break
		}
		for i, d := range direction {
			r.penalties[i] += float64(d * share * (best - target) / norm)
		}
		share *= decay
	}
	if !slices.Equal(r.penalties, bestPenalties) {
		copy(r.penalties, bestPenalties)
		r.reprice()
	}
}

// bestStart returns the one of some vertices whose arc from the root has the greatest value.
func (r *relaxation) bestStart(among uint64) int {
	start := bits.TrailingZeros64(among)
	for ; among != 0; among &= among - 1 {
		if v := bits.TrailingZeros64(among); r.arcValue(r.root, v) > r.arcValue(r.root, start) {
			start = v
		}
	}
	return start
}

// steer turns the direction towards the excess degrees of the last tree, which spans
// all but the root. It returns the direction's squared norm, or 0 if there is no excess.
func (r *relaxation) steer(direction []float64, start int) (norm float64) {
	n := len(r.w)
	var degrees [2 * MaxSearchSize]int8 // out, and then in
	count := func(u, v int) {
		degrees[u]++
		degrees[n+v]++
	}
	count(r.root, start)
	count(r.homeward, r.root)
	for v := 1; v < r.root; v++ {
		if u := int(r.parent[v]); r.symmetric || r.arcValue(u, v) >= r.arcValue(v, u) {
			count(u, v)
		} else {
			count(v, u)
		}
	}
	balanced := true
	for v := range n {
		out, in := float64(degrees[v]-1), float64(degrees[n+v]-1)
		if r.symmetric {
			out = (out + in) / 2
			in = out
		}
		balanced = balanced && out == 0 && in == 0
		out, in = out+float64(momentum*direction[v]), in+float64(momentum*direction[n+v])
		direction[v], direction[n+v] = out, in
		norm += float64(out*out) + float64(in*in)
	}
	if balanced {
		return 0
	}
	return norm
}
