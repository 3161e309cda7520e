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
)

// SolveGraph orders the nodes of a graph, as [SolveContext] does the items of
// [FromEdges]: two nodes with no edge weigh absent, which is usually 0, or −Inf
// to forbid the pair.
//
// The options, Result.Tour and a [WeightError] all name nodes by their IDs.
func SolveGraph(ctx context.Context, g graph.WeightedUndirected, absent float64, rng rand.Source, opts ...Option) ([]graph.Node, Result, error) {
	if g == nil || isNilPointer(reflect.ValueOf(g)) {
		return nil, Result{}, &WeightError{Col: -1, Err: fmt.Errorf("%w: the graph is nil", ErrShape)}
	}
	c, err := newConfig(opts)
	if err != nil {
		return nil, Result{}, err
	}
	clock := newClock(ctx, c)

	// A graph lists its nodes in any order, and results have to repeat.
	nodes := graph.NodesOf(g.Nodes())
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	index := make(map[int64]int, len(nodes))
	c.names = make([]int, len(nodes))
	for i, node := range nodes {
		index[node.ID()], c.names[i] = i, int(node.ID())
		if int64(c.names[i]) != node.ID() {
			return nil, Result{}, &WeightError{i, -1, fmt.Errorf("%w: node ID %d does not fit an int", ErrShape, node.ID())}
		}
	}
	var edges []Edge
	for i, node := range nodes {
		for partners := g.From(node.ID()); partners.Next(); {
			if id := partners.Node().ID(); node.ID() < id {
				w, _ := g.Weight(node.ID(), id)
				edges = append(edges, Edge{i, index[id], w})
			}
		}
	}

	result, err := solve(clock, FromEdges(len(nodes), edges, absent), rng, c)
	if fault := (*WeightError)(nil); errors.As(err, &fault) && fault.Col >= 0 {
		fault.Row, fault.Col = c.names[fault.Row], c.names[fault.Col]
	}
	var order []graph.Node
	for i, item := range result.Tour {
		order, result.Tour[i] = append(order, nodes[item]), c.names[item]
	}
	return order, result, err
}
