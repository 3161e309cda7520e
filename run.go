package maxtsp

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"

	"github.com/maxtsp/maxtsp/internal/blossom"
	"github.com/maxtsp/maxtsp/internal/bound"
	"github.com/maxtsp/maxtsp/internal/factor/auction"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// errStopped is how a phase says that the clock ended it.
var errStopped = blossom.ErrStopped

// paperShare is how much of a time limit the paper's steps may take, so that
// some is left to make a good tour of whatever they reached.
const paperShare = 0.75

// run is a solve of a problem on one grid.
type run struct {
	*incumbent
	clock clock
	rng   *rand.Rand
	grid  *grid.Grid

	// The heaviest tour and the least bound on a tour, in the grid's units.
	tour       []weight.Vertex
	tourWeight grid.Weight
	tourBound  grid.Weight

	// What the phases leave for later ones. Each is nil until it is found.
	estimate    auction.Estimate
	cover       tour.Links
	coverWeight grid.Weight
	coverDuals  []float64
	heldKarp    *bound.HeldKarp
}

func solve(clock clock, instance Instance, source rand.Source, c config) (Result, error) {
	if instance.check == nil {
		instance = FromSlice(nil)
	}
	if source == nil || isNilPointer(reflect.ValueOf(source)) {
		source = rand.NewPCG(0, 0)
	}
	var dismiss func()
	clock.team, dismiss = parallel.Gather(c.workers)
	defer dismiss()
	weights, err := instance.check(clock.until(1))
	unchecked := errors.Is(err, weight.ErrStopped)
	if err != nil && !unchecked {
		return Result{}, publicError(err)
	}
	p, err := newProblem(weights, c)
	if err != nil {
		return Result{}, err
	}
	best := newIncumbent(p)
	if p.size() < 3 {
		best.solveTrivial()
	} else if !unchecked {
		if err := best.solveOnGrids(clock, rand.New(source)); err != nil {
			return Result{}, publicError(err)
		}
	}
	return best.result(clock.ctx.Err())
}

// solveOnGrids first tries a grid that raises stand-ins for "never". That ranks
// all tours without them rightly. It searches again if the best tour has some
// and they differ, or if it shows that the lightest weights, which cost the grid
// its resolution, are of no use.
func (b *incumbent) solveOnGrids(clock clock, rng *rand.Rand) error {
	purpose := grid.Purpose{Dummy: b.open, Terms: b.terms()}
	g, err := grid.New(b.weights, purpose, clock.until(1).Stop)
	if err != nil && !errors.Is(err, weight.ErrStopped) {
		return err
	}
	var paper Paper
	for first := true; g != nil; first = false {
		r := &run{incumbent: b, clock: clock, rng: rng, grid: g, tourWeight: -1, tourBound: math.MaxInt64}
		if err := r.solve(); err != nil {
			return err
		}
		if first {
			paper = b.paper
		}
		b.paper = paper
		floor, finer := g.Floor(b.best, purpose.Terms)
		worthwhile := finer && b.bound-b.best > 1e-9*math.Abs(b.best) || first && g.Blurs() && r.usesRaisedEdge()
		if !worthwhile || b.optimal || b.paperOnly || clock.until(1).Stop() {
			break
		}
		// If stand-ins would overflow this grid, the best so far stands.
		purpose.Floor = floor
		g, _ = grid.New(b.weights, purpose, clock.until(1).Stop)
	}
	return nil
}

func (r *run) solve() error {
	share := paperShare
	if r.paperOnly {
		share = 1
		r.tighten(bound.Quick(r.grid))
	} else {
		var limit grid.Weight
		r.clock.team.Do(func() { limit = bound.Quick(r.grid) }, r.offerQuickTour)
		r.tighten(limit)
	}
	if err := r.approximate(r.clock.until(share)); err != nil && !errors.Is(err, errStopped) {
		return err
	}
	r.byTheorem = r.byTheorem || r.paper.Complete && len(r.pinned) == 0 && !r.weights.Forbids() && !r.usesRaisedEdge()
	if r.given != nil {
		r.offerTour(r.tourOf(r.given))
	}

	switch {
	case r.paperOnly && !r.paper.Complete:
		r.offerQuickTour()
		r.offerPatchedCover(nil)
	case r.paperOnly:
	case r.weights.Size <= r.exactSize && r.clock.ctx.Err() == nil:
		r.solveExactly()
		return nil
	default:
		r.polish()
	}
	if r.latency {
		r.maximiseLatency()
	} else if r.tourWeight == r.tourBound {
		r.proveOptimal(r.orderOf(r.tour))
	}
	return nil
}

// offerQuickTour takes milliseconds, so only a costly function need be stopped.
func (r *run) offerQuickTour() {
	stop := r.clock.until(1).Stop
	r.offerTour(tour.Quick(r.grid, r.pinned, func() bool { return r.weights.Costly() && stop() }))
}

// offerTour keeps a tour if it is the best yet, and returns its weight in the
// caller's units.
func (r *run) offerTour(vertices []weight.Vertex) float64 {
	if w := tour.Weight(r.grid, vertices); w > r.tourWeight {
		r.tour, r.tourWeight = vertices, w
	}
	order := r.orderOf(vertices)
	if !r.latency {
		return r.offer(order)
	}
	for _, direction := range r.directions(order) {
		r.offer(direction)
	}
	return r.length(order)
}

// noise is how much lighter than the heaviest the engine's cover may be, and
// twice how much lighter a matching. It is 0 on an exact grid.
func (r *run) noise() grid.Weight { return grid.Weight(r.grid.Size) * r.grid.Noise() }

// tighten takes a bound on the grid weight of a tour.
func (r *run) tighten(limit grid.Weight) {
	if limit >= r.tourBound {
		return
	}
	if r.tourBound = limit; r.latency {
		r.boundLatency(nil)
	} else {
		r.bound = min(r.bound, r.grid.Bound(limit, r.terms()))
	}
}

// proveOptimal takes an order that is optimal on the grid. It is optimal in the
// caller's weights too if the grid ranks it against all others as they do.
func (r *run) proveOptimal(order []weight.Vertex) {
	if r.grid.Exact && (!r.raisesAlong(order) || !r.grid.Blurs() && !r.latency) {
		r.offer(order)
		r.optimal = true
	}
}

func (r *run) usesRaisedEdge() bool { return r.raisesAlong(r.order) }

func (r *run) raisesAlong(order []weight.Vertex) bool {
	if !r.grid.Raises() {
		return false
	}
	_, found := r.findEdge(order, r.grid.Raised)
	return found
}
