package maxtsp

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/cluster"
	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/solve"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// WithGroups keeps the items of each group together, and orders both the items and the
// groups. Two groups must be disjoint, or one must lie within the other. An item need
// be in none. A closed tour with a [StartAt] may have a group at both of its ends.
//
// The bounds and Result.Optimal are of the orders that keep the groups. The paper's ratio
// promises nothing of those, so go by Result.Gap. [MaxLatency] gives [ErrOption].
func WithGroups(groups [][]int) Option {
	groups = slices.Clone(groups)
	for i, group := range groups {
		groups[i] = slices.Clone(group)
	}
	return Option{func(c *config) { c.variant.Groups = append(c.variant.Groups, groups...) }}
}

// WithClusters is [WithGroups] for the top of Ward's tree: k clusters of items that are
// good partners, and every node above them. A k of 0 is about √n, which suits a heat map.
// Result.Clusters says which cluster each item is in. With [WithPaths], the top of the
// tree decides what each path holds.
//
// Above 8,192 items the tree is built on a sample, and k may be at most that. In a sparse
// graph, clusters merge by how densely they are linked for their sizes. If the tree takes
// over half of a time limit, it is given up, and the clusters are merely k sets of equal size.
// The tree takes up to 128 MiB, which [WithMemoryLimit] does not count.
func WithClusters(k int) Option { return Option{func(c *config) { c.clusters = &k }} }

// WithPaths asks for k open paths, none empty, with the best total weight. Result.Tour
// lists them one after another, and Result.PathStarts says where each begins. [StartAt]
// is of the first path and [EndAt] of the last. A group lies within one path.
//
// Each path after the first counts as an item towards the 16 that are solved exactly
// whatever their weights. An initial tour is one order, and is cut where that is best.
func WithPaths(k int) Option {
	return Option{func(c *config) { c.paths, c.variant.Paths, c.path = &k, k, true }}
}

// findClusters turns the clusters that were asked for into groups.
func (c *config) findClusters(w *weight.Weights, clock solve.Clock) error {
	if c.clusters == nil {
		return nil
	}
	tree, err := cluster.Find(w, *c.clusters, max(c.variant.Paths, 1), clock.ForClusters())
	if err != nil {
		return model.OptionError(err.Error())
	}
	c.clusterOf, c.variant.Groups = tree.Leaf, tree.Nodes
	if names := c.variant.Names; names != nil {
		for i, item := range tree.Items {
			tree.Items[i] = names[item]
		}
	}
	return nil
}

// numberedAlong lists the clusters along a tour, numbered as they first come up.
func numberedAlong(tour, clusterOf []int) []int {
	along, number := make([]int, len(tour)), map[int]int{}
	for i, item := range tour {
		if _, met := number[clusterOf[item]]; !met {
			number[clusterOf[item]] = len(number)
		}
		along[i] = number[clusterOf[item]]
	}
	return along
}
