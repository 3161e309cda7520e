package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// largeSize is the number of free vertices from which regions take the place of
// crossover on the whole tour, whose work grows faster than n.
const largeSize = 10_000

// leastShare is the work that a stage gets when it gains nothing, as a part of
// what the fastest gets. Gains come in lumps, so no stage is given up.
const leastShare = 0.25

// state is what the stages work on.
type state struct {
	landscape *landscape.Landscape
	incumbent landscape.Tour // the best tour so far
	rng       *rand.Rand
	goal      landscape.Cost // a loss at which to stop
}

func (st *state) size() int64 { return int64(st.landscape.Size()) }

func (st *state) limits(work int64, team parallel.Team) lk.Limits {
	return lk.Limits{Work: work, Goal: st.goal, Stop: team.Stop}
}

// stage is one way of improving the incumbent. It has the tour to itself for
// a turn, which is one or more steps.
type stage interface {
	// step does a little work, however many workers share it.
	step(st *state, team parallel.Team) (work int64, turnOver bool)
	// refresh is called when the landscape or the incumbent has been replaced.
	refresh(st *state)
}

// account is a stage with its record.
type account struct {
	stage
	spent int64 // in all its turns
	// The gain of its last turn that had any, and its work from that turn on.
	gain landscape.Cost
	work int64
}

func (a *account) rate() float64 { return float64(a.gain) / float64(max(a.work, 1)) }

// turn is the record of the turn that is being taken.
type turn struct {
	owner *account
	gain  landscape.Cost
	work  int64
}

// schedule says whose turn it is. After the opening stages have had one turn
// each, the others share the work by how fast they have gained lately.
type schedule struct {
	state
	opening  []stage
	accounts []*account
	turn     turn
	spent    int64 // after the opening
}

func newSchedule(l *landscape.Landscape, seed uint64) *schedule {
	s := &schedule{state: state{landscape: l, incumbent: l.First(), rng: rand.New(rand.NewPCG(seed, 0))}}
	// Crossover also needs room for its first population.
	if l.CountFree() < largeSize && l.Size() <= mostVertices/firstPopulation {
		s.opening = []stage{descent{}}
		s.accounts = []*account{{stage: &kicks{}}, {stage: &crossover{}}}
	} else {
		parts := &regions{}
		s.opening = []stage{parts, mending{}}
		s.accounts = []*account{{stage: parts}, {stage: &kicks{}}}
	}
	s.turn.owner = s.accounts[0]
	return s
}

// wants reports whether there is a step to take, given all the work granted.
func (s *schedule) wants(granted int64, goal landscape.Cost) bool {
	return s.incumbent.Loss > goal && (len(s.opening) > 0 || s.spent < granted)
}

// step takes the next step, and returns its work.
func (s *schedule) step(goal landscape.Cost, team parallel.Team) (work int64) {
	s.goal = goal
	before := s.incumbent.Loss
	if len(s.opening) > 0 {
		work, turnOver := s.opening[0].step(&s.state, team)
		if turnOver {
			s.opening = s.opening[1:]
		}
		return work
	}
	work, turnOver := s.turn.owner.step(&s.state, team)
	s.spent += work
	s.turn.work += work
	s.turn.gain += before - s.incumbent.Loss
	if turnOver {
		s.passTurn()
	}
	return work
}

// passTurn records the turn that is over, and gives the next to the stage that is
// furthest behind its share.
func (s *schedule) passTurn() {
	owner := s.turn.owner
	if s.turn.gain > 0 {
		owner.gain, owner.work = s.turn.gain, 0
	}
	owner.work += s.turn.work
	owner.spent += s.turn.work

	fastest := math.SmallestNonzeroFloat64
	for _, a := range s.accounts {
		fastest = max(fastest, a.rate())
	}
	served := func(a *account) float64 { return float64(a.spent) / max(a.rate()/fastest, leastShare) }
	s.turn = turn{owner: slices.MinFunc(s.accounts, func(a, b *account) int { return cmp.Compare(served(a), served(b)) })}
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
		stage.refresh(&s.state)
	}
	for _, a := range s.accounts {
		a.refresh(&s.state)
	}
}
