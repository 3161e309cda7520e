package cuts

import "slices"

// A network finds small cuts in a graph by shortest augmenting paths. The sink
// is a class of nodes that no small cut divides. Classes grow as nodes are
// shown to be well connected to them, so most paths are short.
type network struct {
	*graph
	residual []float64 // of each dart
	changed  []dart    // the darts that have carried flow since the last reset
	class    []node    // the node that names each node's class

	// The last breadth-first search.
	reached []node
	visited marks
	from    []node
	through []dart

	work int
}

// newNetwork returns a network for graphs of up to n nodes.
func newNetwork(n int) network {
	return network{
		class: make([]node, n), reached: make([]node, 0, n), visited: newMarks(n),
		from: make([]node, n), through: make([]dart, n),
	}
}

// load begins on a graph, with no flow, and each node in a class of its own.
func (net *network) load(g *graph) {
	net.graph, net.changed, net.residual = g, net.changed[:0], slices.Grow(net.residual[:0], 2*len(g.edges))
	for _, e := range g.edges {
		net.residual = append(net.residual, e.x, e.x)
	}
	for v := range g.nodes() {
		net.class[v] = v
	}
}

// send tries to send an amount of flow from the source to the sink's class. If
// it fails, the reached nodes are the source's side of a minimum cut.
func (net *network) send(source, sink node, amount float64) bool {
	for amount > 0 {
		end := net.search(source, sink)
		if end == none {
			return false
		}
		amount -= net.augment(source, end)
	}
	return true
}

// search returns the nearest node of the sink's class in the residual graph, or none.
func (net *network) search(source, sink node) node {
	net.visited.clear()
	net.visited.add(source)
	net.reached = append(net.reached[:0], source)
	for next := 0; next < len(net.reached); next++ {
		v := net.reached[next]
		arcs := net.arcs[v]
		net.work += len(arcs)
		for _, a := range arcs {
			if net.visited.has(a.to) || net.residual[a.dart] < tolerance {
				continue
			}
			net.from[a.to] = v
			net.through[a.to] = a.dart
			if net.class[a.to] == sink {
				return a.to
			}
			net.visited.add(a.to)
			net.reached = append(net.reached, a.to)
		}
	}
	return none
}

// augment saturates the path that search found, and returns the flow on it.
func (net *network) augment(source, end node) float64 {
	flow := net.residual[net.through[end]]
	for v := end; v != source; v = net.from[v] {
		flow = min(flow, net.residual[net.through[v]])
	}
	for v := end; v != source; v = net.from[v] {
		d := net.through[v]
		net.residual[d] -= flow
		net.residual[d.reverse()] += flow
		net.changed = append(net.changed, d)
	}
	return flow
}

// reset removes all flow.
func (net *network) reset() {
	for _, d := range net.changed {
		net.residual[d] = net.edges[d/2].x
		net.residual[d.reverse()] = net.edges[d/2].x
	}
	net.changed = net.changed[:0]
}

// takeWork returns the work done since it was last called.
func (net *network) takeWork() int {
	work := net.work
	net.work = 0
	return work
}
