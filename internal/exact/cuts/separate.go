package cuts

import (
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/slab"
)

const (
	// minViolation is the least violation of a cut that is worth a row. It is well above
	// the errors of the simplex method, summed over a set.
	minViolation = 1e-5
	// nearlyViolated is the slack under which it pays to try to improve a cut: half of
	// the most by which a comb can be violated.
	nearlyViolated = 0.5
)

// A Routine is one way to look for violated cuts.
type Routine int

// The routines, roughly in order of rising cost. If MinimumCuts finds nothing and was
// not stopped, the point satisfies every subtour cut. ExactBlossoms considers every
// handle, and the rest are heuristics.
const (
	MinimumCuts Routine = iota
	OddComponents
	Tightening
	Stars
	Teething
	ShrunkBlossoms
	ExactBlossoms
	Routines // the number of routines
)

var routines = [Routines]func(*Separator){
	MinimumCuts:    (*Separator).minimumCuts,
	OddComponents:  (*Separator).oddComponents,
	Tightening:     (*Separator).tightening,
	Stars:          (*Separator).stars,
	Teething:       (*Separator).teething,
	ShrunkBlossoms: (*Separator).shrunkBlossoms,
	ExactBlossoms:  (*Separator).exactBlossoms,
}

// A Request is what a routine works on. Only the point is required.
type Request struct {
	Point  *Point
	Active []Cut       // the rows of the linear programme
	Stop   func() bool // asked often whether to return at once
}

// A Separator runs one routine at a time. Between calls it keeps only its memory, so
// no result depends on an earlier call.
type Separator struct {
	scratch
	seen      marks
	tree      cutTree
	blossoms  blossomFinder
	tightener tightener
	packer    toothPacker

	// The call in progress.
	request  Request
	found    []Found
	offered  map[uint64]bool // the hashes of the cuts seen so far
	source   rand.PCG
	rng      *rand.Rand
	work     int64
	nextPoll int64 // the work at which to ask Stop again
	halted   bool
}

// NewSeparator returns a Separator for points on n positions.
func NewSeparator(n int) *Separator {
	s := &Separator{
		seen: newMarks(n), tree: newCutTree(n), blossoms: newBlossomFinder(n), tightener: newTightener(n),
		offered: map[uint64]bool{},
	}
	s.packer, s.rng = newToothPacker(n, &s.scratch), rand.New(&s.source)
	return s
}

// Separate runs a routine. It returns different violated cuts, the best first,
// and its work, in units of about one visit to an edge.
func (s *Separator) Separate(r Routine, req Request) (found []Found, work int64) {
	s.reset()
	clear(s.offered)
	s.source.Seed(req.Point.seed())
	s.request, s.found, s.work, s.nextPoll, s.halted = req, s.found[:0], 0, 0, false
	routines[r](s)
	return copyOut(Select(s.found, len(s.found))), s.work
}

// copyOut moves cuts out of the scratch memory.
func copyOut(found []Found) []Found {
	var sets, intervals int
	for _, f := range found {
		sets += len(f.Sets)
		for _, set := range f.Sets {
			intervals += len(set)
		}
	}
	m := scratch{sets: slab.New[Set](sets), intervals: slab.New[Interval](intervals)}
	copies := make([]Found, len(found))
	for i, f := range found {
		copies[i] = f
		copies[i].Sets = m.sets.Take(len(f.Sets))
		for k, set := range f.Sets {
			copies[i].Sets[k] = m.copySet(set)
		}
	}
	return copies
}

// offer keeps a canonical cut if it is new, violated and valid. Every cut
// passes through here, so a routine may guess.
func (s *Separator) offer(c Cut) {
	hash := c.Hash()
	if s.offered[hash] {
		return
	}
	s.offered[hash] = true
	violation := -s.slack(c)
	if violation >= minViolation && c.Valid(s.request.Point.n) {
		s.spend(c.size())
		s.found = append(s.found, Found{c, violation, rankOf(c, violation)})
	}
}

// rework shows, in random order, the active cuts that have a handle and little slack.
// It ends early once the routine's work is out of proportion to the size of the
// point, so that many large cuts cannot make a round slow.
func (s *Separator) rework(try func(Cut)) {
	const passes = 100 // over the support, so that the time stays linear in its size
	active := s.request.Active
	order := s.nodes.Take(len(active))
	for i := range order {
		j := s.rng.IntN(i + 1)
		order[i], order[j] = order[j], node(i)
	}
	for _, i := range order {
		if s.work > passes*int64(s.request.Point.support.size()) || s.stopped() {
			return
		}
		if c := active[i]; c.Handles > 0 && s.slack(c) < nearlyViolated {
			try(c)
		}
	}
}

func (s *Separator) spend(work int) { s.work += int64(work) }

// stopped reports whether the routine must return.
func (s *Separator) stopped() bool {
	if s.request.Stop != nil && !s.halted && s.work >= s.nextPoll {
		s.nextPoll = s.work + parallel.PollEvery
		s.halted = s.request.Stop()
	}
	return s.halted
}

// boundary is Point.Boundary, with its work counted.
func (s *Separator) boundary(set Set) float64 {
	s.spend(2*len(set) + set.Len()/2)
	return s.request.Point.Boundary(set)
}

// slack is Point.Slack, with its work counted.
func (s *Separator) slack(c Cut) float64 {
	s.spend(2*len(c.Sets) + c.size()/2)
	return s.request.Point.Slack(c)
}
