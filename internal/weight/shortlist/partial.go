package shortlist

import "github.com/maxtsp/maxtsp/internal/weight"

// partialList is the list of a vertex during the pass, by rising slack. The slacks lie
// where the weights will. Its unused places, at the end, have the slack +Inf.
type partialList struct {
	owner    weight.Vertex
	partners []weight.Vertex
	slacks   []float64
}

// precedes breaks ties in an order that differs from vertex to vertex. Otherwise
// all copies of a row would list the same few partners.
func (d *partialList) precedes(v weight.Vertex, slack float64, place int) bool {
	return slack < d.slacks[place] || slack == d.slacks[place] && weight.TieRank(d.owner, v) < weight.TieRank(d.owner, d.partners[place])
}

// insert offers a partner, and returns the one that is left out. For so short a
// list this is quicker than a heap.
func (d *partialList) insert(v weight.Vertex, slack float64) (left weight.Vertex, leftSlack float64) {
	i := len(d.partners) - 1
	if !d.precedes(v, slack, i) {
		return v, slack
	}
	left, leftSlack = d.partners[i], d.slacks[i]
	for ; i > 0 && d.precedes(v, slack, i-1); i-- {
		d.partners[i], d.slacks[i] = d.partners[i-1], d.slacks[i-1]
	}
	d.partners[i], d.slacks[i] = v, slack
	return left, leftSlack
}
