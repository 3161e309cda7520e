package eax

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// recombiner makes children. It is the scratch space of one goroutine.
//
// A child is made in its parent's own links, and taken back once it is judged.
// The parent's order stays as it was, and the removed edges cut it into
// segments. Each lies whole in one subtour, so finding the subtours takes time
// by the size of the AB-cycle and not of the tour.
type recombiner struct {
	*landscape.Landscape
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

func newRecombiner(l *landscape.Landscape) *recombiner {
	return &recombiner{Landscape: l, tracer: newTracer(l.Size()), segmentAt: make([]int32, l.Size())}
}

// conceive turns the parent's links into a child, by changes that keep every
// degree and have the removals first. It reports whether that is a better tour.
// Either way the journal has what was done.
func (r *recombiner) conceive(changes []landscape.Change) bool {
	m := r.parent
	before := m.Loss
	r.cuts = append(r.cuts[:0], vertex(len(m.order)-1))
	for _, c := range changes {
		r.record(c)
		if !c.Added {
			at, _ := m.cutAt(c.U, c.V)
			r.cuts = append(r.cuts, at)
		}
	}
	r.findSubtours()
	for range len(r.sizes) - 1 {
		if !r.joinSmallest(before - m.Loss) {
			return false
		}
	}
	return m.Loss < before
}

func (r *recombiner) record(c landscape.Change) {
	r.parent.Apply(c)
	r.journal = append(r.journal, c)
	r.parent.work += 3
}

// undo gives the parent its own links back.
func (r *recombiner) undo() {
	for _, c := range slices.Backward(r.journal) {
		r.parent.Apply(c.Inverse())
	}
	r.journal = r.journal[:0]
}

// segment returns the first and last place of a segment.
func (r *recombiner) segment(i int) (first, last vertex) {
	if i > 0 {
		first = r.cuts[i-1] + 1
	}
	return first, r.cuts[i]
}

func (r *recombiner) findSubtours() {
	slices.Sort(r.cuts)
	r.cuts = slices.Compact(r.cuts)
	r.subtourOf, r.sizes = r.subtourOf[:0], r.sizes[:0]
	for i := range r.cuts {
		first, last := r.segment(i)
		r.segmentAt[first], r.segmentAt[last] = int32(i), int32(i)
		r.subtourOf = append(r.subtourOf, -1)
	}
	for i := range r.cuts {
		if r.subtourOf[i] < 0 {
			r.followSubtour(i)
		}
	}
}

// followSubtour numbers the subtour through a segment.
func (r *recombiner) followSubtour(i int) {
	m := r.parent
	first, _ := r.segment(i)
	v := m.order[first]
	previous := m.Nodes[v].To[0] // it matters only if the segment is one vertex
	var size vertex
	for r.subtourOf[i] < 0 {
		r.subtourOf[i] = int32(len(r.sizes))
		first, last := r.segment(i)
		size += last - first + 1
		switch {
		case first == last:
		case v == m.order[first]:
			previous, v = m.order[last-1], m.order[last]
		default:
			previous, v = m.order[first+1], m.order[first]
		}
		previous, v = v, m.Nodes[v].Other(previous)
		i = int(r.segmentAt[m.place[v]])
	}
	r.sizes = append(r.sizes, size)
}

func (r *recombiner) subtourAt(place vertex) int32 {
	i, _ := slices.BinarySearch(r.cuts, place)
	return r.subtourOf[i]
}
