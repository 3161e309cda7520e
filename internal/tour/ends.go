package tour

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/neighbours"
)

// JoinAlong takes each edge of a graph that fits, by rising slack.
func (p *Paths) JoinAlong(graph neighbours.Graph) {
	for e := range bySlack(graph) {
		p.Join(e.Pair[0], e.Pair[1])
	}
}

// bySlack yields the edges by the prices of their ends less their weight.
func bySlack(graph neighbours.Graph) iter.Seq[neighbours.Edge] {
	// A key is a float32 in the order of an integer, and then the edge's position.
	shift := bits.Len(uint(len(graph.Edges)))
	keys := make([]uint64, len(graph.Edges))
	for i, e := range graph.Edges {
		slack := math.Float32bits(float32(graph.Prices[e.Pair[0]] + graph.Prices[e.Pair[1]] - e.Weight))
		slack ^= uint32(int32(slack)>>31) | 1<<31
		keys[i] = uint64(slack)<<32>>shift<<shift | uint64(i)
	}
	slices.Sort(keys)
	return func(yield func(neighbours.Edge) bool) {
		for _, key := range keys {
			if !yield(graph.Edges[key&(1<<shift-1)]) {
				return
			}
		}
	}
}

// An end needs one partner, so the search among ends is short.
const endRounds, endPartners = 2, 6

// JoinEnds joins the paths through a table's vertices into one, by a search for
// neighbours among their ends alone, and then among the ends that are left. It returns the
// pairs that those searches found, which include links between clusters.
func (p *Paths) JoinEnds(table *weight.TableRows, team parallel.Team) (found []neighbours.Edge) {
	for before := math.MaxInt; p.count < before && !team.Stop(); {
		before = p.count
		ends := slices.DeleteFunc(weight.Identity(table.Len()), p.Full)
		if len(ends) <= 2 {
			break
		}
		among, former := table.Among(ends, team)
		graph := neighbours.Find(among, endRounds, endPartners, team)
		for e := range bySlack(graph) {
			e.Pair = weight.Pair{former[e.Pair[0]], former[e.Pair[1]]}
			p.Join(e.Pair[0], e.Pair[1])
			found = append(found, e)
		}
	}
	return found
}
