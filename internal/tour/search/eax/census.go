package eax

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// census counts the members that have each edge. The entropy of the population
// is the sum over the edges of −p·log p, where p is the share that has the edge.
type census struct {
	tallies [][]tally // by the lower end of the edge
	// rise[k] is how much the entropy rises when an edge's count goes from k to k+1.
	rise []int64
}

type tally struct {
	to    vertex
	count int32
}

// entropyScale is the unit of entropy. Rounding to it hides the last bits of a
// logarithm, which differ between processors.
const entropyScale = 1 << 24

func newCensus(n int, members []*member) *census {
	c := &census{tallies: make([][]tally, n), rise: make([]int64, len(members)+2)}
	term := func(count int) int64 {
		p := float64(count) / float64(len(members))
		return int64(math.Round(-p * math.Log(max(p, math.SmallestNonzeroFloat64)) * entropyScale))
	}
	for k := range c.rise {
		c.rise[k] = term(k+1) - term(k)
	}
	for _, m := range members {
		for i, u := range m.order {
			c.note(landscape.Change{U: u, V: m.order[(i+1)%n], Added: true})
		}
	}
	return c
}

// note counts a change to a member.
func (c *census) note(change landscape.Change) {
	u, v := min(change.U, change.V), max(change.U, change.V)
	i := c.find(u, v)
	if i == len(c.tallies[u]) {
		c.tallies[u] = append(c.tallies[u], tally{to: v})
	}
	if change.Added {
		c.tallies[u][i].count++
	} else {
		c.tallies[u][i].count--
	}
}

// find returns the index of an edge among the tallies of u, or their number.
func (c *census) find(u, v vertex) int {
	for i, t := range c.tallies[u] {
		if t.to == v {
			return i
		}
	}
	return len(c.tallies[u])
}

// entropyLost returns about how much the entropy would fall with some changes
// to one member.
func (c *census) entropyLost(changes []landscape.Change) (lost int64) {
	for _, change := range changes {
		u, v := min(change.U, change.V), max(change.U, change.V)
		var count int32
		if i := c.find(u, v); i < len(c.tallies[u]) {
			count = c.tallies[u][i].count
		}
		if change.Added {
			lost -= c.rise[count]
		} else {
			lost += c.rise[max(count-1, 0)]
		}
	}
	return lost
}
