package solve

import "github.com/maxtsp/maxtsp/internal/tour/search"

// The search and the proof work side by side, in rounds. Between rounds they trade
// tours, and the linear programme gives the search its candidates. The rounds do
// not depend on the effort, the clock or the workers, which only say how far to
// go. So results repeat, and going further never gives a lighter tour.
//
// Above mostProved vertices the default is the search alone, unless a gap was asked for.
//
// Work is counted here in the search's default, which is 1.

const (
	// firstRound is the search's alone, since a proof is faster from a good tour.
	// The next ones double, up to the default. Then they grow more slowly, up to a
	// size at which trading tours still comes every second or so.
	firstRound, laterGrowth, longestRound = 1.0 / 16, 0.25, 2

	// After the default, a side that matters more gets leadingShare of each round. Gains
	// come in bursts, so neither ever stops.
	leadingShare = 0.75

	// searchUnit is the search's unit of work in the prover's.
	searchUnit = 25
	// defaultProof is what the prover gets in the default: less than the search, so that the
	// search seldom waits for it. leastProof, in its own units, finishes most small instances.
	defaultProof, leastProof = 0.75, 200e6
	// mostProved is the most vertices for which the linear programme is started
	// unasked. On more, it is slow to pass the 1-tree bound, and the tour gains
	// more from the time.
	mostProved = 10_000
	// validWork is how far the search goes, in its own units, for an order with no
	// forbidden edge. It takes a second or two.
	validWork = 50e6
)

// rounds is the state of the search and the proof between rounds.
type rounds struct {
	run
	searcher *search.Search // nil if there is no need or no time for any round
	prover   prover

	proofWork  float64 // in the default
	searched   float64
	proverDone bool
	converging bool // the last round halved the gap
}

func (r run) newRounds(lp *lpProver) *rounds {
	r.clock = r.clock.together()
	searcher := r.newSearch(r.warm.guide)
	if searcher == nil {
		return &rounds{run: r}
	}
	rs := &rounds{run: r, searcher: searcher, prover: ascentProver{r.warm.heldKarp, r.grid.Size}}
	if r.Gap != nil || r.grid.Size <= mostProved {
		rs.prover = lp
		rs.proofWork = max(defaultProof, leastProof/rs.proofUnits(1))
	}
	return rs
}

func (r *rounds) searchUnits(work float64) float64 {
	return work * float64(search.DefaultWork(r.grid.Size))
}

func (r *rounds) proofUnits(work float64) float64 { return r.searchUnits(work) * searchUnit }

func (r *rounds) advanceTo(effort float64) {
	r.playUntil(effort)
	r.playUntilValid()
	r.noteIfTourIsOptimal()
}

// playUntil plays rounds until the search has done the given work in all.
func (r *rounds) playUntil(effort float64) {
	for r.searched < effort && !r.over() {
		if effort <= 1 && r.littleLeft() {
			return
		}
		searchWork, proofWork := r.nextRound()
		if r.searched+searchWork > effort {
			// Half a proof could find a tour that the whole would not.
			searchWork, proofWork = effort-r.searched, 0
		}
		r.play(searchWork, proofWork)
	}
}

// playUntilValid follows the default's rounds. If the best order still has a
// forbidden edge, the caller would get an error, so a small problem goes on.
func (r *rounds) playUntilValid() {
	for r.searched >= 1 && r.score.Invalid > 0 && r.searchUnits(r.searched) < validWork && !r.over() {
		r.play(r.nextRound())
	}
}

func (r *rounds) over() bool {
	return r.searcher == nil || r.settled() || r.proverDone || r.clock.expired()
}

func (r *rounds) nextRound() (searchWork, proofWork float64) {
	switch {
	case r.searched == 0:
		return firstRound, 0
	case r.searched < 1:
		return r.searched, r.proofWork * r.searched / (1 - firstRound)
	}
	size := min(laterGrowth*r.searched, longestRound)
	share := 0.5 // either side may be the one to reach a gap
	switch {
	case r.Gap == nil:
		share = 1 - leadingShare // the caller wants an order first of all
	case *r.Gap == 0:
		share = leadingShare // only the proof can end the solve
	}
	return size * (1 - share), size * share
}

func (r *rounds) play(searchWork, proofWork float64) {
	phase := "search"
	if proofWork >= searchWork {
		phase = "proof"
	}
	r.report(phase)
	best, bestWeight, limit, slack := r.tour, r.weight, r.bound, r.slack()

	// Only the search touches the incumbent while both are at work.
	found := finding{bound: limit}
	r.clock.team.Do(func() {
		if proofWork > 0 {
			found = r.prover.advance(best, slack, counted(r.proofUnits(proofWork)), r.clock.Team())
		}
	}, func() {
		r.runSearch(r.searcher, counted(r.searchUnits(searchWork)), phase)
	})
	r.searched += searchWork

	r.tighten(found.bound)
	if found.tour != nil {
		r.offerTour(found.tour)
		r.searcher.Offer(found.tour)
	}
	// A programme whose bound is no better than the 1-tree's has worse candidates too.
	if found.candidates != nil && found.bound < limit {
		r.searcher.Guide(found.candidates)
	}
	r.proverDone = found.done
	r.converging = r.bound-r.weight <= (limit-bestWeight)/2
}

// littleLeft says that the default may leave out its last round, which is half of its
// work. The round before did not halve the gap, and that gap is tiny, or is at least not
// wide once the search has had a whole population. On a wide one the prover may still be
// at its first bound. The default only ever stops sooner than a solve for a gap of 0, and
// so is never the slower.
func (r *rounds) littleLeft() bool {
	tolerated := tightGap
	if r.grid.Size <= search.ThoroughVertices {
		tolerated = wideGap
	}
	return r.searched >= 0.5 && !r.converging && r.score.Invalid == 0 && r.gridGap() <= tolerated
}
