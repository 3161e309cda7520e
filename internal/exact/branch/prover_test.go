package branch

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/exact/subset"
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

const unlimited = math.MaxInt64

var alone = parallel.Unlimited(1)

func gridOf(t testing.TB, rows [][]float64, dummy bool) *grid.Grid {
	w, err := weight.FromMatrix(rows, true, weight.Maximise, alone)
	require.NoError(t, err)
	g, err := grid.New(w, grid.Purpose{Dummy: dummy, Terms: int64(len(rows))}, alone.Stop)
	require.NoError(t, err)
	return g
}

// smallProblem draws a problem that the DP can check, with a random tour and no
// true help. Half are from any kind of source, and the rest have forbidden edges
// or are hard for their size.
func smallProblem(t testing.TB, rng *rand.Rand) Problem {
	n := 3 + rng.IntN(10)
	var g *grid.Grid
	switch rng.IntN(4) {
	case 0:
		share := rng.Float64() * 0.8
		g = gridOf(t, family.Matrix(n, func(_, _ int) float64 {
			if rng.Float64() < share {
				return math.Inf(-1)
			}
			return float64(rng.IntN(50))
		}), rng.IntN(3) == 0)
	case 1:
		g = gridOf(t, triangles(12, rng), false)
	default:
		for g == nil { // some draws overflow
			g, _ = family.Grid(n, rng)
		}
	}
	order, required := family.Tour(g.Size, rng.IntN(2)*rng.IntN(g.Size), rng)
	p := Problem{Grid: g, Required: required, Tour: order}
	if rng.IntN(2) == 0 {
		mislead(&p, rng)
	}
	return p
}

// mislead gives a problem random penalties, and random candidates with repeats.
func mislead(p *Problem, rng *rand.Rand) {
	p.Candidates = make([][]weight.Vertex, p.Grid.Size)
	for u := range p.Candidates {
		p.Penalties = append(p.Penalties, rng.NormFloat64()*float64(p.Grid.Span))
		for range rng.IntN(8) {
			p.Candidates[u] = append(p.Candidates[u], weight.Vertex(rng.IntN(p.Grid.Size)))
		}
	}
}

// triangles returns weights that favour half of each side of n/3 triangles, and
// the whole of a matching between them. Blossoms and combs cut such points off.
func triangles(n int, rng *rand.Rand) [][]float64 {
	mate := make([]int, n)
	order := rng.Perm(n)
	for i, v := range order {
		mate[v] = order[i^1]
	}
	return family.Matrix(n, func(u, v int) float64 {
		switch {
		case u/3 == v/3:
			return float64(100 + rng.IntN(10))
		case mate[u] == v:
			return float64(115 + rng.IntN(10))
		}
		return float64(rng.IntN(80))
	})
}

// optimum solves a problem by dynamic programming.
func optimum(t testing.TB, p Problem) grid.Weight {
	rows := family.Matrix(p.Grid.Size, func(u, v int) float64 {
		if u == v {
			return 0
		}
		return float64(p.Grid.At(weight.Vertex(u), weight.Vertex(v)))
	})
	var required [][2]int
	for _, e := range p.Required {
		required = append(required, [2]int{int(e[0]), int(e[1])})
	}
	best, exists := subset.Tour(rows, required)
	require.True(t, exists)
	order := make([]weight.Vertex, len(best))
	for i, v := range best {
		order[i] = weight.Vertex(v)
	}
	return tour.Weight(p.Grid, order)
}

func requireTour(t testing.TB, p Problem, r Report) {
	require.ElementsMatch(t, p.Tour, r.Tour)
	require.Equal(t, tour.Weight(p.Grid, r.Tour), r.Weight)
	links := tour.NewLinks(len(r.Tour), nil)
	for i, v := range r.Tour {
		links.Add(v, r.Tour[(i+1)%len(r.Tour)])
	}
	for _, e := range p.Required {
		require.True(t, links.Has(e[0], e[1]), "required edge %v", e)
	}
}

// withoutSearch returns a prover that finds tours only as solutions of its LPs,
// so that a wrong bound cannot hide behind a tour that is optimal anyway.
func withoutSearch(p Problem) *Prover {
	prover := New(p)
	prover.nextSearch = unlimited
	return prover
}

func TestProvesTheOptimumOfTheDP(t *testing.T) {
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := smallProblem(t, rng)
		prover := withoutSearch(p)
		if seed%4 == 0 {
			prover.nextSearch = 0
		}
		best, budget := optimum(t, p), Budget{Work: 1e8}
		if seed%2 == 1 {
			budget.Floor = best - 1 // so that all is fixed that may be
		}
		r := prover.Run(budget, alone)
		require.True(t, r.Done, "seed %d", seed)
		require.Equal(t, best, r.Bound, "seed %d", seed)
		require.Equal(t, best, r.Weight, "seed %d", seed)
		requireTour(t, p, r)
	}
}

// In whatever slices a proof is made, and whatever each asks for, every bound on
// the way is true. A later run may ask for more than an earlier one.
func TestEveryReportIsTrue(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p := smallProblem(t, rng)
		prover, best := withoutSearch(p), optimum(t, p)
		previous := grid.Weight(unlimited)
		check := func(b Budget, team parallel.Team) Report {
			r := prover.Run(b, team)
			require.GreaterOrEqual(t, r.Bound, best, "seed %d", seed)
			require.LessOrEqual(t, r.Bound, previous, "seed %d", seed)
			require.Equal(t, r.Bound <= max(r.Weight+b.Slack, b.Floor), r.Done, "seed %d", seed)
			requireTour(t, p, r)
			previous = r.Bound
			return r
		}
		for range 12 {
			b := Budget{Work: 1 + rng.Int64N(20_000), Slack: p.Grid.Span >> rng.IntN(12), Floor: best + p.Grid.Span/50*grid.Weight(rng.IntN(9)-6)}
			polls := rng.IntN(30)
			check(b, alone.Until(func() bool {
				polls--
				return polls < 0
			}))
		}
		require.Equal(t, best, check(Budget{Work: 1e9}, alone).Bound, "seed %d", seed)
	}
}

// Duals go into a proof at every turn that are off by a little, by a lot, or are
// not numbers at all. They price and fix edges, and close nodes, as the LP's do.
func TestCorruptDualsCannotFalsifyAProof(t *testing.T) {
	used := 0
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 3))
		p := smallProblem(t, rng)
		prover, best := withoutSearch(p), optimum(t, p)
		r := prover.Run(Budget{Work: 1}, alone)
		for ; !r.Done; r = prover.Run(Budget{Work: 1}, alone) {
			require.GreaterOrEqual(t, r.Bound, best, "seed %d", seed)
			for _, task := range prover.tasks {
				task.lp.Solve(lp.Limits{})
				c := task.certify(corrupt(task.lp.Duals(), float64(p.Grid.Span), rng))
				if c != nil {
					used++
				}
				task.price(c, true, alone)
			}
		}
		require.Equal(t, best, r.Bound, "seed %d", seed)
		require.Equal(t, best, r.Weight, "seed %d", seed)
	}
	require.Greater(t, used, 1000)
}

func corrupt(duals []float64, span float64, rng *rand.Rand) []float64 {
	wrong := slices.Clone(duals)
	noise, share := math.Ldexp(span, -rng.IntN(16)), rng.Float64()
	for i := range wrong {
		if rng.Float64() < share {
			wrong[i] += noise * rng.NormFloat64()
		}
	}
	if i := rng.IntN(3 * len(wrong)); i < len(wrong) {
		wrong[i] = []float64{-wrong[i], 1e17, -1e18, 1e300, math.Inf(-1), math.NaN()}[rng.IntN(6)]
	}
	return wrong
}

// With no LP to guide it, the search still ends at the optimum.
func TestBranchingWithoutLPIsComplete(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 4))
		g := gridOf(t, family.Uniform(3+rng.IntN(3), 100, rng), false)
		order, required := family.Tour(g.Size, 1, rng)
		p := Problem{Grid: g, Required: required, Tour: order}
		prover := New(p)
		prover.openRoot()
		if root := prover.tree.open[0].saved; seed%2 == 0 { // the other edges are listed
			known := root.pairs()
			root.reserve = slices.DeleteFunc(prover.in.allEdges(), func(e edge) bool { return known[e.pair] })
			root.listed = true
		}
		for len(prover.tree.open) > 0 {
			next := prover.newTask()
			next.load()
			next.lp.Solve(lp.Limits{Iterations: 1})
			next.branchWithoutLP()
			prover.gather(next)
		}
		require.Equal(t, optimum(t, p), prover.goal.weight, "seed %d", seed)
	}
}

// petersen is the smallest cubic graph with no bridge and no tour. Two thirds of
// each edge satisfies every subtour cut.
func petersen(u, v int) bool {
	u, v = min(u, v), max(u, v)
	switch {
	case v < 5:
		return v-u == 1 || v-u == 4
	case u >= 5:
		return v-u == 2 || v-u == 3
	}
	return v == u+5
}

func TestProvesThatNoTourExists(t *testing.T) {
	graphs := map[string]struct {
		n      int
		allows func(u, v int) bool
	}{
		"Petersen":         {10, petersen},
		"unequal sides":    {61, func(u, v int) bool { return u%2 != v%2 }},
		"a vertex between": {60, func(u, v int) bool { return u == 0 || v == 0 || u%2 == v%2 }},
	}
	for name, graph := range graphs {
		rng := rand.New(rand.NewPCG(1, 5))
		g := gridOf(t, family.Matrix(graph.n, func(u, v int) float64 {
			if graph.allows(u, v) {
				return rng.Float64()
			}
			return math.Inf(-1)
		}), false)
		order, _ := family.Tour(g.Size, 0, rng)
		floor := grid.Weight(g.Size)*g.Least - 1
		r := withoutSearch(Problem{Grid: g, Tour: order}).Run(Budget{Work: 1e9, Floor: floor}, alone)
		require.LessOrEqual(t, r.Bound, floor, name)
	}
}

// Some edges of 10¹³ must be used, and the rest differ by units. The same
// problem with 10⁶ in their place has the same best tours.
func TestHugeWeightsHideNoSmallOnes(t *testing.T) {
	const n = 60
	solve := func(penalty float64) grid.Weight {
		rng := rand.New(rand.NewPCG(1, 6))
		g := gridOf(t, family.Matrix(n, func(u, v int) float64 {
			if u%3 != v%3 {
				return -penalty
			}
			return float64(rng.IntN(100))
		}), false)
		require.True(t, g.Exact)
		order, _ := family.Tour(n, 0, rng)
		r := withoutSearch(Problem{Grid: g, Tour: order}).Run(Budget{Work: 1e9}, alone)
		require.True(t, r.Done)
		return r.Weight - (n-3)*grid.Weight(penalty)
	}
	require.Equal(t, solve(1e6), solve(1e13))
}

// hardProblem is the longest tour of points in the plane, which takes many cuts
// and branches for its size.
func hardProblem(t testing.TB, n int, seed uint64) Problem {
	rng := rand.New(rand.NewPCG(seed, 7))
	points := family.Cloud(n, 2, 3, 0.3, rng)
	g := gridOf(t, family.Matrix(n, func(u, v int) float64 {
		return math.Hypot(points[u][0]-points[v][0], points[u][1]-points[v][1])
	}), false)
	order, _ := family.Tour(n, 0, rng)
	return Problem{Grid: g, Tour: order}
}

// A shape counts what the proofs of some problems were made of.
type shape struct{ combs, edgeBranches, setBranches int }

// prove runs a prover to its end, a step at a time. It shows each task to prepare
// before every step.
func (s *shape) prove(p *Prover, prepare func(*task)) Report {
	for {
		p.startTasks()
		for _, task := range p.tasks {
			s.observe(task)
			prepare(task)
		}
		if r := p.Run(Budget{Work: 1}, alone); r.Done {
			return r
		}
	}
}

func (s *shape) observe(t *task) {
	switch d := t.node.decisions; {
	case t.loaded():
		for i, r := range t.rows {
			if len(r.Sets) > 3 && !t.lp.RowIsBasic(t.n+i) {
				s.combs++
			}
		}
	case d == nil:
	case d.fixing == free:
		s.setBranches++
	default:
		s.edgeBranches++
	}
}

// Problems too large for the DP have no independent answer. So each is proved in
// two numberings, with and without the search, and the answers must agree.
func TestReachesCombsAndBranches(t *testing.T) {
	var seen shape
	for seed := range uint64(12) {
		p := hardProblem(t, 40, seed)
		r := seen.prove(withoutSearch(p), func(*task) {})
		requireTour(t, p, r)
		p.Tour, _ = family.Tour(p.Grid.Size, 0, rand.New(rand.NewPCG(seed, 8)))
		require.Equal(t, r.Bound, New(p).Run(Budget{Work: unlimited}, alone).Bound, "seed %d", seed)
	}
	require.Positive(t, seen.combs)
	require.Positive(t, seen.edgeBranches)
	require.Positive(t, seen.setBranches)
}

// Branching with hardly any cuts must reach the optimum of the DP. That tries
// trees, which small problems do not otherwise need.
func TestBranchingLosesNoTour(t *testing.T) {
	var seen shape
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 9))
		order, required := family.Tour(12, 1, rng)
		p := Problem{Grid: gridOf(t, triangles(12, rng), false), Required: required, Tour: order}
		prover := withoutSearch(p)
		prover.tree.limit = int64(seed%3) * 4000
		r := seen.prove(prover, func(task *task) {
			task.exhausted = true
			if task.loaded() && task.node.depth < 3 && rng.IntN(2) == 0 {
				splitOnRandomSet(task, rng)
			}
		})
		require.Equal(t, optimum(t, p), r.Bound, "seed %d", seed)
	}
	require.Greater(t, seen.edgeBranches, 100)
	require.Greater(t, seen.setBranches, 100)
}

func splitOnRandomSet(t *task, rng *rand.Rand) {
	var members []cuts.Position
	for _, v := range rng.Perm(t.n)[:2+rng.IntN(4)] {
		members = append(members, cuts.Position(v))
	}
	for _, d := range onSet(cuts.NewSet(members)) {
		t.children = append(t.children, child{decision: d})
	}
	t.finished = true
}

func TestOpenNodesStayWithinTheirMemory(t *testing.T) {
	p := hardProblem(t, 25, 1)
	peakWithin := func(limit int64) (peak int64, r Report) {
		prover, rng := withoutSearch(p), rand.New(rand.NewPCG(1, 12))
		prover.tree.limit = limit
		r = new(shape).prove(prover, func(task *task) {
			peak = max(peak, prover.tree.bytes)
			if task.loaded() && task.node.depth < 5 {
				splitOnRandomSet(task, rng)
			}
		})
		return peak, r
	}
	wanted, want := peakWithin(openMemory)
	peak, got := peakWithin(wanted / 8)
	require.LessOrEqual(t, peak, wanted/8)
	require.Equal(t, want.Bound, got.Bound)
}

func TestWorkersDoNotChangeTheResult(t *testing.T) {
	trail := func(p Problem, workers int) (reports []Report) {
		team, release := parallel.NewPool(workers)
		defer release()
		for prover, r := New(p), (Report{}); !r.Done; {
			r = prover.Run(Budget{Work: 5e6}, team)
			reports = append(reports, r)
		}
		return reports
	}
	mostNodes := 0
	for seed := uint64(0); mostNodes <= 2*lanes; seed++ {
		require.Less(t, seed, uint64(30), "no problem kept all lanes busy")
		p := hardProblem(t, 50, seed)
		reports := trail(p, 1)
		require.Equal(t, reports, trail(p, 4), "seed %d", seed)
		mostNodes = max(mostNodes, reports[len(reports)-1].Nodes)
	}
}

func TestKeepsTheHeavierOfferedTour(t *testing.T) {
	p := hardProblem(t, 20, 1)
	best := New(p).Run(Budget{Work: unlimited}, alone)
	prover := New(p)
	prover.Offer(best.Tour)
	prover.Offer(p.Tour)
	require.Equal(t, best.Tour, prover.Run(Budget{}, alone).Tour)
}

func TestGuidanceLeadsToTheOptimum(t *testing.T) {
	p := hardProblem(t, 40, 1) // which its root does not settle
	prover := New(p)
	require.Nil(t, prover.Candidates())
	r := prover.Run(Budget{Work: unlimited}, alone)
	candidates := prover.Candidates()
	listed := 0
	for i, v := range r.Tour {
		if slices.Contains(candidates[v], r.Tour[(i+1)%len(r.Tour)]) {
			listed++
		}
	}
	require.GreaterOrEqual(t, listed, p.Grid.Size-2)
}
