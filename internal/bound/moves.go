package bound

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// The plain subgradient method raises each vertex's penalty by its excess, which
// is its degree less 2, times one step length. That fails when distances come in
// many scales. A far cluster that hangs by one edge needs all its penalties
// moved together, and by the distance to the next cluster, while one such step
// inside it would wreck them. Along a line, penalties must slope over its whole
// length, and single vertices build that slope only by diffusion.
//
// So here whole sets move, each by its own total excess and with its own step
// length. The sets are the clusters of the 1-tree, and its subtrees. The step
// length comes from a model in which each edge is a spring that resists a
// difference between the moves of its ends, and is the stiffer the less it takes
// to change whether a best tree has the edge. A set gives way in inverse
// proportion to the stiffness of all the edges that leave it.

// The values of these constants are those that measured best over clustered,
// collinear, tied and uniform instances. Half or twice each does nearly as well.
const (
	// The spread of a vertex is how far apart the values of its best few edges are.
	// spreadShare of that, and gapShare of the gap for each vertex, are the least
	// slack of a spring. They keep the best edges and ties from being rigid.
	spreadShare, gapShare = 0.3, 0.1
	// roughness is how many times the gap the spreads may add up to, before steps
	// that suit the spreads are too long for the gap. Forbidden edges make them so.
	roughness = 100
	// greatestExcess limits the excess that moves a set. A penalty that is slightly
	// too low can make a star of a whole cluster, which must not fling it far back.
	greatestExcess = 1.5
)

// moves turns excess degrees into changes of the penalties.
type moves [2]movingSets

// movingSets is a hierarchy whose sets each have a step length.
type movingSets struct {
	hierarchy
	length []float64
	sum    []float64 // scratch
}

// newMoves fits moves to a graph, its best tree and that tree's clusters. The gap
// is how far the bound might still fall. The result is of no use if the team was stopped.
func newMoves(graph, tree []edge, c clusters, penalties []float64, gap float64, team parallel.Team) (m moves) {
	n := len(penalties)
	stiffness, spread := springs(graph, penalties, gap/float64(n), team)
	if team.Stop() {
		return m
	}
	scale := min(1, roughness*gap/spread)
	// An edge leaves many nested sets at once, whose moves add up. Subtrees along
	// a path tend to move the same way, so it resists each as if all did. Nested
	// clusters seldom do, and the fourth root is what measured best.
	all := func(crossed float64) float64 { return crossed }
	fourthRoot := func(crossed float64) float64 { return math.Sqrt(math.Sqrt(crossed)) }
	team.Do(
		func() { m[0] = newMovingSets(c.hierarchy, graph, stiffness, fourthRoot, scale, team.Stop) },
		func() { m[1] = newMovingSets(newSubtrees(n, tree), graph, stiffness, all, scale, team.Stop) },
	)
	return m
}

// springs returns the stiffness of each edge, and the sum over the vertices of
// the spread of their values. Stiffness is the inverse of slack, which is mainly
// how far the edge lies below the best edges at its ends.
func springs(graph []edge, penalties []float64, gapPerVertex float64, team parallel.Team) (stiffness []float64, totalSpread float64) {
	best, spread := make([]float64, len(penalties)), make([]float64, len(penalties))
	for v, top := range topValuesOf(graph, penalties, team.Stop) {
		best[v], spread[v] = top.at(1), top.at(1)-top.at(breadth)
		totalSpread += spread[v]
	}
	stiffness = make([]float64, len(graph))
	team.For(len(graph), parallel.PollEvery, func(_, from, to int) {
		for i, e := range graph[from:to] {
			if e.required() {
				continue
			}
			below := max(0, (best[e.u]+best[e.v])/2-e.value(penalties))
			least := float64(spreadShare*(spread[e.u]+spread[e.v])/2) + float64(gapShare*gapPerVertex)
			stiffness[from+i] = 1 / (below + least)
		}
	})
	return stiffness, totalSpread
}

// newMovingSets gives each set its step length. An edge that leaves some number
// of sets resists each of them with its stiffness times overlap of that number.
func newMovingSets(h hierarchy, graph []edge, stiffness []float64, overlap func(crossed float64) float64, scale float64, stop func() bool) movingSets {
	m := movingSets{hierarchy: h, length: make([]float64, len(h.parent)), sum: make([]float64, len(h.parent))}
	var total float64
	for i, e := range graph {
		if i%parallel.PollEvery == 0 && stop() {
			return m
		}
		common := h.smallestWith(e)
		resistance := float64(stiffness[i] * overlap(float64(h.crossedBy(e, common))))
		m.sum[h.home[e.u]] += resistance
		m.sum[h.home[e.v]] += resistance
		m.sum[common] -= 2 * resistance
		total += resistance
	}
	m.addUpwards()
	// Those sums cancel, and one below this may be nothing but rounding.
	least := total * 0x1p-52
	for s, resistance := range m.sum {
		if h.parent[s] != noSet && resistance > 0 {
			m.length[s] = scale / max(resistance, least)
		}
	}
	return m
}

// addUpwards adds to each set's sum those of the sets inside it.
func (m *movingSets) addUpwards() {
	for s, p := range m.parent {
		if p != noSet {
			m.sum[p] += m.sum[s]
		}
	}
}

// move changes the penalties of each set by its excess, times its step length and the pace.
func (m *movingSets) move(penalties, excess []float64, pace float64) {
	clear(m.sum)
	for v, s := range m.home {
		m.sum[s] = excess[v]
	}
	m.addUpwards()
	for s, p := range slices.Backward(m.parent) {
		m.sum[s] = float64(min(max(m.sum[s], -greatestExcess), greatestExcess) * m.length[s])
		if p != noSet {
			m.sum[s] += m.sum[p]
		}
	}
	for v, s := range m.home {
		penalties[v] += float64(pace * m.sum[s])
	}
}
