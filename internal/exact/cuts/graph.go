package cuts

import (
	"github.com/maxtsp/maxtsp/internal/disjoint"
)

// tolerance is how near two values of x must be to count as equal: what the LP allows
// a row to be off by.
const tolerance = 1e-7

// A node of a graph stands for a set of positions.
type node int32

// none stands for no node, tooth or entry.
const none = -1

type edge struct {
	u, v node
	x    float64
}

func (e edge) isOne() bool { return e.x > 1-tolerance }

// A dart is an edge with a direction. Edge i has the darts 2i and 2i + 1.
type dart int32

func (d dart) reverse() dart { return d ^ 1 }

type arc struct {
	to   node
	dart dart
	x    float64
}

// A graph is the support of a point, in which some sets may have been shrunk to
// single nodes.
type graph struct {
	edges   []edge
	arcs    [][]arc
	degree  []float64
	members []Set // the positions in each node
}

func (m *scratch) newGraph(edges []edge, members []Set) *graph {
	n := len(members)
	g := &m.graphs.Take(1)[0]
	*g = graph{edges: edges, arcs: m.arcLists.Take(n), degree: m.reals.Take(n), members: members}
	counts := m.nodes.Take(n)
	for _, e := range edges {
		g.degree[e.u] += e.x
		g.degree[e.v] += e.x
		counts[e.u]++
		counts[e.v]++
	}
	arcs := m.arcs.Take(2 * len(edges))
	for v, count := range counts {
		g.arcs[v], arcs = arcs[:0], arcs[count:]
	}
	for i, e := range edges {
		forward := dart(2 * i)
		g.arcs[e.u] = append(g.arcs[e.u], arc{e.v, forward, e.x})
		g.arcs[e.v] = append(g.arcs[e.v], arc{e.u, forward.reverse(), e.x})
	}
	return g
}

func (g *graph) nodes() node { return node(len(g.arcs)) }

// toothCost is what the edge adds to a comb's slack if it is a tooth, where it
// would otherwise add x. With degrees of 2 that is 1 − x.
func (g *graph) toothCost(e edge) float64 { return max(0, g.degree[e.u]+g.degree[e.v]-3-e.x) }

// isLink reports whether the edge weighs 1, and its ends have degree 2.
func (g *graph) isLink(e edge) bool { return e.isOne() && g.degree[e.u]+g.degree[e.v] < 4+minViolation }

// size is the work of one pass over the graph.
func (g *graph) size() int { return len(g.arcs) + 2*len(g.edges) }

// expand returns the positions in some nodes of g.
func (m *scratch) expand(g *graph, nodes ...node) Set {
	if len(nodes) == 1 {
		return g.members[nodes[0]]
	}
	intervals := make([]Interval, 0, usualSet)
	for _, v := range nodes {
		intervals = append(intervals, g.members[v]...)
	}
	return m.copySet(unite(intervals))
}

// components returns the nodes of each connected component of the arcs that count, in
// breadth-first order.
func (s *Separator) components(g *graph, counts func(arc) bool) [][]node {
	s.spend(g.size())
	components, order := s.lists.Room(int(g.nodes())), s.nodes.Room(int(g.nodes()))
	s.seen.clear()
	for root := range g.nodes() {
		if s.seen.has(root) {
			continue
		}
		first := len(order)
		s.seen.add(root)
		order = append(order, root)
		for next := first; next < len(order); next++ {
			for _, a := range g.arcs[order[next]] {
				if !s.seen.has(a.to) && counts(a) {
					s.seen.add(a.to)
					order = append(order, a.to)
				}
			}
		}
		components = append(components, order[first:])
	}
	return components
}

func everyArc(arc) bool { return true }

// contract shrinks each group to a node, and sums the edges that become parallel.
func (s *Separator) contract(g *graph, groups disjoint.Sets[node]) *graph {
	s.spend(3 * g.size())
	image, parts := s.number(groups)
	edges, members := s.edges.Room(len(g.edges)), s.sets.Take(len(parts))
	latest := s.nodes.Take(len(parts)) // one more than the index of the last edge to each node
	for u, part := range parts {
		members[u] = s.expand(g, part...)
		first := len(edges)
		for _, old := range part {
			for _, a := range g.arcs[old] {
				v := image[a.to]
				if v <= node(u) {
					continue
				}
				if int(latest[v]) <= first {
					edges = append(edges, edge{u: node(u), v: v})
					latest[v] = node(len(edges))
				}
				edges[latest[v]-1].x += a.x
			}
		}
	}
	return s.newGraph(edges, members)
}

// number numbers the groups. It returns the number of each node's group, and the nodes of each.
func (m *scratch) number(groups disjoint.Sets[node]) (image []node, parts [][]node) {
	image, parts = m.nodes.Take(len(groups)), m.lists.Room(len(groups))
	for v := range node(len(groups)) {
		if groups.Find(v) == v {
			image[v] = node(len(parts))
			parts = append(parts, m.nodes.Room(groups.Size(v)))
		}
	}
	for v := range node(len(groups)) {
		image[v] = image[groups.Find(v)]
		parts[image[v]] = append(parts[image[v]], v)
	}
	return image, parts
}
