package cuts

import (
	"cmp"
	"iter"

	"github.com/maxtsp/maxtsp/internal/disjoint"
)

const (
	// minViolation is the least violation of a cut that is worth a row.
	minViolation = 1e-4
	// minSubtourViolation is smaller, so that a point with no violated subtour
	// is as good as the Held–Karp bound.
	minSubtourViolation = 1e-6
	// nearlyViolated is the slack under which it pays to try to improve a cut.
	nearlyViolated = 0.5
)

// A Routine is one way to look for violated cuts.
type Routine int

// The routines, roughly in order of rising cost for the good that they do. If
// MinimumCuts finds nothing and was not stopped, the point satisfies every
// subtour cut. ExactBlossoms considers every handle, and the rest are heuristics.
const (
	Components Routine = iota
	MinimumCuts
	PoolSearch
	OddComponents
	Tightening
	Stars
	Teething
	Blocks
	ShrunkBlossoms
	Dominoes
	PoolTightening
	ExactBlossoms
	Routines // the number of routines
)

var routines = [Routines]struct {
	name string
	run  func(*separator)
}{
	Components:     {"components", (*separator).components},
	MinimumCuts:    {"minimum cuts", (*separator).minimumCuts},
	PoolSearch:     {"pool search", (*separator).poolSearch},
	OddComponents:  {"odd components", (*separator).oddComponents},
	Tightening:     {"tightening", (*separator).tightening},
	Stars:          {"stars", (*separator).stars},
	Teething:       {"teething", (*separator).teething},
	Blocks:         {"blocks", (*separator).blocks},
	ShrunkBlossoms: {"shrunk blossoms", (*separator).shrunkBlossoms},
	Dominoes:       {"dominoes", (*separator).dominoes},
	PoolTightening: {"pool tightening", (*separator).poolTightening},
	ExactBlossoms:  {"exact blossoms", (*separator).exactBlossoms},
}

func (r Routine) String() string { return routines[r].name }

// A Request is what a routine works on. Only the point is required.
type Request struct {
	Point  *Point
	Active []Cut       // the rows of the linear programme
	Pool   *Pool       // cuts that were useful before
	Limit  int         // the most cuts to return, or 0 for all
	Stop   func() bool // asked often whether to return at once
}

// Separate runs a routine. It returns different violated cuts, the best first,
// and its work, in units of about one visit to an edge. It keeps no state, so
// goroutines may call it at once.
func Separate(r Routine, req Request) (found []Found, work int64) {
	s := &separator{Request: req, offered: map[uint64]bool{}}
	routines[r].run(s)
	return Select(s.found, cmp.Or(req.Limit, len(s.found))), s.work
}

// A separator collects the cuts and counts the work of one call to Separate.
type separator struct {
	Request
	found    []Found
	offered  map[uint64]bool // the hashes of the cuts seen so far
	work     int64
	nextPoll int64 // the work at which to ask Stop again
	halted   bool

	// Working memory, made when it is first needed.
	tightener *tightener
	packer    *toothPacker
}

// offer keeps a canonical cut if it is new, violated and valid. Every cut
// passes through here, so a routine may guess.
func (s *separator) offer(c Cut) {
	hash := c.Hash()
	if s.offered[hash] {
		return
	}
	s.offered[hash] = true
	least := minViolation
	if c.Handles == 0 {
		least = minSubtourViolation
	}
	violation := -s.slack(c)
	if violation >= least && c.Valid(s.Point.n) {
		s.spend(c.size())
		s.found = append(s.found, Found{c, violation, rankOf(c, violation)})
	}
}

// promising yields, in random order, those of the cuts that have a handle and
// little slack. It ends early once the routine's work is out of proportion to
// the size of the point, so that many large cuts cannot make a round slow.
func (s *separator) promising(cuts []Cut) iter.Seq[Cut] {
	const passes = 100 // over the support
	return func(yield func(Cut) bool) {
		end := s.work + passes*int64(s.Point.support.size())
		for _, i := range s.Point.random().Perm(len(cuts)) {
			if s.work > end || s.stopped() {
				return
			}
			if c := cuts[i]; c.Handles > 0 && s.slack(c) < nearlyViolated && !yield(c) {
				return
			}
		}
	}
}

func (s *separator) spend(work int) { s.work += int64(work) }

// stopped reports whether the routine must return.
func (s *separator) stopped() bool {
	const pollEvery = 20_000 // units of work: about a tenth of a millisecond
	if s.Stop != nil && !s.halted && s.work >= s.nextPoll {
		s.nextPoll = s.work + pollEvery
		s.halted = s.Stop()
	}
	return s.halted
}

// boundary is Point.Boundary, with its work counted.
func (s *separator) boundary(set Set) float64 {
	s.spend(2*len(set) + set.Len()/2)
	return s.Point.Boundary(set)
}

// slack is Point.Slack, with its work counted.
func (s *separator) slack(c Cut) float64 {
	s.spend(2*len(c.Sets) + c.size()/2)
	return s.Point.Slack(c)
}

// contract is graph.contract, with its work counted.
func (s *separator) contract(g *graph, groups disjoint.Sets[node]) *graph {
	s.spend(3 * g.size())
	return g.contract(groups)
}
