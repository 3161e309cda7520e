// Package twins merges identical items, so that a tour can be sought for one of each.
//
// Twins have the heaviest weight of all between them, and the same weights to
// everything else, as identical rows of a table have. Where there are many, they
// fill each other's candidates, and a search hardly sees past them. Under the
// triangle inequality some best tour visits twins together. Without it that is
// still a good start.
//
// Twins are found from a sample of their weights, in O(n) weights in all. A
// mistake can only give a poorer start, since no bound rests on the merging.
package twins

import (
	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const (
	// partnersTried is how many candidates of a vertex are looked at. If it has
	// twins they come first, and a few are enough to connect them all.
	partnersTried = 3
	// probes is the number of other vertices to which twins must have equal weights.
	// Checking them costs about what listing the candidates did.
	probes = 16
)

// Classes is a partition of a grid's vertices into twins.
type Classes struct {
	grid    *grid.Grid
	members [][]weight.Vertex
	// Required holds the required edges, between classes. Their ends have no twins.
	Required []weight.Pair
}

// Find returns the classes that show among each vertex's candidates. It reports
// false if it was stopped.
func Find(g *grid.Grid, required []weight.Pair, partners [][]weight.Vertex, stop func() bool) (c Classes, finished bool) {
	links, sets := tour.NewLinks(g.Size, required), disjoint.New[weight.Vertex](g.Size)
	for _, pair := range heaviestPairs(g, partners, stop) {
		if stop() {
			break
		}
		u, v := pair[0], pair[1]
		if links.Degree(u)+links.Degree(v) == 0 && sets.Find(u) != sets.Find(v) && lookAlike(g, u, v) {
			sets.Union(u, v)
		}
	}
	if stop() {
		return Classes{}, false
	}
	return newClasses(g, required, sets), true
}

// heaviestPairs returns the candidate edges that have the greatest weight.
func heaviestPairs(g *grid.Grid, partners [][]weight.Vertex, stop func() bool) (pairs []weight.Pair) {
	var heaviest grid.Weight
	for u := weight.Vertex(0); int(u) < len(partners) && !stop(); u++ {
		for _, v := range partners[u][:min(len(partners[u]), partnersTried)] {
			w := g.At(u, v)
			if w > heaviest {
				heaviest, pairs = w, pairs[:0]
			}
			if w == heaviest {
				pairs = append(pairs, weight.Pair{u, v})
			}
		}
	}
	return pairs
}

func lookAlike(g *grid.Grid, u, v weight.Vertex) bool {
	for i := range probes {
		probe := weight.Vertex(i * g.Size / probes)
		if probe != u && probe != v && g.At(u, probe) != g.At(v, probe) {
			return false
		}
	}
	return true
}

func newClasses(g *grid.Grid, required []weight.Pair, sets disjoint.Sets[weight.Vertex]) Classes {
	c := Classes{grid: g}
	classOf := make([]weight.Vertex, g.Size) // at the roots of the sets
	room := make([]weight.Vertex, g.Size)
	for v := range weight.Vertex(g.Size) {
		if sets.Find(v) == v {
			classOf[v] = weight.Vertex(len(c.members))
			c.members = append(c.members, room[:0])
			room = room[sets.Size(v):]
		}
	}
	for v := range weight.Vertex(g.Size) {
		class := classOf[sets.Find(v)]
		c.members[class] = append(c.members[class], v)
	}
	for _, pair := range required {
		c.Required = append(c.Required, weight.Pair{classOf[pair[0]], classOf[pair[1]]})
	}
	return c
}

// Count returns the number of classes.
func (c Classes) Count() int { return len(c.members) }

// Firsts returns a vertex of each class.
func (c Classes) Firsts() []weight.Vertex {
	firsts := make([]weight.Vertex, len(c.members))
	for class, members := range c.members {
		firsts[class] = members[0]
	}
	return firsts
}

// Merged returns a grid with one vertex for each class. It takes O(Count²) weights.
func (c Classes) Merged(team parallel.Team) (*grid.Grid, error) {
	between := func(i, j int) float64 { return float64(c.grid.At(c.members[i][0], c.members[j][0])) }
	weights, err := weight.FromFunc(c.Count(), between, weight.Maximise, team)
	if err != nil {
		return nil, err
	}
	return grid.New(weights, grid.Purpose{Terms: int64(c.Count())}, team.Stop)
}

// Expand turns a tour of the classes into one of all the vertices.
func (c Classes) Expand(classes []weight.Vertex) []weight.Vertex {
	order := make([]weight.Vertex, 0, c.grid.Size)
	for _, class := range classes {
		order = append(order, c.members[class]...)
	}
	return order
}
