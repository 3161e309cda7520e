package lk

// maxExchange is the most edges that one exchange replaces.
const maxExchange = 8

// exchange replaces the tour edges ends[2i]–ends[2i+1], for i below size, with
// the edges from each ends[j] to ends[mate[j]]. So j^1 is the other end of the
// edge that is removed at j.
type exchange struct {
	size int
	ends [2 * maxExchange]vertex
	mate [2 * maxExchange]uint8
}

// alternate makes the removed edges from first on, up to size, one alternating
// cycle: each is joined to the next, and the last to the first.
func (e *exchange) alternate(first, size int) {
	e.size = size
	for j := 2*first + 1; j < 2*size-1; j += 2 {
		e.mate[j], e.mate[j+1] = uint8(j+1), uint8(j)
	}
	e.mate[2*first], e.mate[2*size-1] = uint8(2*size-1), uint8(2*first)
}

// removes reports whether u–v is among the first count removed edges.
func (e *exchange) removes(count int, u, v vertex) bool {
	for i := range count {
		if sameEdge(e.ends[2*i], e.ends[2*i+1], u, v) {
			return true
		}
	}
	return false
}

// sameEdge reports whether a–b is u–v, either way round. One test nearly always settles it.
func sameEdge(a, b, u, v vertex) bool { return a^b == u^v && (a == u || b == u) }

// layout is what an exchange would make of the tour. The removed edges cut it
// into stretches, and stretch i follows the i-th cut along the tour.
type layout struct {
	size   int
	cuts   [maxExchange]int32 // the place before each cut, rising
	cycle  [maxExchange]uint8 // of each stretch, from 1
	cycles int
}

// lay works out the cycles that an exchange would leave, in O(size²).
func (r *ring) lay(e *exchange, l *layout) {
	r.updatePlaces()
	r.work += int64(2 * e.size)
	var before [maxExchange]uint8 // the end that comes before each cut
	for i := range e.size {
		end := uint8(2 * i)
		place, other := r.place(e.ends[end]), r.place(e.ends[end+1])
		// The edge from the last place to place 0 runs forwards too.
		forwards := other == place+1 || other == 0 && place != 1
		if !forwards {
			end, place = end+1, other
		}
		// Insert the cut among those so far.
		j := i
		for ; j > 0 && l.cuts[j-1] > place; j-- {
			l.cuts[j], before[j] = l.cuts[j-1], before[j-1]
		}
		l.cuts[j], before[j] = place, end
	}
	l.numberCycles(e, &before)
}

// numberCycles follows stretches and new edges in turn, given the end before each cut.
func (l *layout) numberCycles(e *exchange, before *[maxExchange]uint8) {
	// By end: the stretch that it is on, and the other end of that stretch.
	var stretch, across [2 * maxExchange]uint8
	for i, last := 0, e.size-1; i < e.size; i, last = i+1, i {
		head, tail := before[last]^1, before[i]
		stretch[head], stretch[tail] = uint8(last), uint8(last)
		across[head], across[tail] = tail, head
		l.cycle[i] = 0
	}
	l.size, l.cycles = e.size, 0
	for i := range e.size {
		if l.cycle[i] == 0 {
			l.cycles++
			for end := before[i] ^ 1; l.cycle[stretch[end]] == 0; end = e.mate[across[end]] {
				l.cycle[stretch[end]] = uint8(l.cycles)
			}
		}
	}
}

// shorterCycle returns the shorter of two cycles on n vertices, and its length.
func (l *layout) shorterCycle(n int32) (cycle uint8, length int32) {
	for i := range l.size {
		if l.cycle[i] == 1 {
			length += (l.cuts[(i+1)%l.size] - l.cuts[i] + n) % n
		}
	}
	if n-length < length {
		return 2, n - length
	}
	return 1, length
}

// cycleAt returns the cycle that the vertex at a place would be on.
func (l *layout) cycleAt(place int32) uint8 {
	stretch := l.size - 1
	for i, cut := range l.cuts[:l.size] {
		if cut < place {
			stretch = i
		}
	}
	return l.cycle[stretch]
}

// keepsTour reports whether an exchange would leave one cycle.
func (r *ring) keepsTour(e *exchange) bool {
	var l layout
	r.lay(e, &l)
	return l.cycles == 1
}
