package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

// With groups, every row runs out of partners at each level, and the rows that are far from
// the next group take longest to scan. So a sample of each component goes first, and the
// other rows are asked only for edges as good as the best quarter of the sample has. The best
// edge is among those, and enough others for candidates. The ascent takes up to 2.6
// times as long without this.
const sampledRows, floorQuantile = 16, 0.75

// sample splits off the rows that are scanned with no floor. With no groups that is all.
func (t *completeTree) sample(rows []weight.Vertex) (sample, others []weight.Vertex) {
	if t.grid.Groups() == nil {
		return rows, nil
	}
	count, met := map[weight.Group]int{}, map[weight.Group]int{}
	for _, u := range rows {
		count[t.group[u]]++
	}
	for _, u := range rows {
		component := t.group[u]
		if met[component]%(1+count[component]/sampledRows) == 0 {
			sample = append(sample, u)
		} else {
			others = append(others, u)
		}
		met[component]++
	}
	return sample, others
}

// floors returns a value for each component that some edge of the sample reaches.
func (t *completeTree) floors(sample []weight.Vertex) map[weight.Group]float64 {
	values := map[weight.Group][]float64{}
	for _, u := range sample {
		best := math.Inf(-1)
		if hits := t.partners.Row(u); len(hits) > 0 {
			best = slices.MinFunc(hits, scan.BestFirst).Value - t.penalties[u]
		}
		values[t.group[u]] = append(values[t.group[u]], best)
	}
	floors := make(map[weight.Group]float64, len(values))
	for component, best := range values {
		slices.Sort(best)
		floors[component] = best[int(floorQuantile*float64(len(best)))]
	}
	return floors
}
