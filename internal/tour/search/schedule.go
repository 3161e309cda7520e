package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const (
	// largeSize is the number of free vertices from which regions take the place of
	// crossover on the whole tour, whose work grows faster than n.
	largeSize = 2 * regionSize
	// turnWork, times n, is the first turn of the kicks and of the regions, and a little
	// more than a descent takes. One may take twice that.
	turnWork, descentWork = 1000, 2 * turnWork
	// sideBySide is the fewest lanes, founders or regions that a step has. The result
	// depends on it, so it cannot follow the workers.
	sideBySide = 4
	// mostVertices is what the tours of a population, or of the lanes, have in all: about 100 MB.
	mostVertices = 2_000_000
)

// field is what the stages work on.
type field struct {
	landscape *landscape.Landscape
	incumbent landscape.Tour // the best tour so far
	rng       *rand.Rand
	goal      landscape.Cost // a loss at which to stop
}

func (f *field) size() int64 { return int64(f.landscape.Size()) }

func (f *field) limits(work int64, team parallel.Team) lk.Limits {
	return lk.Limits{Work: work, Goal: f.goal, Stop: team.Stop}
}

// stage is one way of improving the incumbent. It has the tour to itself for
// a turn, which is one or more steps.
type stage interface {
	// step does a little work, however many workers share it.
	step(f *field, team parallel.Team) (work int64, turnOver bool)
	// refresh is called when the landscape or the incumbent has been replaced.
	refresh(f *field)
}

// account is a stage with its share of the work.
type account struct {
	stage
	share int64
	spent int64 // in all its turns
}

// schedule says whose turn it is. After the opening stages have had one turn
// each, the next always goes to the stage that is furthest behind its share.
type schedule struct {
	field
	opening  []stage
	accounts []*account
	turn     *account
	spent    int64 // after the opening
}

func newSchedule(l *landscape.Landscape, seed uint64) *schedule {
	s := &schedule{field: field{landscape: l, incumbent: l.First(), rng: rand.New(rand.NewPCG(seed, 0))}}
	// Crossover also needs room for its first population.
	if l.CountFree() < largeSize && l.Size() <= mostVertices/firstPopulation {
		s.opening = []stage{descent{descentWork}}
		s.accounts = []*account{{stage: &kicks{}, share: 1}, {stage: &crossover{}, share: 2}}
	} else {
		parts := &regions{}
		// A descent about as long as theirs removes the edges that no one region can see.
		const mendingWork = 200
		s.opening = []stage{parts, descent{mendingWork}}
		s.accounts = []*account{{stage: parts, share: 1}, {stage: &kicks{}, share: 1}}
	}
	s.turn = s.accounts[0]
	return s
}

// wants reports whether there is a step to take, given all the work granted.
func (s *schedule) wants(granted int64, goal landscape.Cost) bool {
	return s.incumbent.Loss > goal && (len(s.opening) > 0 || s.spent < granted)
}

// step takes the next step, and returns its work.
func (s *schedule) step(goal landscape.Cost, team parallel.Team) (work int64) {
	s.goal = goal
	if len(s.opening) > 0 {
		work, turnOver := s.opening[0].step(&s.field, team)
		if turnOver {
			s.opening = s.opening[1:]
		}
		return work
	}
	work, turnOver := s.turn.step(&s.field, team)
	s.spent += work
	s.turn.spent += work
	if turnOver {
		s.turn = slices.MinFunc(s.accounts, func(a, b *account) int { return cmp.Compare(a.spent/a.share, b.spent/b.share) })
	}
	return work
}

// guide moves the search to a landscape with the same costs.
func (s *schedule) guide(l *landscape.Landscape) {
	s.landscape = l
	s.refresh()
}

// offer takes what is better in another tour. It reports false if it was stopped.
func (s *schedule) offer(order []weight.Vertex, stop func() bool) bool {
	merger := lk.New(s.landscape, s.incumbent, deepStyle, 0)
	other, finished := merger.TourOf(order, s.incumbent, stop)
	if !finished {
		return false
	}
	merger.Absorb(other, stop)
	if merger.Loss < s.incumbent.Loss {
		s.incumbent.CopyFrom(merger.Tour)
		s.refresh()
	}
	return true
}

func (s *schedule) refresh() {
	for _, stage := range s.opening {
		stage.refresh(&s.field)
	}
	for _, a := range s.accounts {
		a.refresh(&s.field)
	}
}
