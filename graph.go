package maxtsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// SolveGraph orders the nodes of a graph, as [SolveContext] does the items of
// [FromEdges]: two nodes with no edge weigh absent, which is usually 0, or −Inf
// to forbid the pair.
//
// The options, Result.Tour and a [WeightError] all name nodes by their IDs.
func SolveGraph(ctx context.Context, g graph.WeightedUndirected, absent float64, rng rand.Source, opts ...Option) ([]graph.Node, Result, error) {
	return solveGraph(ctx, g, absent, rng, opts)
}

// SolveDirectedGraph is [SolveGraph] for a directed graph. It implies [Directed].
func SolveDirectedGraph(ctx context.Context, g graph.WeightedDirected, absent float64, rng rand.Source, opts ...Option) ([]graph.Node, Result, error) {
	return solveGraph(ctx, g, absent, rng, append(slices.Clone(opts), Directed()))
}

func solveGraph(ctx context.Context, g graph.Weighted, absent float64, rng rand.Source, opts []Option) ([]graph.Node, Result, error) {
	if isNil(reflect.ValueOf(g)) {
		return nil, Result{}, &WeightError{Col: -1, Err: fmt.Errorf("%w: the graph is nil", ErrShape)}
	}
	// The graph is read inside the solve, so that a time limit counts the reading.
	var nodes []graph.Node
	instance := Instance{func(c *config, team parallel.Team) (w *weight.Weights, err error) {
		nodes = sortedNodes(g)
		if c.variant.Names, err = namesOf(nodes); err != nil {
			return nil, err
		}
		return FromEdges(len(nodes), edgesOf(g, nodes, c.directed), absent).check(c, team)
	}}
	result, err := instance.solve(ctx, rng, opts)

	var fault *WeightError
	if errors.As(err, &fault) && fault.Col >= 0 {
		fault.Row, fault.Col = int(nodes[fault.Row].ID()), int(nodes[fault.Col].ID())
	}
	var order []graph.Node
	for i, item := range result.Tour {
		order = append(order, nodes[item])
		result.Tour[i] = int(nodes[item].ID())
	}
	return order, result, err
}

// sortedNodes orders the nodes by ID, since a graph lists them in any order and
// results have to repeat.
func sortedNodes(g graph.Graph) []graph.Node {
	nodes := slices.Clone(graph.NodesOf(g.Nodes())) // which may be the graph's own slice
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	return nodes
}

func namesOf(nodes []graph.Node) ([]int, error) {
	names := make([]int, len(nodes))
	for i, node := range nodes {
		names[i] = int(node.ID())
		if int64(names[i]) != node.ID() {
			return nil, weight.Fault(i, -1, ErrShape, fmt.Sprintf("node ID %d does not fit an int", node.ID()))
		}
	}
	return names, nil
}

// edgesOf lists the edges of a graph, by the places of their ends among nodes.
func edgesOf(g graph.Weighted, nodes []graph.Node, directed bool) (edges []Edge) {
	index := make(map[int64]int, len(nodes))
	for i, node := range nodes {
		index[node.ID()] = i
	}
	for i, node := range nodes {
		for partners := g.From(node.ID()); partners != nil && partners.Next(); {
			if id := partners.Node().ID(); directed || node.ID() < id {
				w, _ := g.Weight(node.ID(), id)
				edges = append(edges, Edge{i, index[id], w})
			}
		}
	}
	return edges
}
