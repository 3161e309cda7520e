package scan

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// lowest sums up the prices of some vertices, so that it has the least price
// outside any one group. The least of all would bound little between groups: the
// members of a large group compete for few partners, and so are the cheapest.
type lowest struct {
	price float64
	group weight.Group // of a vertex with that price
	other float64      // the least price in the other groups
}

func noPrices() lowest { return lowest{math.Inf(1), -1, math.Inf(1)} }

// groupOf makes each vertex a group of its own if there are no groups.
func groupOf(groups []weight.Group, v weight.Vertex) weight.Group {
	if groups == nil {
		return weight.Group(v)
	}
	return groups[v]
}

// lowestOf sums up the vertices from..to−1.
func lowestOf(prices []float64, groups []weight.Group, from, to int) lowest {
	l := noPrices()
	for v := from; v < to; v++ {
		if prices[v] < l.other {
			l = l.merge(lowest{prices[v], groupOf(groups, weight.Vertex(v)), math.Inf(1)})
		}
	}
	return l
}

func (l lowest) merge(more lowest) lowest {
	if more.price < l.price {
		l, more = more, l
	}
	if price := more.outside(l.group); price < l.other {
		l.other = price
	}
	return l
}

func (l lowest) outside(group weight.Group) float64 {
	if group == l.group {
		return l.other
	}
	return l.price
}
