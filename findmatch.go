package maxtsp

// A matchFinder computes a maximal available matching-pair that covers a cycle
// of 3, or of 5 or more, vertices. It is Figure 3's FindMatch with two changes:
//
//   - Figure 3 can return a set that is not available, because Lemma 2.1 fails
//     where the sweep meets its own start. begin and closeSeam avoid that.
//   - Two more rules step over dangerous pairs, a case that the paper omits.
//
// Vertices and edges go by their position in the cycle. Comments count them from
// the start of the sweep, as v_j and e_j = {v_j, v_(j+1)}.
type matchFinder struct {
	// ends is M as seen from the cycle: a vertex whose path ends on another cycle
	// is its own far end.
	ends subtourEnds
	// rival[j] is the vertex that forms a serious pair with j, or −1.
	rival []int

	// During a sweep v_0 to v_t are covered, e_(t−1) is in a, and b does not touch v_t.
	start, t int
	a, b     availableSet
}

// A sweepRule is one way to cover the vertices after v_t.
type sweepRule int

const (
	takeNext     sweepRule = iota // Figure 3: b gets e_t
	skipOne                       // Figure 3: b gets e_(t+1)
	splitWitness                  // dangerous pair: a gets e_(t+1), b gets e_(t+2)
	shareWitness                  // dangerous pair: both get e_(t+1), b gets e_(t+3)
	sweepDone
)

// A seamClosing is one way to cover v_(k−1), the last of k vertices.
type seamClosing int

const (
	alreadyCovered seamClosing = iota
	lastEdgeToB
	lastEdgeToA
	handOverFirstEdge
)

// at returns the position of v_j and e_j, for j up to the cycle's length.
func (f *matchFinder) at(j int) int {
	if j += f.start; j >= len(f.ends) {
		return j - len(f.ends)
	}
	return j
}

// nextStart returns the first position from j on, going round, at which a sweep
// can begin. Such positions lie at most three edges apart.
func (f *matchFinder) nextStart(j int) int {
	for !f.canStart(j % len(f.ends)) {
		j++
	}
	return j % len(f.ends)
}

// edgeAt returns the ends of the edge at position j, going round.
func (f *matchFinder) edgeAt(j int) edge {
	return edge{j % len(f.ends), (j + 1) % len(f.ends)}
}

// startsAlone reports whether a sweep from position j begins with e_0 alone.
func (f *matchFinder) startsAlone(j int) bool {
	return len(f.ends) == 3 || !f.ends.available(f.edgeAt(j+1))
}

func (f *matchFinder) canStart(j int) bool {
	first := f.edgeAt(j)
	return f.ends.available(first) && (f.startsAlone(j) || f.ends.availableAfter(first, f.edgeAt(j+2)))
}

// sweep computes a and b from a position that passes canStart, in linear time.
func (f *matchFinder) sweep(start int) {
	f.begin(start)
	for rule := f.nextRule(); rule != sweepDone; rule = f.nextRule() {
		f.apply(rule)
	}
	f.closeSeam(f.closing())
	f.a.extend(start)
	f.b.extend(start)
}

func (f *matchFinder) begin(start int) {
	f.start, f.t = start, 1
	f.a.reset(f.ends)
	f.b.reset(f.ends)
	f.a.add(start)
	if !f.startsAlone(start) {
		f.a.add(f.at(2))
		f.b.add(start)
		f.t = 3
	}
}

// nextRule returns the first rule that applies. Figure 3's loop leaves a serious
// pair exposed only by skipping twice in a row, and that pair is {v_t, v_(t+3)}.
func (f *matchFinder) nextRule() sweepRule {
	k, t := len(f.ends), f.t
	switch {
	case t <= k-2 && f.b.fits(f.at(t)):
		return takeNext
	case t >= k-2:
		return sweepDone
	case t+4 >= k || f.a.fits(f.at(t+2)) || f.rival[f.at(t)] != f.at(t+3):
		return skipOne
	case f.b.fits(f.at(t + 2)):
		return splitWitness
	default:
		return shareWitness
	}
}

func (f *matchFinder) apply(rule sweepRule) {
	t := f.t
	switch rule {
	case takeNext:
		f.t++
	case skipOne:
		f.t += 2
	case splitWitness:
		f.a.add(f.at(t + 1))
		f.t += 3
	case shareWitness:
		f.a.add(f.at(t + 1))
		f.b.add(f.at(t + 1))
		f.t += 4
	}
	// Every rule gives b the last edge, so the two sets trade names.
	f.b.add(f.at(f.t - 1))
	f.a, f.b = f.b, f.a
}

// closing returns the first way to cover v_(k−1) that applies after the sweep.
func (f *matchFinder) closing() seamClosing {
	last := len(f.ends) - 1
	switch {
	case f.t == last:
		return alreadyCovered
	case f.b.fits(f.at(last)):
		return lastEdgeToB
	case f.a.fits(f.at(last)):
		return lastEdgeToA
	default:
		return handOverFirstEdge
	}
}

func (f *matchFinder) closeSeam(way seamClosing) {
	k := len(f.ends)
	switch way {
	case lastEdgeToB:
		f.b.add(f.at(k - 1))
	case lastEdgeToA:
		f.a.add(f.at(k - 1))
	case handOverFirstEdge:
		// Without e_0, b touches none of v_(k−2), v_(k−1) and v_0, so Lemma 2.1 applies.
		f.b.remove(f.start, f.ends)
		if !f.a.has[f.start] {
			f.a.add(f.start)
		}
		if f.b.fits(f.at(k - 2)) {
			f.b.add(f.at(k - 2))
		} else {
			f.b.add(f.at(k - 1))
		}
	}
}

// favors reports whether both sets touch vertex j, so that it is sure to be freed.
func (f *matchFinder) favors(j int) bool { return f.a.touches(j) && f.b.touches(j) }

// set returns A_h, for h = 0 or 1.
func (f *matchFinder) set(h int) *availableSet {
	if h == 0 {
		return &f.a
	}
	return &f.b
}

// closablePairs yields the serious pairs that fail (G1): one of the sets leaves
// a path between the two, which Step 6 would close with just their edges of M′.
// A maximal set leaves paths of at most three edges, so these pairs are critical.
func (f *matchFinder) closablePairs(yield func(u1, u2 int) bool) {
	for h := range 2 {
		for first, last := range f.set(h).pathsLeft {
			if f.rival[first] == last && !yield(first, last) {
				return
			}
		}
	}
}

// subtourEnds tracks a subtour, the paper's word for a set of disjoint paths.
// For an end of a path it holds the other end, and a vertex with no edge is
// both ends of its own path. The entries of inner vertices are stale.
//
// While a cycle waits its turn, each of its vertices is an end in M.
type subtourEnds []int

// available reports whether an edge between two ends closes no cycle. That also
// rules out the edges of M_c, each of which is still a path of its own.
func (s subtourEnds) available(e edge) bool { return s[e[0]] != e[1] }

// add joins two paths by an available edge.
func (s subtourEnds) add(e edge) {
	a, b := s[e[0]], s[e[1]]
	s[a], s[b] = b, a
}

// availableAfter reports whether f would be available once the available edge
// e, which shares no vertex with it, had been added.
func (s subtourEnds) availableAfter(e, f edge) bool {
	a, b := s[e[0]], s[e[1]]
	return s.available(f) && f != edge{a, b} && f != edge{b, a}
}

// An availableSet is a matching in one cycle that can move to M as a whole.
// Vertices and edges go by their position in the cycle, as in cycleEdge.
type availableSet struct {
	has  []bool
	ends subtourEnds // M with the set added
}

// reset empties the set. ends is M as seen from the cycle.
func (s *availableSet) reset(ends subtourEnds) {
	s.ends = append(s.ends[:0], ends...)
	s.has = append(s.has[:0], make([]bool, len(ends))...)
}

func (s *availableSet) next(j int) int {
	if j+1 == len(s.has) {
		return 0
	}
	return j + 1
}

// touches reports whether an edge of the set meets vertex j.
func (s *availableSet) touches(j int) bool {
	if j == 0 {
		return s.has[0] || s.has[len(s.has)-1]
	}
	return s.has[j] || s.has[j-1]
}

// fits reports whether the set would still be available with edge j added.
func (s *availableSet) fits(j int) bool {
	next := s.next(j)
	return !s.touches(j) && !s.has[next] && s.ends.available(edge{j, next})
}

func (s *availableSet) add(j int) {
	s.has[j] = true
	s.ends.add(edge{j, s.next(j)})
}

// remove takes edge j out, by building the set again on ends.
func (s *availableSet) remove(j int, ends subtourEnds) {
	s.has[j] = false
	copy(s.ends, ends)
	for i, has := range s.has {
		if has {
			s.add(i)
		}
	}
}

// extend makes the set maximal, going round from edge j.
func (s *availableSet) extend(j int) {
	for range s.has {
		if s.fits(j) {
			s.add(j)
		}
		j = s.next(j)
	}
}

// pathsLeft yields the first and last vertex of each path that the cycle falls
// into without the set, which must not be empty. Edge last is in the set.
func (s *availableSet) pathsLeft(yield func(first, last int) bool) {
	previous := len(s.has) - 1
	for !s.has[previous] {
		previous--
	}
	for j, has := range s.has {
		if has {
			if !yield(s.next(previous), j) {
				return
			}
			previous = j
		}
	}
}
