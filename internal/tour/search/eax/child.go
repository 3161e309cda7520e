package eax

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// breeder makes children. It is the scratch space of one goroutine.
//
// A child is made in its parent's own links, and taken back once it is judged.
// The parent's order stays as it was, and the removed edges cut it into
// segments. Each lies whole in one subtour, so finding the subtours takes time
// by the size of the AB-cycle and not of the tour.
type breeder struct {
	landscape.Costs
	tracer
	parent  *member
	journal []landscape.Change
	changes []landscape.Change // of the cycle at hand
	chosen  []landscape.Change // of the best child so far

	cuts      []vertex // the last place of each segment, rising
	subtourOf []int32  // by segment
	sizes     []vertex // by subtour, or 0 once it is joined to another
	segmentAt []int32  // by place, at the ends of segments only
}

func newBreeder(l *landscape.Landscape) *breeder {
	return &breeder{Costs: l.NewCosts(), tracer: newTracer(l.Size()), segmentAt: make([]int32, l.Size())}
}

// conceive turns the parent's links into a child, by changes that keep every
// degree and have the removals first. It reports whether that is a better tour.
// Either way the journal has what was done.
func (b *breeder) conceive(changes []landscape.Change) bool {
	m := b.parent
	before := m.Loss
	b.cuts = append(b.cuts[:0], vertex(len(m.order)-1))
	for _, c := range changes {
		b.record(c)
		if !c.Added {
			at, _ := m.cutAt(c.U, c.V)
			b.cuts = append(b.cuts, at)
		}
	}
	b.findSubtours()
	for range len(b.sizes) - 1 {
		if !b.joinSmallest(before - m.Loss) {
			return false
		}
	}
	return m.Loss < before
}

func (b *breeder) record(c landscape.Change) {
	b.parent.Apply(c)
	b.journal = append(b.journal, c)
	b.parent.work += 3
}

// undo gives the parent its own links back.
func (b *breeder) undo() {
	for _, c := range slices.Backward(b.journal) {
		b.parent.Apply(c.Inverse())
	}
	b.journal = b.journal[:0]
}

// segment returns the first and last place of a segment.
func (b *breeder) segment(i int) (first, last vertex) {
	if i > 0 {
		first = b.cuts[i-1] + 1
	}
	return first, b.cuts[i]
}

func (b *breeder) findSubtours() {
	slices.Sort(b.cuts)
	b.cuts = slices.Compact(b.cuts)
	b.subtourOf, b.sizes = b.subtourOf[:0], b.sizes[:0]
	for i := range b.cuts {
		first, last := b.segment(i)
		b.segmentAt[first], b.segmentAt[last] = int32(i), int32(i)
		b.subtourOf = append(b.subtourOf, -1)
	}
	for i := range b.cuts {
		if b.subtourOf[i] < 0 {
			b.followSubtour(i)
		}
	}
}

// followSubtour numbers the subtour through a segment.
func (b *breeder) followSubtour(i int) {
	m := b.parent
	first, _ := b.segment(i)
	v := m.order[first]
	previous := m.Nodes[v].To[0] // it matters only if the segment is one vertex
	var size vertex
	for b.subtourOf[i] < 0 {
		b.subtourOf[i] = int32(len(b.sizes))
		first, last := b.segment(i)
		size += last - first + 1
		switch {
		case first == last:
		case v == m.order[first]:
			previous, v = m.order[last-1], m.order[last]
		default:
			previous, v = m.order[first+1], m.order[first]
		}
		previous, v = v, m.Nodes[v].Other(previous)
		i = int(b.segmentAt[m.place[v]])
	}
	b.sizes = append(b.sizes, size)
}

func (b *breeder) subtourAt(place vertex) int32 {
	i, _ := slices.BinarySearch(b.cuts, place)
	return b.subtourOf[i]
}
