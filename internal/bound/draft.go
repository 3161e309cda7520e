package bound

import (
	"iter"
	"math"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// Draft is the ascent for weights that are too dear to scan after every round. It
// evaluates its penalties on a sparse graph, which proves nothing, and so it has no
// bound to show.
type Draft struct{ onGraph *HeldKarp }

// NewDraft evaluates penalties on the given pairs, with their weights on the grid,
// and the edges of a tour. It returns nil if the team was stopped.
func NewDraft(g *grid.Grid, required []weight.Pair, penalties []float64, pairs iter.Seq2[weight.Pair, float64], order []weight.Vertex, team parallel.Team) *Draft {
	special, finished := newSpecialVertex(g, tour.NewLinks(g.Size, required), team)
	if !finished {
		return nil
	}
	graph := special.edgesAlong(g, order)
	for pair, w := range pairs {
		if e := newEdge(pair[0], pair[1], w); e.v != special.vertex {
			graph = append(graph, e)
		}
	}
	h := &HeldKarp{Bound: math.MaxInt64, grid: g, required: required, special: special}
	h.evaluate = h.evaluateOnGraph
	if h.evaluate(penalties, graph, team) == nil {
		return nil
	}
	return &Draft{h}
}

// evaluateOnGraph is an evaluation that keeps to the best one's pool and the known edges.
func (h *HeldKarp) evaluateOnGraph(penalties []float64, known []edge, team parallel.Team) *evaluation {
	var earlier []edge
	if h.best != nil {
		earlier = h.best.pool
	}
	e := &evaluation{penalties: snap(h.grid, penalties), pool: union(h.grid.Size, team.Stop, h.requiredEdges(), earlier, known)}
	e.bound = h.boundOnPool(e.pool, e.penalties, team.Stop)
	if team.Stop() {
		return nil
	}
	h.keepIfBest(e)
	return e
}

// Penalties are the best so far, on the graph.
func (d *Draft) Penalties() []float64 { return d.onGraph.Penalties }

// Tighten is HeldKarp.Tighten, on the graph.
func (d *Draft) Tighten(order []weight.Vertex, steps int, team parallel.Team) {
	d.onGraph.Tighten(order, steps, team)
}

// Candidates is HeldKarp.Candidates, on the graph.
func (d *Draft) Candidates(team parallel.Team) candidates.Set { return d.onGraph.Candidates(team) }
