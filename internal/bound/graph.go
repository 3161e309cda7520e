package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// breadth is how many of the best edges the ascent's graph has across each cut, and how many
// links a cluster gets. With fewer, the ascent strays where the complete graph does not follow.
const breadth = 5

// union returns the edges of some lists on n vertices, each once, as the first
// list that has it gives it. It returns nil if stopped.
func union(n int, stop func() bool, lists ...[]edge) []edge {
	builder := adjacency.NewBuilder[edge](n)
	for _, edges := range lists {
		if stop() {
			return nil
		}
		for _, e := range edges {
			builder.Count(int(e.u))
		}
	}
	builder.Allocate()
	for _, edges := range lists {
		for i, e := range edges {
			if i%parallel.PollEvery == 0 && stop() {
				return nil
			}
			builder.Put(int(e.u), e)
		}
	}
	byLowerEnd := builder.Lists()
	lastMetFrom := slices.Repeat([]int32{-1}, n)
	stopped := false
	byLowerEnd.Rewrite(func(u int, edges []edge) []edge {
		stopped = stopped || u%parallel.PollEvery == 0 && stop()
		if stopped {
			return nil
		}
		return slices.DeleteFunc(edges, func(e edge) bool {
			repeated := lastMetFrom[e.v] == int32(u)
			lastMetFrom[e.v] = int32(u)
			return repeated
		})
	})
	if stopped {
		return nil
	}
	return slices.Clone(byLowerEnd.All()) // which frees the room of the repeats
}

// peel returns the edges of count forests: the best one, the best of the edges
// that it leaves, and so on. Between them they have the count best edges across
// every cut. So they give each vertex its best partners, and each cluster too.
// It returns nil if the forester was stopped.
func (f *forester) peel(edges []edge, penalties []float64, count int) []edge {
	edges = slices.Clone(edges)
	left := len(edges)
	for range count {
		inForest := make([]bool, left)
		for _, position := range f.span(edges[:left], penalties) {
			inForest[position] = true
		}
		if f.stop() {
			return nil
		}
		// The forests gather at the end of the list.
		left = 0
		for i, taken := range inForest {
			if !taken {
				edges[left], edges[i] = edges[i], edges[left]
				left++
			}
		}
	}
	return edges[left:]
}

// linksBetweenClusters joins each of the main clusters to several others. The
// best edges out of a cluster often all lead to one neighbour, and on those alone
// the ascent would move its penalties much too far.
func linksBetweenClusters(g *grid.Grid, c clusters, penalties []float64, team parallel.Team) []edge {
	// k landmarks have k²/2 pairs, so they cost about as much as the candidates do.
	landmarks := c.landmarks(min(len(c.joins)+1, int(math.Sqrt(2*candidates.Wide*float64(g.Size)))))
	links := make([][]edge, len(landmarks))
	team.For(len(landmarks), 1, func(_, from, to int) {
		for i := from; i < to; i++ {
			links[i] = bestLinks(g, landmarks[i], landmarks[:i], penalties)
		}
	})
	return slices.Concat(links...)
}

// bestLinks returns the few best edges from u to the others.
func bestLinks(g *grid.Grid, u weight.Vertex, others []weight.Vertex, penalties []float64) []edge {
	best := make([]edge, 0, breadth+1)
	for _, v := range others {
		e, place := edgeOn(g, u, v), len(best)
		for place > 0 && best[place-1].value(penalties) < e.value(penalties) {
			place--
		}
		best = slices.Insert(best, place, e)
		best = best[:min(len(best), breadth)]
	}
	return best
}
