package scan

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// mixed stands for the group of a node that holds several.
const mixed = -1

// pricedTree is the index of near points. No value in a node is above the weight
// at the nearest side of its box, less the least price inside.
type pricedTree struct {
	rows       *weight.NearRows
	leastPrice []float64      // by node
	group      []weight.Group // by node, or nil
	stale      *staleParts    // leaves
}

func newPricedTree(rows *weight.NearRows) *pricedTree {
	return &pricedTree{rows: rows, leastPrice: slices.Repeat([]float64{math.Inf(1)}, rows.Nodes()), stale: allStale(rows.Root().Last + 1)}
}

func (t *pricedTree) between(groups []weight.Group) index {
	view := *t
	view.group = make([]weight.Group, len(t.leastPrice))
	view.label(t.rows.Root(), groups)
	return &view
}

func (t *pricedTree) label(n weight.Node, groups []weight.Group) (group weight.Group) {
	if n.IsLeaf() {
		from, to := t.rows.Span(n)
		group = groups[from]
		if slices.ContainsFunc(groups[from:to], func(other weight.Group) bool { return other != group }) {
			group = mixed
		}
	} else {
		left, right := n.Children()
		group = t.label(left, groups)
		if t.label(right, groups) != group {
			group = mixed
		}
	}
	t.group[n.Number] = group
	return group
}

func (t *pricedTree) clone() index {
	return &pricedTree{t.rows, slices.Clone(t.leastPrice), t.group, t.stale.clone()}
}

func (t *pricedTree) touch(v weight.Vertex, _ float64) { t.stale.add(int(v) / weight.LeafSize) }

func (t *pricedTree) refresh(prices []float64) {
	for _, part := range t.stale.take() {
		leaf := t.rows.Leaf(weight.Vertex(part * weight.LeafSize))
		from, to := t.rows.Span(leaf)
		least := slices.Min(prices[from:to])
		for k := leaf.Number; k > 0 && t.leastPrice[k] != least; k /= 2 {
			t.leastPrice[k] = least
			least = min(least, t.leastPrice[k^1])
		}
	}
}

func (t *pricedTree) scan(s *Scanner, p *Prices, q Query) (rest float64) {
	if q.Row == p.grid.Dummy {
		return wholeRows{}.scan(s, p, q)
	}
	s.most = min(q.Least, q.Most)
	s.exclude(p, q)
	t.descend(s, p, q.Row, t.rows.Root())
	return q.Floor
}

// descend opens the child that holds u first, or else the more promising one.
// Copies of one point then name their own neighbours in the tree.
func (t *pricedTree) descend(s *Scanner, p *Prices, u weight.Vertex, n weight.Node) {
	if n.IsLeaf() {
		t.open(s, p, u, n)
		return
	}
	first, second := n.Children()
	firstBound, secondBound := t.bound(p, u, first), t.bound(p, u, second)
	if secondBound > firstBound || secondBound == firstBound && int(u)/weight.LeafSize >= second.First {
		first, second, firstBound, secondBound = second, first, secondBound, firstBound
	}
	if firstBound > s.threshold {
		t.descend(s, p, u, first)
	}
	if secondBound > s.threshold {
		t.descend(s, p, u, second)
	}
}

func (t *pricedTree) bound(p *Prices, u weight.Vertex, n weight.Node) float64 {
	if t.group != nil && t.group[n.Number] == p.groups[u] {
		return math.Inf(-1)
	}
	return t.rows.Ceiling(u, n) - t.leastPrice[n.Number]
}

func (t *pricedTree) open(s *Scanner, p *Prices, u weight.Vertex, leaf weight.Node) {
	from, to := t.rows.Span(leaf)
	s.values = slices.Grow(s.values[:0], weight.LeafSize)[:to-from]
	t.rows.Fill(s.values, u, from, p.values[from:to])
	for i, value := range s.values {
		if v := weight.Vertex(from + i); value > s.threshold && s.admits(p, u, v) {
			s.offer(Hit{v, value})
		}
	}
}
