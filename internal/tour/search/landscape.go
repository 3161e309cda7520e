package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	// fraction is the binary places that costs keep of the penalties.
	fraction = 4
	// fixedCost is the cost of a required edge: removing it never pays.
	fixedCost = -1 << 61
)

// style is how a searcher spends its work. Long chains of long steps suit
// weights with no structure, and short ones on many candidates suit ties.
type style struct {
	stepSize int // the most edges that one step of a chain replaces
	steps    int // the most in a chain
	breadth  int // the candidates of a vertex
	// reach is how far along the tour from a chain's edges its first bridge may stand.
	reach int32
}

func styleOf(lane int) style {
	return [...]style{{3, 30, 6, nearReach}, {5, 15, 5, nearReach}, {3, 1, 12, 1000}, {4, 20, 6, nearReach}}[lane%4]
}

type candidate struct {
	to   weight.Vertex
	cost int64
}

// landscape is a problem as searchers of one style see it.
type landscape struct {
	style
	grid       *grid.Grid
	required   tour.Links
	penalties  []int64
	candidates []candidate // by vertex, cheapest first
	firstOf    []int32
	cheapest   []int64 // the least cost among each vertex's candidates
}

func newLandscape(p Problem, s style) *landscape {
	n := p.Grid.Size
	l := &landscape{style: s, grid: p.Grid, required: p.Required, penalties: make([]int64, n), firstOf: make([]int32, n+1), cheapest: make([]int64, n)}
	for v, penalty := range p.Penalties {
		l.penalties[v] = int64(math.Round(penalty * (1 << fraction)))
	}
	for u, partners := range p.Candidates {
		for _, v := range partners[:min(len(partners), s.breadth)] {
			l.candidates = append(l.candidates, candidate{v, l.cost(weight.Vertex(u), v)})
		}
		l.firstOf[u+1] = int32(len(l.candidates))
		own := l.candidatesOf(weight.Vertex(u))
		slices.SortFunc(own, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
		if len(own) > 0 {
			l.cheapest[u] = own[0].cost
		}
	}
	return l
}

func (l *landscape) cost(u, v weight.Vertex) int64 {
	return l.penalties[u] + l.penalties[v] - int64(l.grid.At(u, v))<<fraction
}

func (l *landscape) candidatesOf(v weight.Vertex) []candidate {
	return l.candidates[l.firstOf[v]:l.firstOf[v+1]]
}
