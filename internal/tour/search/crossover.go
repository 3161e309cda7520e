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
	// foundersAtOnce is how many founders one step makes, side by side. The first
	// population is a whole number of steps.
	foundersAtOnce = 4
	// mostVertices is for all the tours of a population together, which then take about 100 MB.
	mostVertices = 2_000_000
)

// crossover is the stage of the genetic algorithm. A turn adds founders, which
// are local optima from random starts, and then crosses copies of all the
// founders until they stop changing. Founders take most of the work, so they
// serve every later turn too, and each turn has half as many again.
type crossover struct {
	founders   [][]landscape.Vertex
	wanted     int             // founders for this turn, or 0 between turns
	population *eax.Population // nil while founders are being made
	// searchers has one for each place in a batch of founders, or nil until it is needed.
	searchers [foundersAtOnce]*lk.Searcher
}

func (c *crossover) step(st *state, team parallel.Team) (work int64, turnOver bool) {
	if c.wanted == 0 {
		c.planTurn(st)
	}
	switch {
	case len(c.founders) < c.wanted:
		return c.addFounders(st, team), false
	case c.population == nil:
		return c.populate(st, team.Stop), false
	}
	work = c.population.Evolve(team)
	if best := c.population.Best(); best.Loss < st.incumbent.Loss {
		st.incumbent.CopyFrom(best)
	}
	if !c.population.Stalled() {
		return work, false
	}
	c.population, c.wanted = nil, 0
	return work, true
}

// planTurn chooses the size of the population. Once that can grow no more, new
// founders take the place of the older half.
func (c *crossover) planTurn(st *state) {
	most := mostVertices / st.landscape.Size()
	c.wanted = min(max(firstPopulation, len(c.founders)*3/2), most)
	if len(c.founders) >= most {
		c.founders = slices.Delete(c.founders, 0, most/2)
	}
}

func (c *crossover) addFounders(st *state, team parallel.Team) (work int64) {
	var batch [foundersAtOnce]struct {
		seed  uint64
		order []landscape.Vertex
		work  int64
	}
	for i := range batch {
		batch[i].seed = st.rng.Uint64()
	}
	team.For(len(batch), 1, func(_, i, _ int) {
		if c.searchers[i] == nil {
			c.searchers[i] = lk.New(st.landscape, st.incumbent, deepStyle, 0)
		}
		s := c.searchers[i]
		s.TakeWork() // so that only the founder's own is counted
		s.Restart(st.incumbent, batch[i].seed, st.limits(descentWork*st.size(), team))
		batch[i].order, batch[i].work = s.Order(), s.TakeWork()
	})
	if team.Stop() {
		return 0
	}
	for _, founder := range batch {
		c.founders = append(c.founders, founder.order)
		work += founder.work
	}
	return work
}

// populate makes the population, unless it is stopped.
func (c *crossover) populate(st *state, stop func() bool) (work int64) {
	tours := make([]landscape.Tour, len(c.founders))
	for i, order := range c.founders {
		t, finished := st.landscape.TourOf(order, st.incumbent, stop)
		if !finished || stop() {
			return 0
		}
		tours[i] = t
	}
	c.population = eax.New(st.landscape, tours, st.incumbent.Clone(), st.rng.Uint64())
	return 2 * int64(len(tours)) * st.size()
}

func (c *crossover) refresh(st *state) {
	clear(c.searchers[:])
	if c.population != nil {
		c.population.Move(st.landscape, st.incumbent.Clone())
	}
}
