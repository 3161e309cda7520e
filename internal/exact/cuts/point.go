package cuts

import "math"

// An Edge of the support has the value X, which rounding may put just outside [0, 1].
type Edge struct {
	U, V Position
	X    float64
}

// A Point is a solution of the linear programme, in which the edges at each
// position sum to 2. Only Load changes it, so goroutines may share it.
//
// Most of its weight is on steps, the edges from a position to the next, so
// those are kept as running sums. The other edges are chords.
type Point struct {
	n       int
	support *graph    // node v is position v
	steps   []float64 // steps[p] is the weight of the steps between positions 0 and p
	degrees []float64 // degrees[p] is the sum of the degrees of the positions below p
	chords  []Edge    // with U < V, in order of U
	chordAt []int32   // chordAt[p] is the index of the first chord with U ≥ p
	memory  scratch
}

// NewPoint returns a point on n positions, which has yet to be loaded.
func NewPoint(n int) *Point {
	return &Point{n: n, steps: make([]float64, n+1), degrees: make([]float64, n+1), chordAt: make([]int32, n+1)}
}

// Load gives the point its edges, of which no two may have the same ends, and
// returns it. It ignores those with X about 0, and takes O(n + m) time.
func (p *Point) Load(edges []Edge) *Point {
	m, n := &p.memory, p.n
	m.reset()
	support := m.edges.Room(len(edges))
	for _, e := range edges {
		if e.X > tolerance {
			support = append(support, edge{node(e.U), node(e.V), min(e.X, 1)})
		}
	}
	members, intervals := m.sets.Take(n), m.intervals.Take(n)
	for v := range Position(n) {
		intervals[v] = Interval{v, v + 1}
		members[v] = intervals[v : v+1]
	}
	p.support, p.chords = m.newGraph(support, members), p.chords[:0]
	for u := range node(n) {
		var step, degree float64
		for _, a := range p.support.arcs[u] {
			degree += a.x
			if a.to == u+1 {
				step += a.x
			} else if a.to > u {
				p.chords = append(p.chords, Edge{Position(u), Position(a.to), a.x})
			}
		}
		p.steps[u+1] = p.steps[u] + step
		p.degrees[u+1] = p.degrees[u] + degree
		p.chordAt[u+1] = int32(len(p.chords))
	}
	return p
}

// Size returns the number of positions.
func (p *Point) Size() int { return p.n }

// Boundary returns x(δ(S)): the degrees in S, less twice the weight inside it.
// It visits only the chords that start in S.
func (p *Point) Boundary(s Set) float64 {
	var degrees, inside float64
	for i, in := range s {
		degrees += p.degrees[in.To] - p.degrees[in.From]
		inside += p.steps[in.To-1] - p.steps[in.From]
		for _, chord := range p.chords[p.chordAt[in.From]:p.chordAt[in.To]] {
			if chord.V < in.To || s[i+1:].Contains(chord.V) {
				inside += chord.X
			}
		}
	}
	return degrees - 2*inside
}

// Slack returns the cut's left side less its right side, which is negative if
// the point violates it.
func (p *Point) Slack(c Cut) float64 {
	slack := -float64(c.RHS)
	for _, s := range c.Sets {
		slack += p.Boundary(s)
	}
	return slack
}

// seed differs from point to point, so that results repeat and yet each is searched differently.
func (p *Point) seed() (uint64, uint64) { return math.Float64bits(p.steps[p.n]), uint64(len(p.chords)) }
