package search

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

const (
	// stretchSize is the most vertices in a stretch. Shorter ones lose more of
	// their candidates to other stretches, and longer ones outgrow the cache.
	stretchSize = 5000
	// stretchesAtOnce is how many stretches are searched side by side.
	stretchesAtOnce = 8
	// The first pass only descends. The second gives each vertex this much work.
	secondPassWork = 500
	// sliceWork is what one step gives to each stretch.
	sliceWork = 2_000_000
)

// stretches is the stage for large tours. A turn is one pass round the tour,
// which it cuts into stretches from a random place. Each gets a search of its
// own with its two ends held, so all their gains add up. A move there costs no
// more than on a small tour, and its data stay in the processor's cache. Each
// pass gives the stretches twice the work of the last.
type stretches struct {
	workPerVertex int64

	// The leading tour as the pass found it, or nil between passes.
	order, place []landscape.Vertex
	count, begun int // stretches in the pass
	batch        []stretch
	granted      int64 // to each stretch of the batch
}

type stretch struct {
	from, to int // in the order
	seed     uint64
	schedule *schedule
	spliced  landscape.Cost // the loss that the leading tour has from it so far
}

func (s *stretches) step(f *field, team parallel.Team) (work int64, turnOver bool) {
	if s.order == nil {
		s.beginPass(f)
	}
	if s.batch == nil {
		s.beginBatch(f)
	}
	due := s.workPerVertex * f.size() / int64(s.count)
	s.granted = min(s.granted+sliceWork, due)
	work = s.advance(f, team)
	if s.granted < due || team.Stop() {
		return work, false
	}
	s.batch = nil
	if s.begun < s.count {
		return work, false
	}
	s.order, s.place = nil, nil
	s.workPerVertex = max(2*s.workPerVertex, secondPassWork)
	return work, true
}

func (s *stretches) beginPass(f *field) {
	order := f.lead.Order()
	start := f.rng.IntN(len(order))
	s.order = slices.Concat(order[start:], order[:start])
	s.place = landscape.Inverse(s.order)
	batches := (len(order)-1)/(stretchesAtOnce*stretchSize) + 1
	s.count, s.begun = batches*stretchesAtOnce, 0
}

func (s *stretches) beginBatch(f *field) {
	border := func(i int) int { return int(f.size() * int64(i) / int64(s.count)) }
	for range stretchesAtOnce {
		s.batch = append(s.batch, stretch{from: border(s.begun), to: border(s.begun + 1), seed: f.rng.Uint64()})
		s.begun++
	}
	s.granted = 0
}

// advance runs the searches of the batch on, and puts their tours into the lead.
func (s *stretches) advance(f *field, team parallel.Team) (work int64) {
	var works [stretchesAtOnce]int64
	alone := parallel.Unlimited(1).Until(team.Stop)
	team.For(len(s.batch), 1, func(_, i, _ int) {
		part := &s.batch[i]
		if part.schedule == nil {
			part.schedule = newSchedule(f.landscape.Stretch(f.lead, s.order, s.place, part.from, part.to), part.seed)
		}
		for part.schedule.wants(s.granted, lk.NoGoal) && !team.Stop() {
			works[i] += part.schedule.step(lk.NoGoal, alone)
		}
	})
	for i := range s.batch {
		part := &s.batch[i]
		if part.schedule != nil {
			found := part.schedule.lead
			f.lead.Splice(found, s.order[part.from:part.to])
			f.lead.Loss += found.Loss - part.spliced
			part.spliced = found.Loss
		}
		work += works[i]
	}
	return work
}

func (s *stretches) refresh(*field) { s.order, s.place, s.batch = nil, nil, nil }
