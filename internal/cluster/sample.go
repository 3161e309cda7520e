package cluster

import (
	"cmp"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const (
	// band is how many items are compared with another while that is in the cache.
	band = 16
	// An item outside the sample is compared with the most central member of each
	// cluster, and then with some members of the few clusters that seem nearest. That
	// costs about as much again at a hundred clusters, and shortens the order of words by 2%.
	finalists, membersTried = 8, 16
)

// bySample builds the tree of some items, and gives each other one to the cluster with the
// nearest centroid. It returns nil if the team was stopped.
func bySample(d *dissimilarity, sample []weight.Vertex, count int, team parallel.Team) *top {
	if team.Stop() {
		return nil
	}
	c := newCosts(len(sample))
	team.For(len(sample), band, func(_, from, to int) {
		for j := 0; j < to && (j%band != 0 || !team.Stop()); j++ {
			for i := max(from, j+1); i < to; i++ {
				c[i][j] = float32(d.between(sample[i], sample[j]))
			}
		}
	})
	t := agglomerate(c, slices.Repeat([]float32{1}, len(sample)), wardLinkage, count, team.Stop)
	if t == nil {
		return nil
	}
	leaf, centroids := slices.Repeat([]int{-1}, d.items), make([]centroid, count)
	for cell, v := range sample {
		leaf[v] = t.leaf[cell]
		if own := &centroids[leaf[v]]; len(own.members) < membersTried {
			own.members = append(own.members, v)
		}
	}
	if len(sample) < d.items && !assign(d, leaf, centroids, team) {
		return nil
	}
	return &top{leaf, t.merges}
}

// A centroid is that of a few members of a cluster. The squared distance to it is the
// mean of those to the members, less their variance, so it needs no coordinates.
type centroid struct {
	members  []weight.Vertex // the most central first
	variance float64
}

func (c *centroid) fit(d *dissimilarity) {
	central, least, total := 0, math.Inf(1), 0.0
	for i, v := range c.members {
		mean := c.meanFrom(d, v)
		if total += mean; mean < least {
			central, least = i, mean
		}
	}
	c.members[0], c.members[central] = c.members[central], c.members[0]
	c.variance = total / float64(2*len(c.members))
}

func (c *centroid) meanFrom(d *dissimilarity, v weight.Vertex) (sum float64) {
	for _, member := range c.members {
		if member != v {
			sum += d.between(v, member)
		}
	}
	return sum / float64(len(c.members))
}

type finalist struct {
	leaf     int
	distance float64
}

// assign fills in each leaf that is −1.
func assign(d *dissimilarity, leaf []int, centroids []centroid, team parallel.Team) (finished bool) {
	byDistance := func(a, b finalist) int { return cmp.Compare(a.distance, b.distance) }
	nearest := func(v weight.Vertex) int {
		best := make([]finalist, 0, finalists+1)
		for i, c := range centroids {
			f := finalist{i, d.between(v, c.members[0])}
			if len(best) < finalists || f.distance < best[finalists-1].distance {
				at, _ := slices.BinarySearchFunc(best, f, byDistance)
				best = slices.Insert(best, at, f)
				best = best[:min(len(best), finalists)]
			}
		}
		for i, f := range best {
			best[i].distance = centroids[f.leaf].meanFrom(d, v) - centroids[f.leaf].variance
		}
		return slices.MinFunc(best, byDistance).leaf
	}
	return team.For(len(centroids), 1, func(_, i, _ int) { centroids[i].fit(d) }) &&
		team.For(len(leaf), band, func(_, from, to int) {
			for v := from; v < to; v++ {
				if leaf[v] < 0 {
					leaf[v] = nearest(weight.Vertex(v))
				}
			}
		})
}
