package sparse

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

type vertex = weight.Vertex

// A gain is what an edge weighs above an absent one, in this package's own unit.
// Prices are in that unit too.
type gain = int32

const (
	// The greatest gain of a listed edge has this many bits, as a float32 score does.
	gainBits = 24
	// requiredGain is so great that no chain of exchanges pays for dropping the edge, and
	// small enough that sums of a few stay within an int32.
	requiredGain gain = 1 << 28
	// widestOffset is how many times their own spread the gains may lie above 0.
	// Beyond that, an absent edge is as good as forbidden, and would only cost bits.
	widestOffset = 64
)

// graph is the edges that gain, as a view of the edge list.
type graph struct {
	grid     *grid.Grid
	list     *weight.EdgeList
	required tour.Links // nil if there are none
	// On the grid, an edge weighs at most floor + gain·2^shift.
	floor grid.Weight
	shift int
	unit  float64 // 2^shift
	// absent is on the grid too. It is the floor, unless widestOffset has raised that.
	// An edge that weighs more than absent also weighs more than the floor.
	absent grid.Weight
	// The gains of the listed edges lie from least to about least + spread. If all are
	// the same, the spread is that from an absent edge.
	least, spread gain
}

func newGraph(g *grid.Grid, required []weight.Pair, team parallel.Team) *graph {
	list := g.Weights.Listing()
	gr := &graph{grid: g, list: list, absent: grid.Weight(g.Scale(list.Absent))}
	if len(required) > 0 {
		gr.required = tour.NewLinks(g.Size, required)
	}
	lightest, heaviest := gr.lightestGaining(team), g.Span
	gr.floor = gr.absent
	if spread := heaviest - lightest; spread > 0 {
		gr.floor = max(gr.absent, lightest-widestOffset*min(spread, lightest))
	}
	gr.shift = bits.Len64(uint64(heaviest-gr.floor)) - gainBits
	gr.unit = math.Ldexp(1, gr.shift)
	gr.least = max(gain(float64(lightest-gr.floor)/gr.unit), 1)
	gr.spread = 1 << gainBits
	if heaviest > lightest {
		gr.spread = gain(float64(heaviest-lightest) / gr.unit)
	}
	return gr
}

// lightestGaining returns the least grid weight of the listed edges that beat an absent one.
func (g *graph) lightestGaining(team parallel.Team) grid.Weight {
	if low := g.grid.Weights.Least(); low > g.list.Absent {
		return grid.Weight(g.grid.Scale(low))
	}
	lightest := make([]float64, team.Workers)
	for worker := range lightest {
		lightest[worker] = math.Inf(1)
	}
	team.Until(nil).For(g.grid.Weights.Size, blockSize, func(worker, from, to int) {
		least := lightest[worker]
		for u := from; u < to; u++ {
			for _, w := range g.list.Links(vertex(u)) {
				if w < least && w > g.list.Absent {
					least = w
				}
			}
		}
		lightest[worker] = least
	})
	least := g.grid.Span
	for _, w := range lightest {
		least = min(least, grid.Weight(g.grid.Scale(w)))
	}
	return max(least, g.absent)
}

func (g *graph) size() int { return g.grid.Size }

// tie is the difference between gains that counts as none: a thousandth of their spread,
// which is about the gap that the default ends at.
func (g *graph) tie() gain {
	const tieBits = 10
	return g.spread >> tieBits
}

// An arc is an edge, seen from one end.
type arc struct {
	to   vertex
	gain gain
}

// arcs appends the required edges at u, and the others that gain. Gains are rounded
// up, so that a bound on them holds for the grid.
func (g *graph) arcs(dst []arc, u vertex) []arc {
	required := weight.Pair{tour.None, tour.None}
	if g.required != nil {
		required = g.required[u]
	}
	for _, v := range required {
		if v != tour.None {
			dst = append(dst, arc{v, requiredGain})
		}
	}
	if u == g.grid.Dummy {
		return dst
	}
	floor, perUnit := float64(g.floor), 1/g.unit
	for v, w := range g.list.Links(u) {
		if above := g.grid.Scale(w) - floor; above > 0 && v != required[0] && v != required[1] {
			dst = append(dst, arc{v, gain(math.Ceil(above * perUnit))})
		}
	}
	return dst
}

// gainOf returns the gain of any pair, which is 0 if it has no arc.
func (g *graph) gainOf(u, v vertex) gain {
	if g.required != nil && g.required.Has(u, v) {
		return requiredGain
	}
	return gain(math.Ceil(float64(max(g.grid.At(u, v)-g.floor, 0)) / g.unit))
}

// onGrid turns a bound on the gain of a tour into one on its grid weight.
//
// The required edges have their own weights, and the dummy's weigh 0. Each other edge is
// free. If it gains, it weighs at most floor + gain·unit, and otherwise at most absent.
// A gain is at least g.least, which limits how many edges can have the higher floor.
func (g *graph) onGrid(total int64) grid.Weight {
	free := grid.Weight(g.size())
	if g.grid.Dummy >= 0 {
		free -= 2
	}
	var fixed grid.Weight
	for u, partners := range g.required {
		for _, v := range partners {
			if vertex(u) < v {
				total -= int64(requiredGain)
				fixed += g.grid.At(vertex(u), v)
				if v != g.grid.Dummy {
					free--
				}
			}
		}
	}
	// No free edge gains more than 2^gainBits, which also keeps the shift from overflowing.
	total = min(total, int64(free)<<gainBits)
	gaining := min(free, grid.Weight(total/int64(g.least)))
	gained := grid.Weight(total<<max(g.shift, 0)) >> max(-g.shift, 0)
	return fixed + free*g.absent + gaining*(g.floor-g.absent) + gained
}
