package solve

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/model"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/search"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// openCover is a plain approximation algorithm: it strings the cover's cycles together.
func openCover(task Task) (Approximation, error) {
	task.Begin("cover")
	cover, err := task.Engine.Cover(task.Required)
	if err != nil {
		return Approximation{}, err
	}
	found := Approximation{Complete: true, Cover: cover, Bounds: []grid.Weight{cover.Weight}}
	found.Tours[0] = tour.NewPaths(task.Grid.Size, cover.Edges).Tour(nil)
	return found, nil
}

// shortestTour is a problem on random points, with whole distances.
func shortestTour(t *testing.T, n int, seed uint64) *model.Problem {
	t.Helper()
	rng, points := rand.New(rand.NewPCG(seed, 1)), make([]complex128, n)
	for i := range points {
		points[i] = complex(1e4*rng.Float64(), 1e4*rng.Float64())
	}
	rows := family.Matrix(n, func(i, j int) float64 {
		step := points[i] - points[j]
		return math.Round(math.Hypot(real(step), imag(step)))
	})
	w, err := weight.FromMatrix(rows, true, weight.Minimise, parallel.Unlimited(1))
	require.NoError(t, err)
	p, err := model.New(w, model.Variant{Objective: model.Tour{}})
	require.NoError(t, err)
	return p
}

func given(setting float64) *float64 { return &setting }

// A moment is one report of progress.
type moment struct {
	phase        string
	value, bound float64
}

type trace []moment

func (tr trace) phases() (phases []string) {
	for _, m := range tr {
		phases = append(phases, m.phase)
	}
	return slices.Compact(phases)
}

func traceOf(t *testing.T, p *model.Problem, s Settings, workers int) (*Outcome, trace) {
	t.Helper()
	return traceUpTo(t, math.MaxInt, p, s, workers)
}

// traceUpTo cancels the solve after so many moments.
func traceUpTo(t *testing.T, most int, p *model.Problem, s Settings, workers int) (outcome *Outcome, tr trace) {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s.Algorithm, s.Rand = Algorithm{Run: openCover}, rand.New(rand.NewPCG(1, 1))
	s.Progress = func(phase string, value, bound float64) {
		if tr = append(tr, moment{phase, value, bound}); len(tr) >= most {
			cancel()
		}
	}
	clock, release := StartClock(ctx, 0, workers)
	defer release()
	outcome, err := Run(p, s, clock)
	require.ErrorIs(t, err, ctx.Err())
	return outcome, tr
}

func TestTheCheapestProofComesFirst(t *testing.T) {
	for _, c := range []struct {
		items  int
		phases []string
	}{
		{12, []string{"duals", "cover", "done"}},
		{25, []string{"duals", "cover", "done"}},
		{60, []string{"duals", "cover", "bound", "search", "proof", "done"}},
	} {
		outcome, tr := traceOf(t, shortestTour(t, c.items, 1), Settings{ExactSize: 16}, 2)
		require.True(t, outcome.Optimal)
		require.Equal(t, c.phases, tr.phases(), "%d items", c.items)
	}
}

func TestTheSubsetSearchAgreesWithBranchAndCut(t *testing.T) {
	for seed := range uint64(5) {
		p := shortestTour(t, 25, seed)
		searched, _ := traceOf(t, p, Settings{}, 1)

		clock, release := StartClock(context.Background(), 0, 1)
		r, err := newRun(newIncumbent(p, nil), Settings{Rand: rand.New(rand.NewPCG(1, 1))}, clock, nil)
		require.NoError(t, err)
		found := (&lpProver{run: r}).advance(weight.Shuffled(p.Size()), 0, math.MaxInt64, clock.Team())
		release()
		r.offerTour(found.tour)
		require.True(t, found.done)
		require.Equal(t, r.score.Value, searched.Value)
	}
}

func TestLessIsDoneWhenLessIsAsked(t *testing.T) {
	p := shortestTour(t, 150, 2)
	paper, tr := traceOf(t, p, Settings{PaperOnly: true}, 1)
	require.Equal(t, []string{"duals", "cover", "done"}, tr.phases())

	descended, tr := traceOf(t, p, Settings{Effort: given(0.0)}, 1)
	require.NotContains(t, tr.phases(), "proof")
	require.Greater(t, descended.Value, paper.Value)

	near, tr := traceOf(t, p, Settings{Gap: given(0.2)}, 1)
	require.NotContains(t, tr.phases(), "proof")
	require.LessOrEqual(t, near.Gap, 0.2)
}

// So the default cannot be the slower of the two.
func TestTheDefaultBeginsAsASolveForAGapOfZeroDoes(t *testing.T) {
	p := shortestTour(t, smallSize+1, 5)
	_, usual := traceOf(t, p, Settings{}, 1)
	_, whole := traceUpTo(t, len(usual), p, Settings{Gap: given(0.0)}, 2)
	require.LessOrEqual(t, len(usual), len(whole))
	last := len(usual) - 1
	require.Equal(t, usual[:last], whole[:last])
}

func TestMoreEffortComesAfterTheDefaults(t *testing.T) {
	endless := math.Inf(1)
	for name, c := range map[string]struct {
		run     run
		efforts []float64
	}{
		"the default":          {run{}, []float64{1}},
		"less effort":          {run{Settings: Settings{Effort: given(0.5)}}, []float64{0.5}},
		"more effort":          {run{Settings: Settings{Effort: given(3.0)}}, []float64{1, 3}},
		"a gap":                {run{Settings: Settings{Effort: given(0.5), Gap: given(0.1)}}, []float64{1, endless}},
		"a time limit":         {run{clock: Clock{limit: time.Hour}}, []float64{1, endless}},
		"a limit with efforts": {run{Settings: Settings{Effort: given(2.0)}, clock: Clock{limit: time.Hour}}, []float64{1, 2}},
	} {
		var efforts []float64
		for _, stage := range c.run.stages() {
			efforts = append(efforts, stage.effort())
		}
		require.Equal(t, c.efforts, efforts, name)
	}
}

func TestTheDefaultRoundsSpendJustTheirWork(t *testing.T) {
	r, proved := &rounds{proofWork: defaultProof}, 0.0
	for r.searched < 1 {
		searchWork, proofWork := r.nextRound()
		require.Equal(t, r.searched == 0, proofWork == 0, "only the first round is the search's alone")
		r.searched, proved = r.searched+searchWork, proved+proofWork
	}
	require.InDelta(t, 1, r.searched, 1e-12)
	require.InDelta(t, defaultProof, proved, 1e-12)
}

func TestTheDefaultEndsEarlyOnlyOnAGapThatStays(t *testing.T) {
	clock, release := StartClock(context.Background(), 0, 1)
	defer release()
	withGap := func(n int, gap float64) run {
		r, err := newRun(newIncumbent(shortestTour(t, n, 1), nil), Settings{}, clock, nil)
		require.NoError(t, err)
		r.offerTour(weight.Shuffled(n))
		r.bound = r.weight + r.grid.Span
		r.bound = r.weight + grid.Weight(float64(r.grid.Span)*gap/r.gridGap())
		return r
	}
	small := withGap(20, wideGap/2)
	require.True(t, (&rounds{run: small, searched: 0.5}).littleLeft())
	require.False(t, (&rounds{run: small, searched: 0.25}).littleLeft(), "it is too soon")
	require.False(t, (&rounds{run: small, searched: 0.5, converging: true}).littleLeft(), "a proof is in sight")
	require.False(t, (&rounds{run: withGap(20, 2*wideGap), searched: 0.5}).littleLeft(), "the gap is wide")

	large := withGap(search.ThoroughVertices+1, wideGap/2)
	require.False(t, (&rounds{run: large, searched: 0.5}).littleLeft(), "the search has more to gain")
	large.bound = large.weight
	require.True(t, (&rounds{run: large, searched: 0.5}).littleLeft())
}

func TestAfterTheDefaultOneSideLeadsButNeitherStops(t *testing.T) {
	searchWork, proofWork := (&rounds{searched: 1}).nextRound()
	require.True(t, searchWork > proofWork && proofWork > 0, "the caller wants an order first")
	searchWork, proofWork = (&rounds{run: run{Settings: Settings{Gap: given(0.0)}}, searched: 1}).nextRound()
	require.True(t, proofWork > searchWork && searchWork > 0, "only the proof can end the solve")
	searchWork, proofWork = (&rounds{run: run{Settings: Settings{Gap: given(0.01)}}, searched: 1}).nextRound()
	require.Equal(t, searchWork, proofWork, "either may reach the gap")
}
