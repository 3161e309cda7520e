package bound

import (
	"math"
	"math/bits"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// ranking turns the value of an edge into a positive integer key, whose low
// bits are free for a position in a list. The greatest of some keys is then
// found without a branch, and says which edge it is. A key keeps about 40 bits
// of the value, which is plenty for anything but a proof.
type ranking struct {
	offset, scale float64
	shift         int
}

// requiredKey is above the key of any other edge, and its low bits are 0.
const requiredKey = 1 << 62

func newRanking(g *grid.Grid, positions int) ranking {
	// The offset exceeds the size of any value.
	r := ranking{offset: 3 * (penaltyLimit(g) + 1), shift: bits.Len(uint(positions))}
	r.scale = math.Ldexp(requiredKey, -r.shift) / (2 * r.offset)
	return r
}

func (r ranking) key(e edge, penalties []float64) int64 {
	if e.required() {
		return requiredKey
	}
	return int64((e.value(penalties)+r.offset)*r.scale) << (r.shift & 63)
}

func (r ranking) position(key int64) int { return int(key & (1<<r.shift - 1)) }

// link is an edge between two components.
type link struct {
	a, b int32
	key  int64
}

// forester finds spanning forests of greatest value in a list of edges, by
// Borůvka's method. Each round contracts the components and so shortens the
// list. It reads memory in order and hardly branches, which makes it several
// times quicker than a method with a heap.
type forester struct {
	grid *grid.Grid
	stop func() bool

	links  []link
	origin []int32 // each link's position among the edges
	chosen []int32 // the positions of the forest's edges

	// By component:
	best   []int64 // the greatest key among its links, with that link's position
	joined []int32 // the component at the other end of that link
	label  []int32 // its number in the next round, or unlabelled
}

const unlabelled = -1

func newForester(g *grid.Grid, stop func() bool) *forester {
	return &forester{grid: g, stop: stop, best: make([]int64, g.Size), joined: make([]int32, g.Size), label: make([]int32, g.Size)}
}

// span returns the positions of the edges of the best forest, which last until
// the next call. The forest is incomplete if the forester was stopped.
func (f *forester) span(edges []edge, penalties []float64) []int32 {
	rank := newRanking(f.grid, len(edges))
	f.links = slices.Grow(f.links[:0], len(edges))[:len(edges)]
	f.origin = slices.Grow(f.origin[:0], len(edges))[:len(edges)]
	for i, e := range edges {
		if i%parallel.PollEvery == 0 && f.stop() {
			return nil
		}
		f.links[i] = link{int32(e.u), int32(e.v), rank.key(e, penalties)}
		f.origin[i] = int32(i)
	}
	f.chosen = f.chosen[:0]
	for components := f.grid.Size; len(f.links) > 0 && !f.stop(); {
		f.findBest(components)
		components = f.merge(components, rank)
		f.contract()
	}
	return f.chosen
}

// tree returns the edges of the best forest.
func (f *forester) tree(edges []edge, penalties []float64) []edge {
	chosen := f.span(edges, penalties)
	tree := make([]edge, len(chosen))
	for i, position := range chosen {
		tree[i] = edges[position]
	}
	return tree
}

func (f *forester) findBest(components int) {
	best := f.best[:components]
	clear(best)
	for i, l := range f.links {
		key := l.key | int64(i)
		best[l.a] = max(best[l.a], key)
		best[l.b] = max(best[l.b], key)
	}
}

// merge chooses the best link of each component, and numbers the components
// that result. Keys all differ, so the only cycle in a new component is the one
// link that two old ones both chose. The lesser of those two is its root.
func (f *forester) merge(components int, rank ranking) (remaining int) {
	label, joined := f.label[:components], f.joined
	for c, key := range f.best[:components] {
		if key == 0 {
			label[c] = 0 // it has no links, so its label is never read
			continue
		}
		i := rank.position(key)
		other := f.links[i].a ^ f.links[i].b ^ int32(c)
		if f.best[other] == key && int32(c) < other {
			label[c] = int32(remaining)
			remaining++
		} else {
			label[c], joined[c] = unlabelled, other
			f.chosen = append(f.chosen, f.origin[i])
		}
	}
	for c := range int32(components) {
		labelled := c
		for label[labelled] == unlabelled {
			labelled = joined[labelled]
		}
		for ; label[c] == unlabelled; c = joined[c] {
			label[c] = label[labelled]
		}
	}
	return remaining
}

// contract renames the ends of the links, and drops those inside a component.
func (f *forester) contract() {
	links, origin, label := f.links, f.origin, f.label
	kept := 0
	for i, l := range links {
		a, b := label[l.a], label[l.b]
		links[kept], origin[kept] = link{a, b, l.key}, origin[i]
		if a != b {
			kept++
		}
	}
	f.links, f.origin = links[:kept], origin[:kept]
}
