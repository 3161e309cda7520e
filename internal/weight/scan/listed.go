package scan

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// ranking is the index of an edge list. It has the vertices by their first price,
// cheapest first. Among the pairs that are not listed, that is best first for every row.
type ranking struct {
	list  *weight.EdgeList
	order []Hit   // with the price as the value
	ties  int     // how many share the least price
	place []int32 // by vertex
	// The places still in use are linked in a ring through len(order).
	next, previous []int32
	// nextGroup is the next place that holds a vertex of another group.
	nextGroup []int32
}

func newRanking(list *weight.EdgeList, prices []float64) *ranking {
	n := len(prices)
	r := &ranking{list: list, order: make([]Hit, n), place: make([]int32, n), next: make([]int32, n+1), previous: make([]int32, n+1)}
	for v, price := range prices {
		r.order[v] = Hit{weight.Vertex(v), price}
	}
	slices.SortFunc(r.order, func(a, b Hit) int {
		if a.Value != b.Value {
			return BestFirst(b, a)
		}
		return cmp.Compare(a.To, b.To)
	})
	for i, hit := range r.order {
		r.place[hit.To] = int32(i)
		if hit.Value == r.order[0].Value {
			r.ties++
		}
	}
	for i := range n + 1 {
		r.next[i], r.previous[(i+1)%(n+1)] = int32((i+1)%(n+1)), int32(i)
	}
	return r
}

func (r *ranking) between(groups []weight.Group, _ []float64) index {
	view := *r
	view.nextGroup = make([]int32, len(r.order))
	for i := len(r.order) - 1; i >= 0; i-- {
		view.nextGroup[i] = int32(i + 1)
		if i+1 < len(r.order) && groups[r.order[i].To] == groups[r.order[i+1].To] {
			view.nextGroup[i] = view.nextGroup[i+1]
		}
	}
	return &view
}

// The first prices stay true bounds, so only a vertex that retires changes anything.
func (r *ranking) clone() index      { return r }
func (r *ranking) refresh([]float64) {}

func (r *ranking) touch(v weight.Vertex, price float64) {
	if !math.IsInf(price, 1) {
		return
	}
	i := r.place[v]
	r.next[r.previous[i]], r.previous[r.next[i]] = r.next[i], r.previous[i]
	r.ties = 0
}

// scan looks at the listed partners, and at the others from the cheapest
// up, for as long as they can become hits.
func (r *ranking) scan(s *Scanner, p *Prices, q Query) (rest float64) {
	g := p.grid
	s.exclude(p, q)
	consider := func(v weight.Vertex, w float64) {
		if w-p.values[v] > s.threshold && s.admits(p, q.Row, v) {
			s.offer(Hit{v, w - p.values[v]})
		}
		s.marks[v] = s.stamp
	}
	var absent float64
	if q.Row != g.Dummy {
		absent = g.Scale(r.list.Absent)
		for _, link := range r.list.Links(q.Row) {
			consider(link.To, g.Scale(link.Weight))
		}
	}
	walk := func(i, end int32) {
		for i < end && absent-r.order[i].Value > s.threshold {
			if v := r.order[i].To; p.sameGroup(q.Row, v) {
				i = r.nextGroup[i]
			} else {
				consider(v, absent)
				i = r.next[i]
			}
		}
	}
	n, ties := int32(len(r.order)), int32(r.ties)
	if ties == 0 {
		walk(r.next[n], n)
		return q.Floor
	}
	turn := int32(mix(q.Row) % uint32(ties))
	walk(turn, ties)
	walk(0, turn)
	walk(ties, n)
	return q.Floor
}
