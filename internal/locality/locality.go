// Package locality orders the vertices of a graph so that neighbours stand close
// together. A solver that numbers them so finds most of what it reads in the cache.
//
// Breadth-first order does that for a graph in the plane, but not for one in many
// dimensions, where a few steps reach every vertex. So this package builds clusters
// level by level instead: each joins the one that most of its edges lead to, and the
// members of a cluster stay together in the order. It takes O(n log n) time.
package locality

import (
	"github.com/maxtsp/maxtsp/internal/disjoint"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// Width is how many partners of each vertex are looked at: twice what a tour gives it. More
// would lead out of its cluster.
const Width = 4

// Partners are the best partners of a vertex, best first. Where it has too few, it
// names itself.
type Partners[V ~int32] [Width]V

const (
	// A cluster may grow by this factor at each level. The cap keeps a hub from
	// drawing everything into one cluster at once.
	growth = 8
	// voters is how many members choose for a cluster. Their votes fit a byte.
	voters = 32
)

// Order lists all the vertices. It returns nil if the team is stopped.
func Order[V ~int32](partners []Partners[V], team parallel.Team) []V {
	n := len(partners)
	c := clusters[V]{order: make([]V, n), label: make([]V, n), start: make([]V, n+1)}
	for v := range V(n) {
		c.order[v], c.label[v], c.start[v+1] = v, v, v+1
	}
	for limit := 2 * growth; limit < n; limit *= growth {
		choices := c.choose(partners, team)
		if choices == nil {
			return nil
		}
		c.merge(choices, limit)
		if limit > n/growth { // which also keeps it from overflowing
			break
		}
	}
	return c.order
}

// clusters is a partition. Cluster i is order[start[i]:start[i+1]].
type clusters[V ~int32] struct{ order, label, start []V }

func (c *clusters[V]) count() int { return len(c.start) - 1 }

func (c *clusters[V]) members(i V) []V { return c.order[c.start[i]:c.start[i+1]] }

// choose returns for each cluster the other one that has most of its votes for its
// size, or itself if no edge leaves it.
func (c *clusters[V]) choose(partners []Partners[V], team parallel.Team) []V {
	choices, tallies := make([]V, c.count()), make([][]uint8, team.Workers)
	finished := team.For(c.count(), parallel.PollEvery/voters, func(worker, from, to int) {
		if tallies[worker] == nil {
			tallies[worker] = make([]uint8, c.count())
		}
		votes, named := tallies[worker], make([]V, 0, voters*Width)
		for i := V(from); i < V(to); i++ {
			members := c.members(i)
			named = named[:0]
			for at := 0; at < len(members); at += (len(members) + voters - 1) / voters {
				for _, v := range partners[members[at]] {
					named = append(named, c.label[v])
				}
			}
			choices[i] = c.favourite(i, named, votes)
		}
	})
	if !finished {
		return nil
	}
	return choices
}

// favourite counts the votes of one cluster, and leaves the tally at 0.
func (c *clusters[V]) favourite(own V, named []V, votes []uint8) V {
	if c.count() == len(c.order) {
		return named[0] // a single vertex goes with its best partner
	}
	for _, other := range named {
		votes[other]++
	}
	best, bestVotes, bestSize := own, int64(0), int64(1)
	for _, other := range named {
		count, size := int64(votes[other]), int64(len(c.members(other)))
		if other != own && count*bestSize > bestVotes*size {
			best, bestVotes, bestSize = other, count, size
		}
		votes[other] = 0
	}
	return best
}

// merge joins each cluster to its choice, as far as that leaves it within the limit.
func (c *clusters[V]) merge(choices []V, limit int) {
	sets, sizes := disjoint.New[V](c.count()), make([]V, c.count())
	for i := range sizes {
		sizes[i] = c.start[i+1] - c.start[i]
	}
	for i, choice := range choices {
		a, b := sets.Find(V(i)), sets.Find(choice)
		if total := sizes[a] + sizes[b]; int(total) <= limit && sets.Union(a, b) {
			sizes[sets.Find(a)] = total
		}
	}
	// From here, a root's entry in choices is its new label, and in sizes the place of its next member.
	start := []V{0}
	for i := range sets {
		if sets[i] < 0 {
			first := start[len(start)-1]
			choices[i], start = V(len(start)-1), append(start, first+sizes[i])
			sizes[i] = first
		}
	}
	order := make([]V, len(c.order))
	for i := range V(c.count()) {
		root := sets.Find(i)
		for _, v := range c.members(i) {
			order[sizes[root]], c.label[v] = v, choices[root]
			sizes[root]++
		}
	}
	c.order, c.start = order, start
}
