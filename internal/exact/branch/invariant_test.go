package branch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// A lost tour seldom changes the final bound, so these tests check the open nodes
// themselves, on problems that are large enough to leave edges out of the LP.

// fixings returns the edges that a subproblem names. None may be named twice.
func (s *subproblem) fixings(t *testing.T) map[pair]fixing {
	named := make(map[pair]fixing, len(s.columns)+len(s.reserve))
	for _, c := range s.columns {
		named[c.pair] = c.fixing
	}
	for _, e := range s.reserve {
		named[e.pair] = free
	}
	require.Len(t, named, len(s.columns)+len(s.reserve))
	return named
}

// holds reports whether a tour is one of the subproblem's.
func (s *subproblem) holds(t *testing.T, edges []edge) bool {
	fixings := s.fixings(t)
	for _, e := range edges {
		f, named := fixings[e.pair]
		if f == banned || s.listed && !named {
			return false
		}
		delete(fixings, e.pair)
	}
	for _, f := range fixings {
		if f == taken {
			return false
		}
	}
	return !slices.ContainsFunc(s.rows, func(r row) bool { return !r.holdsFor(edges) })
}

// accountsFor checks the package's invariant for one tour.
func (p *Prover) accountsFor(t *testing.T, known Report) bool {
	if known.Weight <= max(p.goal.weight, p.tree.discarded) {
		return true
	}
	edges := p.in.edgesOf(known.Tour)
	inTask := func(task *task) bool { return task.node.bound >= known.Weight && task.holds(t, edges) }
	inNode := func(n node) bool { return n.bound >= known.Weight && n.subproblem().holds(t, edges) }
	return slices.ContainsFunc(p.tasks, inTask) || slices.ContainsFunc(p.tree.open, inNode)
}

// With the floor just below a known tour, the prover fixes all that it may, and must
// still find that tour or one as good. It is stopped at random, and short of memory.
func TestAKnownTourIsNeverLost(t *testing.T) {
	branched := 0
	for seed := range uint64(12) {
		rng := rand.New(rand.NewPCG(seed, 14))
		p := hardProblem(t, 30, seed)
		if seed%2 == 0 {
			p.Grid = gridOf(t, triangles(90, rng), false)
			p.Tour, p.Required = family.Tour(90, 10, rng)
		}
		known := New(p).Run(Budget{Work: unlimited}, alone)
		mislead(&p, rng)
		prover := withoutSearch(p)
		prover.tree.limit = []int64{0, 50_000, openMemory}[seed%3]
		var r Report
		for !r.Done {
			polls := rng.IntN(100)
			r = prover.Run(Budget{Work: 100_000, Floor: known.Weight - 1}, alone.Until(func() bool {
				polls--
				return polls < -1
			}))
			require.True(t, prover.accountsFor(t, known), "seed %d", seed)
		}
		require.Equal(t, known.Weight, r.Weight, "seed %d", seed)
		if r.Nodes > 1 {
			branched++
		}
	}
	require.Greater(t, branched, 3)
}

// solvedRoot returns the first task, with its LP solved.
func solvedRoot(p Problem) *task {
	prover := New(p)
	prover.openRoot()
	root := prover.newTask()
	root.load()
	root.lp.Solve(lp.Limits{})
	return root
}

func (in *instance) allEdges() (edges []edge) {
	for u := range weight.Vertex(in.n) {
		for v := range u {
			edges = append(edges, in.edgeOf(u, v))
		}
	}
	return edges
}

// Whatever the room is, and whether or not all edges within it fit the reserve,
// pricing rules out only those that lose more.
func TestPricingKeepsEveryEdgeWithinTheRoom(t *testing.T) {
	const n = 3 * listedPerVertex
	listed := map[bool]int{}
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 15))
		// At prices of 500, more edges gain at one vertex than may enter at once.
		g := gridOf(t, family.Matrix(n, func(u, v int) float64 {
			if u == 0 && v <= 8 {
				return 1001
			}
			return float64(rng.IntN(1000))
		}), false)
		order, _ := family.Tour(n, 0, rng)
		root := solvedRoot(Problem{Grid: g, Tour: order})
		c := newCertificate(root.instance, root.rows, proposal{
			price: slices.Repeat([]scaled{500}, n), multiplier: make([]scaled, len(root.rows)),
		})
		all := c.priceList(root.allEdges())
		room := scaled(rng.IntN(900))
		root.goal.floor = c.ceiling(nil, all.outside).bound() - 1 - grid.Weight(room)
		root.reach = float64(room) * rng.Float64() * 4
		root.price(c, true, alone)

		listed[root.listed]++
		fixings := root.fixings(t)
		lost := slices.DeleteFunc(all.edges, func(e priced) bool {
			f, named := fixings[e.pair]
			return e.gain < -room || named && f != banned || !named && !root.listed
		})
		require.Empty(t, lost, "seed %d", seed)
	}
	require.Greater(t, listed[true], 5)
	require.Greater(t, listed[false], 5)
}

func TestEdgesKeepTheirFixingsAsTheyMove(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 16))
	p := hardProblem(t, 30, 1)
	mislead(&p, rng)
	root := solvedRoot(p)
	want := root.fixings(t)

	for side, d := range onEdge(root.reserve[0]) {
		narrow := root.with([]decision{d})
		require.Equal(t, []fixing{taken, banned}[side], narrow.fixings(t)[d.edge.pair])
	}

	root.shelveColumns(func(column) bool { return rng.IntN(2) == 0 })
	require.Equal(t, want, root.fixings(t))

	// Unless the edges are listed, a ban must be remembered, or pricing would lift it.
	j := slices.IndexFunc(root.columns, func(c column) bool { return c.fixing == free })
	root.columns[j].fixing, root.columns[j].state = banned, lp.AtLower
	want[root.columns[j].pair] = banned
	root.load()
	require.Equal(t, want, root.fixings(t))
}

func TestPrunedNodesStillCountInTheBound(t *testing.T) {
	var open tree
	for _, bound := range []grid.Weight{7, 9, 8} {
		open.push(node{saved: &saved{bytes: 100}, bound: bound})
	}
	open.prune(8)
	require.Len(t, open.open, 1)
	open.prune(12)
	require.Empty(t, open.open)
	require.Zero(t, open.bytes)
	require.Equal(t, grid.Weight(9), open.bound())
}

func TestChildrenWithoutMemoryKeepEarlierDecisions(t *testing.T) {
	root := solvedRoot(hardProblem(t, 10, 1))
	full := tree{limit: 0}
	parent := root.node
	for _, c := range root.columns[:3] {
		sides := onEdge(c.edge)
		full.split(parent, parent.subproblem(), []child{{decision: sides[0]}, {decision: sides[1]}})
		parent = full.pop()
		require.Same(t, root.node.saved, parent.saved)
	}
	fixings := parent.subproblem().fixings(t)
	for _, c := range root.columns[:3] {
		require.Equal(t, banned, fixings[c.pair])
	}
}
