package maxtsp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// eachPairing visits every way that M's paths can pair the vertices of a cycle.
func eachPairing(k int, visit func(ends subtourEnds)) {
	ends := subtourEnds(unmatchedVertices(k))
	var pair func()
	pair = func() {
		u := slices.Index(ends, -1)
		if u < 0 {
			visit(ends)
			return
		}
		for v := u; v < k; v++ {
			if ends[v] < 0 {
				ends[u], ends[v] = v, u
				pair()
				ends[u], ends[v] = -1, -1
			}
		}
	}
	pair()
}

// availableByDefinition checks that has is a matching that closes no cycle with M.
func availableByDefinition(ends subtourEnds, has []bool) bool {
	k := len(ends)
	edges := edgesOfMatching(ends)
	for j := range k {
		if has[j] && has[(j+1)%k] {
			return false
		}
		if has[j] {
			edges = append(edges, edge{j, (j + 1) % k})
		}
	}
	return formDisjointPaths(k, edges)
}

// A sweepTrial sweeps with any answers to the question "is this pair serious?".
type sweepTrial struct {
	matchFinder
	denied   []bool // denied[j]: the pair of j and j+3 was said not to be serious
	rules    [sweepDone]int
	closings [handOverFirstEdge + 1]int
}

func (s *sweepTrial) sweepAnswering(start int, answers coins) {
	s.rival, s.denied = unmatchedVertices(len(s.ends)), make([]bool, len(s.ends))
	s.begin(start)
	for rule := s.nextRule(); rule != sweepDone; rule = s.nextRule() {
		u, v := s.at(s.t), s.at(s.t+3)
		s.rival[u] = v
		if ifSerious := s.nextRule(); ifSerious != rule && answers.IntN(2) == 1 {
			rule, s.rival[v] = ifSerious, u
		} else {
			s.rival[u], s.denied[u] = -1, ifSerious != rule
		}
		s.rules[rule]++
		s.apply(rule)
	}
	s.closings[s.closing()]++
	// The answers now stand in rival, so the real sweep repeats those steps.
	s.sweep(start)
}

// coversWithAvailableSets checks the sweep's result against the definitions.
func (s *sweepTrial) coversWithAvailableSets() bool {
	k := len(s.ends)
	for j := range k {
		if before := (j + k - 1) % k; !s.a.has[j] && !s.b.has[j] && !s.a.has[before] && !s.b.has[before] {
			return false
		}
	}
	return availableByDefinition(s.ends, s.a.has) && availableByDefinition(s.ends, s.b.has)
}

// exposable returns the pairs that would be exposed if they were serious, and
// that the answers given so far allow to be.
func (s *sweepTrial) exposable() []edge {
	var pairs []edge
	for h := range 2 {
		for u, v := range s.set(h).pathsLeft {
			denied := s.denied[u] && v == (u+3)%len(s.ends)
			possible := s.rival[u] == v || (s.rival[u] < 0 && s.rival[v] < 0 && !denied)
			if possible && !s.favors(u) && !s.favors(v) {
				pairs = append(pairs, edge{min(u, v), max(u, v)})
			}
		}
	}
	return pairs
}

func someTwoAreDisjoint(lists [][]edge) bool {
	for i, one := range lists {
		for _, other := range lists[i:] {
			if !slices.ContainsFunc(one, func(e edge) bool { return slices.Contains(other, e) }) {
				return true
			}
		}
	}
	return false
}

func TestSweepOnEveryPairingOfShortCycles(t *testing.T) {
	var trial sweepTrial
	var answers scriptedCoins
	pairings := 0
	for _, k := range []int{3, 5, 6, 7, 8, 9, 10, 11} {
		eachPairing(k, func(ends subtourEnds) {
			pairings++
			trial.ends = ends
			var exposedByStart [][]edge
			for start := range k {
				if !trial.canStart(start) {
					continue
				}
				var exposed []edge
				answers.enumerate(func() {
					trial.sweepAnswering(start, &answers)
					if !trial.coversWithAvailableSets() {
						require.Failf(t, "bad matching-pair", "pairing %v, start %d", ends, start)
					}
					exposed = append(exposed, trial.exposable()...)
				})
				exposedByStart = append(exposedByStart, exposed)
			}
			if !someTwoAreDisjoint(exposedByStart) {
				require.Failf(t, "every two starts share an exposed pair", "pairing %v", ends)
			}
		})
	}
	assert.Equal(t, 4+26+76+232+764+2620+9496+35696, pairings, "the numbers of involutions")
	assert.NotContains(t, trial.rules, 0, "a sweep rule was never reached")
	assert.NotContains(t, trial.closings, 0, "a way to close was never reached")
}

func TestLongSweepsExposePairsOnlyAtTheSeam(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	var trial sweepTrial
	exposed := 0
	for range 20_000 {
		k := 12 + rng.IntN(30)
		s := blankStructure(k)
		drawAwkwardMatching(s, rng)
		d := newDrawing(s, nil)
		d.reset()
		trial.ends = d.subtour

		from := rng.IntN(k)
		start := trial.nextStart(from)
		require.Less(t, (start-from+k)%k, 3, "starts lie at most three edges apart")
		trial.sweepAnswering(start, rng)
		require.True(t, trial.coversWithAvailableSets(), "pairing %v, start %d", trial.ends, start)
		for _, pair := range trial.exposable() {
			exposed++
			for _, v := range pair {
				require.LessOrEqual(t, min((v-start+k)%k, (start-v+k)%k), seamClearance/2)
			}
		}
	}
	assert.Greater(t, exposed, 100)
}

// Figure 3 as printed starts at {v4,v5} here, and puts {v3,v4} of M_c in Z1.
func TestSweepHandlesThePairingThatBreaksFigure3(t *testing.T) {
	trial := sweepTrial{matchFinder: matchFinder{ends: subtourEnds{0, 1, 5, 4, 3, 2}, rival: unmatchedVertices(6)}}
	trial.sweep(trial.nextStart(4))
	assert.True(t, trial.coversWithAvailableSets())
	assert.False(t, trial.a.has[3] || trial.b.has[3])
}
