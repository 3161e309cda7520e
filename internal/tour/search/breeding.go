package search

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/eax"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

const (
	// firstPopulation is about the least that beats kicks at equal work.
	firstPopulation = 12
	// foundersAtOnce is how many founders one step makes, side by side.
	foundersAtOnce = 4
	// A population has at most so many members, and so many vertices in all,
	// which is about 100 MB.
	mostMembers, mostVertices = 400, 2_000_000
)

// breeding is the stage of the genetic algorithm. A turn adds founders, which
// are local optima from random starts, and then breeds copies of all the
// founders until they stop changing. Founders take most of the work, so they
// serve every later turn too, and each turn has half as many again.
type breeding struct {
	founders   [][]landscape.Vertex
	wanted     int             // founders for this turn, or 0 between turns
	population *eax.Population // nil while founders are being made
	// searchers has one for each place in a batch of founders, or nil until it is needed.
	searchers [foundersAtOnce]*lk.Searcher
}

func (b *breeding) step(f *field, team parallel.Team) (work int64, turnOver bool) {
	if b.wanted == 0 {
		b.planTurn(f)
	}
	switch {
	case len(b.founders) < b.wanted:
		return b.addFounders(f, team), false
	case b.population == nil:
		return b.populate(f, team.Stop), false
	}
	work = b.population.Breed(team)
	if best := b.population.Best(); best.Loss < f.lead.Loss {
		f.lead.CopyFrom(best)
	}
	if !b.population.Stalled() {
		return work, false
	}
	b.population, b.wanted = nil, 0
	return work, true
}

// planTurn chooses the size of the population. Once that can grow no more, new
// founders take the place of the older half.
func (b *breeding) planTurn(f *field) {
	most := min(mostMembers, mostVertices/f.landscape.Size())
	b.wanted = min(max(firstPopulation, len(b.founders)*3/2), most)
	if len(b.founders) >= most {
		b.founders = slices.Delete(b.founders, 0, most/2)
	}
}

func (b *breeding) addFounders(f *field, team parallel.Team) (work int64) {
	var batch [foundersAtOnce]struct {
		seed  uint64
		order []landscape.Vertex
		work  int64
	}
	for i := range batch {
		batch[i].seed = f.rng.Uint64()
	}
	team.For(len(batch), 1, func(_, i, _ int) {
		if b.searchers[i] == nil {
			b.searchers[i] = lk.New(f.landscape, f.lead, deepStyle, 0)
		}
		s := b.searchers[i]
		s.TakeWork() // so that only the founder's own is counted
		s.Restart(f.lead, batch[i].seed, f.limits(descentWork*f.size(), team))
		batch[i].order, batch[i].work = s.Order(), s.TakeWork()
	})
	if team.Stop() {
		return 0
	}
	for _, founder := range batch {
		b.founders = append(b.founders, founder.order)
		work += founder.work
	}
	return work
}

// populate makes the population, unless it is stopped.
func (b *breeding) populate(f *field, stop func() bool) (work int64) {
	tours, costs := make([]landscape.Tour, len(b.founders)), f.landscape.NewCosts()
	for i, order := range b.founders {
		t, finished := costs.TourOf(order, f.lead, stop)
		if !finished || stop() {
			return 0
		}
		tours[i] = t
	}
	b.population = eax.New(f.landscape, tours, f.lead.Clone(), f.rng.Uint64())
	return 2 * int64(len(tours)) * f.size()
}

func (b *breeding) refresh(f *field) {
	clear(b.searchers[:])
	if b.population != nil {
		b.population.Move(f.landscape, f.lead.Clone())
	}
}
