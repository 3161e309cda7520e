package cuts

// The light edges of a Gomory–Hu tree, by Gusfield's algorithm, which needs no
// contraction. A flow stops once it reaches the limit, and its source then
// joins the sink's class, so that later flows end sooner.

import (
	"cmp"
	"slices"
)

// smallCuts returns each component of g, and one side of each cut in its
// Gomory–Hu tree that weighs less than the limit. The tree separates only the
// nodes of at least the given degree. A side must not be changed.
func (s *Separator) smallCuts(g *graph, limit, leastDegree float64) [][]node {
	s.spend(5 * g.size())
	t, sides := &s.tree, s.lists.Room(int(g.nodes()))
	t.load(g)
	clear(t.size)
	clear(t.next)
	for _, component := range s.components(g, everyArc) {
		// The nodes that can join a class go first, so that the others have a sink nearby.
		slices.SortStableFunc(component, func(u, v node) int {
			return cmp.Compare(min(g.degree[v], limit), min(g.degree[u], limit))
		})
		for _, v := range component {
			t.parent[v] = component[0]
		}
		for _, v := range component[1:] {
			if g.degree[v] < leastDegree {
				t.class[v] = none
				continue
			}
			t.insert(v, limit)
			s.spend(t.takeWork())
			if s.stopped() {
				return nil
			}
		}
		sides = t.appendSides(append(sides, component), component, &s.scratch)
	}
	return sides
}

// A cutTree spans one component at a time, and its root is its own parent.
// A node that has joined a class is a leaf beneath the node that names it, and
// a node of too low a degree is a leaf with no class.
type cutTree struct {
	network
	parent     []node
	size, next []int32 // for appendSides
}

func newCutTree(n int) cutTree {
	return cutTree{newNetwork(n), make([]node, n), make([]int32, n), make([]int32, n)}
}

// insert separates v from its parent, and shares the parent's neighbours between them.
func (t *cutTree) insert(v node, limit float64) {
	sink := t.parent[v]
	t.reset()
	if t.send(v, sink, limit) {
		t.class[v] = sink
		return
	}
	for _, u := range t.reached[1:] {
		if t.parent[u] == sink {
			t.parent[u] = v
		}
	}
	if above := t.parent[sink]; t.visited.has(above) {
		t.parent[v] = above
		t.parent[sink] = v
	}
}

// appendSides adds the subtree of each node but the root that names a class. They
// are ranges of one list of the component in preorder.
func (t *cutTree) appendSides(sides [][]node, component []node, m *scratch) [][]node {
	upwards := t.childrenFirst(component, m)
	for _, v := range upwards {
		t.size[v]++
		t.size[t.parent[v]] += t.size[v]
	}
	preorder := m.nodes.Take(len(upwards))
	for i := len(upwards) - 1; i >= 0; i-- {
		v := upwards[i]
		start := t.next[t.parent[v]]
		t.next[t.parent[v]] += t.size[v]
		t.next[v] = start + 1
		preorder[start] = v
		if t.class[v] == v {
			sides = append(sides, preorder[start:start+t.size[v]])
		}
	}
	return sides
}

// childrenFirst lists the nodes other than the root, each before its parent.
// It counts the waiting children in next, which it leaves at 0.
func (t *cutTree) childrenFirst(component []node, m *scratch) []node {
	root, rest := component[0], component[1:]
	for _, v := range rest {
		t.next[t.parent[v]]++
	}
	order := m.nodes.Room(len(rest))
	for _, v := range rest {
		if t.next[v] == 0 {
			order = append(order, v)
		}
	}
	for i := 0; i < len(order); i++ {
		above := t.parent[order[i]]
		t.next[above]--
		if t.next[above] == 0 && above != root {
			order = append(order, above)
		}
	}
	return order
}
