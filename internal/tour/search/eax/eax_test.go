package eax

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/candidates"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
	"github.com/maxtsp/maxtsp/internal/tour/search/searchtest"
)

// walks returns random tours with the required edges.
func walks(l *landscape.Landscape, count int, rng *rand.Rand) (tours []landscape.Tour) {
	s := lk.New(l, l.First(), lk.Style{}, 0)
	for range count {
		s.Restart(l.First(), rng.Uint64(), lk.Limits{Stop: parallel.Unlimited(1).Stop})
		tours = append(tours, s.Clone())
	}
	return tours
}

func TestAllTheCyclesTurnOneParentIntoTheOther(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		l := searchtest.Random(t, 3+rng.IntN(50), rng).Landscape()
		parents := walks(l, 2, rng)
		a, b := parents[0], parents[1]
		var found cycles
		tracer := newTracer(l.Size())
		tracer.trace(&a, &b, &found, rng)
		for _, c := range found.list {
			for _, change := range c.appendChanges(nil) {
				require.NotEqual(t, change.Added, a.Nodes[change.U].Has(change.V))
				a.Apply(change)
			}
		}
		require.Equal(t, b.Loss, a.Loss)
		for v := range a.Nodes {
			require.True(t, a.Nodes[v].Same(&b.Nodes[v]))
		}
	}
}

func TestMembersStayToursAndTheCensusCountsThem(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 60 {
		in := searchtest.Random(t, 3+rng.IntN(100), rng)
		l := in.Landscape()
		p := New(l, walks(l, 2+rng.IntN(8), rng), l.First(), 1)
		for !p.Stalled() {
			p.Evolve(parallel.Unlimited(2))
		}
		for _, m := range append(p.members, p.guest) {
			in.RequireAccounts(t, l, m.Tour)
			require.LessOrEqual(t, p.Best().Loss, m.Loss)
			for i, v := range m.order {
				require.True(t, m.Nodes[v].Has(m.order[(i+1)%len(m.order)]) && int(m.place[v]) == i)
			}
		}
		for u, tallies := range p.census.tallies {
			for _, tally := range tallies {
				var count int32
				for _, m := range p.members {
					if m.Nodes[u].Has(tally.to) {
						count++
					}
				}
				require.Equal(t, count, tally.count)
			}
		}
	}
}

// Which workers take the parents is up to the scheduler, so it may be the last ones.
func TestEveryWorkerHasARecombinerHoweverFewTheParents(t *testing.T) {
	const workers = 16
	rng := rand.New(rand.NewPCG(4, 4))
	l := searchtest.Plane(t, 30, rng).Landscape()
	p := New(l, walks(l, 2, rng), l.First(), 1)
	p.Evolve(parallel.Unlimited(workers))
	require.Len(t, p.recombiners, workers)
}

func TestCrossoverAloneBeatsADescent(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	l := searchtest.Plane(t, 300, rng).Landscape()
	team := parallel.Unlimited(1)
	s := lk.New(l, l.First(), lk.Style{StepSize: 3, Steps: 30, Breadth: candidates.Narrow}, 0)
	s.Descend(lk.Limits{Work: 1e7, Goal: lk.NoGoal, Stop: team.Stop})
	p := New(l, walks(l, 100, rng), l.First(), 1)
	for !p.Stalled() {
		p.Evolve(team)
	}
	require.Less(t, p.Best().Loss, s.Loss)
}
