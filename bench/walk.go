package main

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/files/neighbors"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// greedyWalk returns the weight of the order in Shi and others' "In-Context Pretraining".
// It steps to the best unvisited neighbour, and where there is none, jumps to an
// unvisited item of least degree.
func greedyWalk(lists *neighbors.Lists) (weight float64) {
	graph := stepsOf(lists)
	starts := table.Counting(0, lists.N)
	slices.SortStableFunc(starts, func(a, b int) int { return cmp.Compare(len(graph.Of(a)), len(graph.Of(b))) })
	visited := make([]bool, lists.N)
	for _, item := range starts {
		for !visited[item] {
			visited[item] = true
			best := step{to: int32(item)}
			for _, s := range graph.Of(item) {
				if s.score > best.score && !visited[s.to] {
					best = s
				}
			}
			item, weight = int(best.to), weight+float64(best.score)
		}
	}
	return weight
}

type step struct {
	to    int32
	score float32
}

// stepsOf files each entry at both of its ends.
func stepsOf(lists *neighbors.Lists) adjacency.Lists[step] {
	builder := adjacency.NewBuilder[step](lists.N)
	lists.EachEntry(func(item, neighbor int, _ float64) {
		builder.Count(item)
		builder.Count(neighbor)
	})
	builder.Allocate()
	lists.EachEntry(func(item, neighbor int, score float64) {
		builder.Put(item, step{int32(neighbor), float32(score)})
		builder.Put(neighbor, step{int32(item), float32(score)})
	})
	return builder.Lists()
}
