package bound

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// set is the number of a set of vertices in a hierarchy.
type set int32

const noSet set = -1

// hierarchy is a family of sets of vertices, of which any two are disjoint or
// nested. A set has a smaller number than its parent, the next set round it.
type hierarchy struct {
	home   []set // the smallest set that holds each vertex
	parent []set // or noSet
	depth  []int32
	// A chain runs from a set down through the children with the most
	// descendants. A walk upwards leaves O(log n) chains.
	chainTop []set
}

func newHierarchy(home, parent []set) hierarchy {
	sizes, largestChild := make([]int32, len(parent)), slices.Repeat([]set{noSet}, len(parent))
	for s, p := range parent {
		sizes[s]++
		if p == noSet {
			continue
		}
		sizes[p] += sizes[s]
		if largestChild[p] == noSet || sizes[s] > sizes[largestChild[p]] {
			largestChild[p] = set(s)
		}
	}
	h := hierarchy{home: home, parent: parent, depth: make([]int32, len(parent)), chainTop: make([]set, len(parent))}
	for s, p := range slices.Backward(parent) {
		h.chainTop[s] = set(s)
		if p == noSet {
			continue
		}
		h.depth[s] = h.depth[p] + 1
		if largestChild[p] == set(s) {
			h.chainTop[s] = h.chainTop[p]
		}
	}
	return h
}

// smallestWith returns the smallest set that holds both ends of an edge. There must be one.
func (h *hierarchy) smallestWith(e edge) set {
	a, b := h.home[e.u], h.home[e.v]
	for h.chainTop[a] != h.chainTop[b] {
		// The top with the smaller number cannot be round the other one.
		if h.chainTop[a] > h.chainTop[b] {
			a, b = b, a
		}
		a = h.parent[h.chainTop[a]]
	}
	return max(a, b)
}

// crossedBy returns the number of sets that hold just one end of an edge, given
// the smallest that holds both.
func (h *hierarchy) crossedBy(e edge, common set) int {
	return int(h.depth[h.home[e.u]] + h.depth[h.home[e.v]] - 2*h.depth[common])
}

// clusters is the single-linkage hierarchy of a tree: first the single
// vertices, and then the components that arise as its edges are added, best first.
type clusters struct {
	hierarchy
	joins []float64 // the value of the edge that made each cluster of two or more
}

// newClusters reports false if it was stopped.
func newClusters(g *grid.Grid, tree []edge, penalties []float64, stop func() bool) (c clusters, finished bool) {
	if stop() {
		return clusters{}, false
	}
	rank := newRanking(g, len(tree))
	keys := make([]int64, len(tree))
	for i, e := range tree {
		keys[i] = rank.key(e, penalties) | int64(i)
	}
	slices.Sort(keys)

	home, parent := make([]set, g.Size), slices.Repeat([]set{noSet}, g.Size+len(tree))
	for v := range home {
		home[v] = set(v)
	}
	components, clusterOf := disjoint.New[weight.Vertex](g.Size), slices.Clone(home)
	joins := make([]float64, 0, len(tree))
	for _, key := range slices.Backward(keys) {
		if len(joins)%parallel.PollEvery == 0 && stop() {
			return clusters{}, false
		}
		e, joined := tree[rank.position(key)], set(g.Size+len(joins))
		parent[clusterOf[components.Find(e.u)]] = joined
		parent[clusterOf[components.Find(e.v)]] = joined
		components.Union(e.u, e.v)
		clusterOf[components.Find(e.u)] = joined
		joins = append(joins, e.value(penalties))
	}
	return clusters{newHierarchy(home, parent), joins}, true
}

// bottleneck returns the least value on the tree's path between the ends of an edge.
func (c *clusters) bottleneck(e edge) float64 { return c.joins[int(c.smallestWith(e))-len(c.home)] }

// landmarks cuts the tree into count clusters, and returns a vertex of each.
// Any first k of them stand in the same way for a cut into k clusters.
func (c *clusters) landmarks(count int) []weight.Vertex {
	// Each chain ends at a vertex, and each cluster has one child that starts a
	// chain. The vertex of that chain is what splitting the cluster adds.
	root := set(len(c.parent) - 1)
	landmarks := make([]weight.Vertex, count)
	for v := range weight.Vertex(len(c.home)) {
		top := c.chainTop[v]
		if top == root {
			landmarks[0] = v
		} else if split := c.parent[top]; split != noSet && int(root-split)+1 < count {
			landmarks[root-split+1] = v
		}
	}
	return landmarks
}

// newSubtrees hangs a tree on n vertices from a root, and returns the hierarchy
// with a set for each vertex: itself and all that hangs from it.
func newSubtrees(n int, tree []edge) hierarchy {
	// Leaves are plucked one by one. What is left of the exclusive or of a leaf's
	// neighbours is the vertex that it hangs from.
	degree, above := make([]int32, n), make([]weight.Vertex, n)
	for _, e := range tree {
		degree[e.u]++
		degree[e.v]++
		above[e.u] ^= e.v
		above[e.v] ^= e.u
	}
	plucked := make([]weight.Vertex, 0, n)
	for start := range weight.Vertex(n) {
		for v := start; degree[v] == 1; v = above[v] {
			plucked = append(plucked, v)
			degree[v] = 0
			degree[above[v]]--
			above[above[v]] ^= v
		}
	}

	home, parent := slices.Repeat([]set{noSet}, n), slices.Repeat([]set{noSet}, n)
	for s, v := range plucked {
		home[v] = set(s)
	}
	root := set(len(plucked))
	for v, s := range home {
		if s == noSet {
			home[v] = root
			root++
		}
	}
	for s, v := range plucked {
		parent[s] = home[above[v]]
	}
	return newHierarchy(home, parent)
}
