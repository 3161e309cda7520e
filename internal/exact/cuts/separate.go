package cuts

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/disjoint"
)

const (
	// MinViolation is the least violation of a cut that is worth a row.
	MinViolation = 1e-4
	// minSubtourViolation is smaller, so that a point with no violated subtour
	// is as good as the Held–Karp bound.
	minSubtourViolation = 1e-6
)

// A Routine is one way to look for violated cuts.
type Routine int

// The routines, in order of rising cost. If MinimumCuts finds nothing and was
// not stopped, the point satisfies every subtour cut.
const (
	Components Routine = iota
	Segments
	MinimumCuts
	PoolSearch
	OddComponents
	Blocks
	Tightening
	ExactBlossoms
	Teething
	DoubleDeckers
	ShrunkBlossoms
	PoolTightening
	Routines // the number of routines
)

var routines = [Routines]struct {
	name string
	run  func(*separator)
}{
	Components:     {"components", (*separator).components},
	Segments:       {"segments", (*separator).segments},
	MinimumCuts:    {"minimum cuts", (*separator).minimumCuts},
	PoolSearch:     {"pool search", (*separator).poolSearch},
	OddComponents:  {"odd components", (*separator).oddComponents},
	ExactBlossoms:  {"exact blossoms", (*separator).exactBlossoms},
	Blocks:         {"blocks", (*separator).blocks},
	Tightening:     {"tightening", (*separator).tightening},
	Teething:       {"teething", (*separator).teething},
	DoubleDeckers:  {"double-deckers", (*separator).doubleDeckers},
	ShrunkBlossoms: {"shrunk blossoms", (*separator).shrunkBlossoms},
	PoolTightening: {"pool tightening", (*separator).poolTightening},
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

// A Found cut is valid, canonical and violated.
type Found struct {
	Cut
	Violation float64
}

// Separate runs a routine. It returns different violated cuts, the best first,
// and its work, in units of about one visit to an edge. It keeps no state, so
// goroutines may call it at once.
func Separate(r Routine, req Request) (found []Found, work int64) {
	s := &separator{Request: req, offered: map[uint64]bool{}}
	routines[r].run(s)
	slices.SortStableFunc(s.found, func(a, b Found) int { return cmp.Compare(b.Violation, a.Violation) })
	if req.Limit > 0 && len(s.found) > req.Limit {
		s.found = s.found[:req.Limit]
	}
	return s.found, s.work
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
	least := MinViolation
	if c.Handles == 0 {
		least = minSubtourViolation
	}
	violation := -s.slack(c)
	if violation >= least && c.Valid(s.Point.n) {
		s.found = append(s.found, Found{c, violation})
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
	slack := -float64(c.RHS)
	for _, set := range c.Sets {
		slack += s.boundary(set)
	}
	return slack
}

// contract is graph.contract, with its work counted.
func (s *separator) contract(g *graph, groups disjoint.Sets[node]) *graph {
	s.spend(3 * g.size())
	return g.contract(groups)
}
