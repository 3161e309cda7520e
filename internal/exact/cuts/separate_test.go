package cuts

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The routines that improve old cuts get those of earlier points, on the same positions.
func TestEveryRoutineFindsViolatedCutsThatHoldForAllTours(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var finds [Routines]int
	var byHandles [maxHandles + 1]int
	for n := 6; n <= 11; n++ {
		reused := NewSeparator(n)
		var active []Cut
		checked := map[uint64]bool{}
		for range 60 {
			edges := randomEdges(n, true, rng)
			req := Request{Point: NewPoint(n).Load(edges), Active: active[max(0, len(active)-30):]}
			for r := range Routines {
				found, work := reused.Separate(r, req)
				afresh, workAfresh := separate(r, req)
				require.Equal(t, afresh, found, r)
				require.Equal(t, workAfresh, work, r)
				found = Select(found, 3)
				finds[r] += len(found)
				for _, f := range found {
					require.Positive(t, f.Violation)
					require.InDelta(t, -f.Violation, plainSlack(f.Cut, edges), 1e-9, r)
					if !checked[f.Hash()] {
						require.GreaterOrEqual(t, leastOverTours(f.Cut, n), f.RHS, "%v: %v", r, f.Cut)
						checked[f.Hash()] = true
						byHandles[f.Handles]++
						active = append(active, f.Cut)
					}
				}
			}
		}
	}
	for r := range Routines {
		assert.Positive(t, finds[r], r)
	}
	assert.NotContains(t, byHandles[:4], 0, "subtours, combs, double-deckers and stars")
}

func separate(r Routine, req Request) ([]Found, int64) {
	return NewSeparator(req.Point.n).Separate(r, req)
}

func mostViolation(r Routine, n int, edges []Edge) float64 {
	found, _ := separate(r, Request{Point: NewPoint(n).Load(edges)})
	if len(found) == 0 {
		return 0
	}
	return found[0].Violation
}

func TestSubtourSeparationAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	violated := 0
	for range 1500 {
		n := 6 + rng.IntN(6)
		edges := randomEdges(n, true, rng)
		most := 0.0
		for mask := 2; mask < 1<<n; mask += 2 {
			most = max(most, -plainSlack(Subtour(n, setOf(mask)), edges))
		}
		require.Equal(t, most > 0, mostViolation(MinimumCuts, n, edges) > 0, edges)
		if most > 0 {
			violated++
		}
	}
	assert.Greater(t, violated, 100)
}

// mostBlossomViolation tries every handle, and keeps the best even and odd choice of teeth.
func mostBlossomViolation(n int, edges []Edge) float64 {
	most := 0.0
	for handle := 2; handle < 1<<n; handle += 2 {
		even, odd := 0.0, math.Inf(1)
		for _, e := range edges {
			if handle>>e.U&1 != handle>>e.V&1 {
				even, odd = min(even+e.X, odd+1-e.X), min(odd+e.X, even+1-e.X)
			}
		}
		most = max(most, 1-odd)
	}
	return most
}

func TestNineInTenViolatedBlossomsLeadToACut(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	violated, missed := 0, 0
	for range 1500 {
		n := 6 + rng.IntN(8)
		edges := randomEdges(n, false, rng)
		if mostBlossomViolation(n, edges) > 0 {
			violated++
			if mostViolation(ShrunkBlossoms, n, edges) == 0 {
				missed++
			}
		}
	}
	assert.Greater(t, violated, 300)
	assert.Less(t, missed, violated/10)
}

func TestNothingCutsOffAMixtureOfTours(t *testing.T) {
	const n = 300
	rng := rand.New(rand.NewPCG(4, 4))
	w := weights{}
	for range 4 {
		w.addCycle(nearOrder(n, 30, rng), 0.25)
	}
	for r := range Routines {
		assert.Zero(t, mostViolation(r, n, w.edges()), r)
	}
}

// largePoint returns a mixture of prisms.
func largePoint(n int, seed uint64) *Point {
	rng := rand.New(rand.NewPCG(seed, 5))
	w := weights{}
	for _, x := range []float64{0.875, 0.0625, 0.0625} {
		w.addPrism(nearOrder(n, n/30, rng), x, rng)
	}
	return NewPoint(n).Load(w.edges())
}

func BenchmarkSeparate(b *testing.B) {
	const n = 20_000
	req := Request{Point: largePoint(n, 1)}
	for seed := range uint64(10) { // cuts of this point and of others
		found, _ := separate(ShrunkBlossoms, Request{Point: largePoint(n, seed)})
		for _, f := range found {
			req.Active = append(req.Active, f.Cut)
		}
	}
	for r := range Routines {
		b.Run(fmt.Sprint(r), func(b *testing.B) {
			var work int64
			for b.Loop() {
				_, work = separate(r, req)
			}
			b.ReportMetric(float64(work), "work/op")
		})
	}
}

func TestSelectKeepsTheBestOfEachFamily(t *testing.T) {
	found := func(from, to Position, violation float64) Found {
		c := Subtour(10_000, Set{{from, to}})
		return Found{c, violation, rankOf(c, violation)}
	}
	large, likeLarge, small := found(0, 1000, 1), found(0, 1001, 0.5), found(2000, 2005, 0.1)
	assert.Equal(t, []Found{small, large}, Select([]Found{likeLarge, large, small, small}, 5))
	assert.Equal(t, []Found{small}, Select([]Found{large, small}, 1))
}

func TestStopSavesWork(t *testing.T) {
	req := Request{Point: largePoint(3000, 1)}
	_, whole := separate(ShrunkBlossoms, req)
	req.Stop = func() bool { return true }
	_, stopped := separate(ShrunkBlossoms, req)
	assert.Less(t, stopped, whole)
}

func TestBranchSetsHaveBoundariesNearThree(t *testing.T) {
	const n = 12
	w := weights{}
	w.addCycle([]Position{0, 2, 4}, 0.5)
	w.addCycle([]Position{1, 3, 11}, 0.5)
	for _, path := range [][]Position{{0, 1}, {2, 3}, {4, 5, 6, 7, 8, 9, 10, 11}} {
		for i := 1; i < len(path); i++ {
			w.add(path[i-1], path[i], 1)
		}
	}
	triangle := setOf(0b10101)
	comb := Comb(n, triangle, []Set{{{0, 2}}, {{2, 4}}, {{4, 8}}})
	point := NewPoint(n).Load(w.edges())
	assert.Equal(t, []Set{triangle}, BranchSets(point, []Cut{comb, comb}, 5))
	assert.Empty(t, BranchSets(point, []Cut{comb}, 0))
}
