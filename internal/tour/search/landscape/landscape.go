// Package landscape is a problem as the stages of the search see it: the cost
// of any edge, and a few candidate edges at each vertex.
//
// The cost of an edge is the penalties of its ends less its weight, and the
// search minimises it. That ranks tours as their weights do. Unlike the weight
// it is small on most good edges, which is what lets the gain so far prune
// a move. Costs are integers, so no rounding can make a move seem to gain.
//
// A landscape numbers its vertices along a first tour. Vertices that a move
// touches together then mostly lie together in memory.
package landscape

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Vertex is a vertex in a landscape's own numbering.
type Vertex = weight.Vertex

// Cost is in units of a grid step divided by Scale.
type Cost int64

const (
	// Scale is the cost of one step of the grid. It keeps four binary places of
	// the penalties, which is what the grid leaves room for.
	Scale = 16
	// Fixed is the cost of a required edge in a tour: removing it never pays.
	Fixed Cost = -1 << 61
	// CopiesPerWork is how many vertices are copied in the time of a unit of work.
	CopiesPerWork = 8
)

// Candidate is an edge that a move may add at some vertex.
type Candidate struct {
	To   Vertex
	Cost Cost
}

// Problem is an instance and what guides the search on it.
type Problem struct {
	Grid     *grid.Grid
	Required tour.Links
	// Penalties are in the grid's units. Nil stands for zeros.
	Penalties []float64
	// Candidates are the partners of each vertex, the most promising first.
	Candidates [][]Vertex
}

// Landscape does not change once it is made, so goroutines may share it.
type Landscape struct {
	// Cheapest is the least cost among each vertex's candidates. Moves take it
	// for a lower bound on all edges there, to save asking for a weight.
	Cheapest []Cost

	// horizon is a cost below which all the edges at a vertex are taken to be
	// candidates.
	horizon []Cost

	grid       *grid.Grid
	original   []Vertex // the grid's number for each vertex
	penalties  []Cost
	candidates []Candidate
	spans      []span // of each vertex in candidates
	required   tour.Links
	firstCosts []Cost // of the edge from each vertex to the next
}

type span struct{ from, to int32 }

// New returns the landscape whose vertex i is order[i], or nil if the team was
// stopped. The order must have the required edges. It takes one weight for each
// candidate.
func New(p Problem, order []Vertex, team parallel.Team) *Landscape {
	l := allocate(p.Grid, order)
	number := Inverse(order)
	var total int32
	for i, v := range order {
		if p.Penalties != nil {
			l.penalties[i] = Cost(math.Round(p.Penalties[v] * Scale))
		}
		l.spans[i] = span{total, total}
		total += int32(min(len(p.Candidates[v]), candidates.Wide))
		if p.Required.Has(v, order[(i+1)%len(order)]) {
			l.required.Add(Vertex(i), l.next(Vertex(i)))
		}
	}
	l.candidates = make([]Candidate, total)
	finished := team.For(len(order), p.Grid.Grain(), func(_, from, to int) {
		for u := Vertex(from); u < Vertex(to); u++ {
			partners := p.Candidates[order[u]]
			for _, v := range partners[:min(len(partners), candidates.Wide)] {
				l.addCandidate(u, Candidate{number[v], l.weigh(u, number[v])})
			}
			l.sortCandidates(u)
			l.firstCosts[u] = l.weigh(u, l.next(u))
		}
	})
	if !finished {
		return nil
	}
	return l
}

func allocate(g *grid.Grid, original []Vertex) *Landscape {
	n := len(original)
	return &Landscape{
		Cheapest: make([]Cost, n), horizon: make([]Cost, n), grid: g, original: original, penalties: make([]Cost, n),
		spans: make([]span, n), required: tour.NewLinks(n, nil), firstCosts: make([]Cost, n),
	}
}

// Inverse returns the place of each vertex in an order.
func Inverse(order []Vertex) []Vertex {
	place := make([]Vertex, len(order))
	for i, v := range order {
		place[v] = Vertex(i)
	}
	return place
}

// addCandidate leaves out an edge that no move could add.
func (l *Landscape) addCandidate(u Vertex, c Candidate) {
	if c.To == u || l.required.Has(u, c.To) || l.required.Full(c.To) {
		return
	}
	l.candidates[l.spans[u].to] = c
	l.spans[u].to++
}

// sortCandidates puts the narrow ones in the order in which to try them, and notes
// the cheapest and the horizon. Candidates are not chosen by cost alone, so the
// horizon leaves out the costliest third.
func (l *Landscape) sortCandidates(u Vertex) {
	byCost := func(a, b Candidate) int { return cmp.Compare(a.Cost, b.Cost) }
	slices.SortFunc(l.Candidates(u, candidates.Narrow), byCost)
	var room [candidates.Wide]Cost
	costs := room[:0]
	for _, c := range l.Candidates(u, candidates.Wide) {
		costs = append(costs, c.Cost)
	}
	slices.Sort(costs)
	if len(costs) > 0 {
		l.Cheapest[u], l.horizon[u] = costs[0], costs[len(costs)*2/3]
	}
}

// Size returns the number of vertices.
func (l *Landscape) Size() int { return len(l.original) }

// CountFree returns the number of vertices with an edge that is not required.
func (l *Landscape) CountFree() (count int) {
	for v := range Vertex(l.Size()) {
		if !l.required.Full(v) {
			count++
		}
	}
	return count
}

// Candidates returns the most promising edges at v, up to the given breadth.
func (l *Landscape) Candidates(v Vertex, breadth int32) []Candidate {
	s := l.spans[v]
	return l.candidates[s.from:min(s.to, s.from+breadth)]
}

// Required returns the edges that every tour must have.
func (l *Landscape) Required() tour.Links { return l.required }

// Costly reports whether one weight may take long enough to hold up a stop.
func (l *Landscape) Costly() bool { return l.grid.Weights.Costly() }

// next returns the vertex after v in the first tour.
func (l *Landscape) next(v Vertex) Vertex { return (v + 1) % Vertex(l.Size()) }

// weigh asks the grid for the cost of an edge.
func (l *Landscape) weigh(u, v Vertex) Cost {
	return l.penalties[u] + l.penalties[v] - Cost(l.grid.At(l.original[u], l.original[v]))*Scale
}
