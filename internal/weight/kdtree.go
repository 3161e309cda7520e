package weight

import (
	"math"
	"math/bits"
)

// suitsTree reports whether a k-d tree serves n points better than shortlists do.
// Shortlists cost each point time in proportion to n. What the tree costs a point
// grows little with n, but about doubles with each axis. In three dimensions the two
// are level at some tens of thousands of points. Beyond eight it would take over a million,
// and the tree is not tried.
func suitsTree(n, dims int) bool {
	const fewDims, mostDims, levelInThree = 2, 8, 20_000
	return dims <= fewDims || dims <= mostDims && n >= levelInThree<<(dims-3)
}

// A Node is a part of a KDTree. The root is number 1, and the children of number
// k are 2k and 2k+1.
type Node struct {
	Number int
	// The node holds the leaves from First to Last.
	First, Last int
}

// IsLeaf reports whether the node has no children.
func (n Node) IsLeaf() bool { return n.First == n.Last }

// Children splits a node as sortIntoBlocks does.
func (n Node) Children() (left, right Node) {
	middle := (n.First + n.Last + 1) / 2
	return Node{2 * n.Number, n.First, middle - 1}, Node{2*n.Number + 1, middle, n.Last}
}

// KDTree is Bentley's k-d tree, on points that are numbered in the order of its
// leaves. It takes O(n log n) time to build.
type KDTree struct {
	Points
	// LeafSize is the number of points in each leaf but the last.
	LeafSize int
	// boxes has, for each node and axis, the least and the greatest coordinate.
	boxes [][2]float64
	// leaves has the number of each leaf's node.
	leaves []int32
}

// newKDTree returns the tree of one or more points, and the item of each vertex.
// If it is stopped the tree is still right, but its boxes overlap.
func newKDTree(n, dims, leafSize int, point func(item Vertex) []float64, stop func() bool) (t *KDTree, items []Vertex) {
	items = Identity(n)
	sortIntoBlocks(items, 0, leafSize, point, stop)
	t = &KDTree{Points: newPoints(n, dims, func(v Vertex) []float64 { return point(items[v]) }), LeafSize: leafSize, leaves: make([]int32, (n+leafSize-1)/leafSize)}
	t.boxes = make([][2]float64, t.Nodes()*dims)
	t.enclose(t.Root())
	return t, items
}

// Root returns the node that holds every point.
func (t *KDTree) Root() Node { return Node{1, 0, len(t.leaves) - 1} }

// Nodes returns a number above those of all nodes.
func (t *KDTree) Nodes() int { return 2 << bits.Len(uint(len(t.leaves)-1)) }

// Leaf returns the leaf with the given number.
func (t *KDTree) Leaf(leaf int) Node { return Node{int(t.leaves[leaf]), leaf, leaf} }

// Span returns the vertices of a node, which are from..to−1.
func (t *KDTree) Span(n Node) (from, to int) {
	if n.Last == len(t.leaves)-1 {
		return n.First * t.LeafSize, t.Len()
	}
	return n.First * t.LeafSize, (n.Last + 1) * t.LeafSize
}

func (t *KDTree) boxOf(n Node) [][2]float64 { return t.boxes[n.Number*t.Dims:][:t.Dims] }

func (t *KDTree) enclose(n Node) {
	own := t.boxOf(n)
	if n.IsLeaf() {
		t.leaves[n.First] = int32(n.Number)
		low, high := t.Box(t.Span(n))
		for axis := range own {
			own[axis] = [2]float64{low[axis], high[axis]}
		}
		return
	}
	left, right := n.Children()
	t.enclose(left)
	t.enclose(right)
	for axis := range own {
		a, b := t.boxOf(left)[axis], t.boxOf(right)[axis]
		own[axis] = [2]float64{min(a[0], b[0]), max(a[1], b[1])}
	}
}

// gap returns the distance from u to the box of a node. It is summed as distance
// is, and rounding keeps order, so no point in the box is computed to be nearer.
func (t *KDTree) gap(u Vertex, n Node) float64 {
	var sum float64
	sides := t.boxOf(n)
	for axis, x := range t.Point(u) {
		if below := sides[axis][0] - x; below > 0 {
			sum += float64(below * below)
		} else if above := x - sides[axis][1]; above > 0 {
			sum += float64(above * above)
		}
	}
	return math.Sqrt(sum)
}

// KDTreeRows are Rows that fall as the gap between the points of a tree grows.
type KDTreeRows struct {
	Rows
	*KDTree
	scale Scale
	// leastDistance bounds the distance of two items whose points have a given gap.
	leastDistance func(gap float64) float64
}

// Ceiling bounds the integers between u and the vertices of a node.
func (r *KDTreeRows) Ceiling(u Vertex, n Node) float64 {
	return r.scale.Apply(-r.leastDistance(r.gap(u, n)))
}
