package search

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/eax"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

const (
	// regionSize is the most vertices in a region. Smaller ones lose more of their
	// candidates to other regions, and larger ones outgrow the processor's cache.
	regionSize = 5000
	// A step searches a batch of regions side by side. A pass has at most mostBatches,
	// so a larger tour can use more cores, and a batch is a multiple of leastBatch, which
	// the usual numbers of cores divide.
	mostBatches, leastBatch = 2, 8
	// The first pass only descends. The second gives each vertex about the work of a descent,
	// and each later one so many times more, up to what a large population takes.
	secondPassWork, passGrowth, mostPassWork = 1000, 3, 100_000
)

// regions is the stage for large tours. A turn is a pass, which divides the
// vertices into regions afresh and gives each a whole search of its own. A move
// there costs no more than on a small tour, and a population fits in memory.
type regions struct {
	workPerVertex int64
	batchSize     int
	// These two are nil between passes.
	waiting [][]landscape.Vertex
	host    *eax.Host // of the incumbent, whose nodes it shares
}

func (r *regions) step(st *state, team parallel.Team) (work int64, turnOver bool) {
	if r.waiting == nil {
		r.waiting, r.batchSize = divide(st)
	}
	if r.host == nil {
		r.host = eax.NewHost(st.landscape, st.incumbent)
	}
	batch := make([]struct {
		seed    uint64
		changes []landscape.Change
		work    int64
	}, r.batchSize)
	for i := range batch {
		batch[i].seed = st.rng.Uint64()
	}
	team.For(len(batch), 1, func(_, i, _ int) {
		r.host.Sort(r.waiting[i])
		region := st.landscape.Region(st.incumbent, r.waiting[i])
		batch[i].changes, batch[i].work = r.search(region, batch[i].seed, team.Stop)
	})
	for _, found := range batch {
		work += found.work + r.host.Graft(found.changes)
	}
	st.incumbent = r.host.Tour()
	if !team.Stop() {
		r.waiting = r.waiting[len(batch):]
	}
	if len(r.waiting) > 0 {
		return work, false
	}
	r.waiting, r.host = nil, nil
	r.workPerVertex = min(max(passGrowth*r.workPerVertex, secondPassWork), mostPassWork)
	return work, true
}

// divide returns whole batches of regions. They are in random order, since the
// changes in regions that lie far apart seldom get in each other's way.
func divide(st *state) (sets [][]landscape.Vertex, batchSize int) {
	order := st.incumbent.Order()
	start := st.rng.IntN(len(order))
	batchSize = leastBatch * ((len(order)-1)/(mostBatches*leastBatch*regionSize) + 1)
	batches := (len(order)-1)/(batchSize*regionSize) + 1
	sets = st.landscape.Regions(slices.Concat(order[start:], order[:start]), batches*batchSize)
	st.rng.Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
	return sets, batchSize
}

// search searches a region on one goroutine.
func (r *regions) search(region landscape.Region, seed uint64, stop func() bool) (changes []landscape.Change, work int64) {
	s := newSchedule(region.Landscape, seed)
	alone := parallel.Unlimited(1).Until(stop)
	for s.wants(r.workPerVertex*s.size(), lk.NoGoal) && !stop() {
		work += s.step(lk.NoGoal, alone)
	}
	return region.Changes(s.incumbent), work
}

func (r *regions) refresh(*state) { r.host = nil }
