package lk

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/searchtest"
)

func never() bool { return false }

func TestKeepsATourAndItsAccountsThroughRestartsKicksAndMerges(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	limits := Limits{Work: 15_000, Goal: math.MinInt64, Stop: never}
	for range 100 {
		in := searchtest.Random(t, 3+rng.IntN(120), rng)
		l := in.Landscape()
		style := Style{StepSize: 3 + rng.IntN(3), Steps: 1 + rng.IntN(20), Breadth: 1 + rng.Int32N(candidates.Wide)}
		incumbent, lane := New(l, l.First(), style, 1), New(l, l.First(), style, 2)
		for range 3 {
			lane.Restart(incumbent.Tour, rng.Uint64(), limits)
			in.RequireAccounts(t, l, lane.Tour)
			start := lane.Loss
			lane.Descend(limits)
			lane.MendCostliest(limits)
			lane.Kick(limits)
			require.LessOrEqual(t, lane.Loss, start)
			in.RequireAccounts(t, l, lane.Tour)

			better := min(incumbent.Loss, lane.Loss)
			incumbent.Absorb(lane.Tour, never)
			require.LessOrEqual(t, incumbent.Loss, better)
			in.RequireAccounts(t, l, incumbent.Tour)
		}
	}
}

func TestLayCountsTheCyclesOfAnyExchange(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	seen := map[int]bool{}
	for range 3000 {
		order, _ := family.Tour(10+rng.IntN(20), 0, rng)
		n := len(order)
		r := newRing(n)
		copy(r.order, order)
		r.reindex()
		var e exchange
		cuts := rng.Perm(n / 2)[:2+rng.IntN(4)] // every other edge, so that no end repeats
		links := tour.NewLinks(n, nil)
		for i, cut := range cuts {
			side := rng.IntN(2)
			e.ends[2*i+side], e.ends[2*i+1-side] = order[(2*cut+n-1)%n], order[2*cut]
		}
		e.alternate(0, len(cuts))
		for i, v := range order {
			if u := order[(i+n-1)%n]; !e.removes(e.size, u, v) {
				links.Add(u, v)
			}
		}
		for j, mate := range e.mate[:2*e.size] {
			if j < int(mate) {
				links.Add(e.ends[j], e.ends[mate])
			}
		}
		var l layout
		r.lay(&e, &l)
		require.Len(t, links.Cycles(), l.cycles)
		seen[l.cycles] = true
	}
	require.GreaterOrEqual(t, len(seen), 3)
}
