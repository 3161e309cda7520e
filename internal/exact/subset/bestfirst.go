package subset

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Few cells of the table lie on a path that could beat a good tour. The best-first
// search fills only those, in falling order of a bound on the tours that go through
// them, which relaxation.go gives. It is the A* of Hart, Nilsson and Raphael (1968).
// As a rule it ends after some cells for each vertex, but it may need them all, so
// it gives up after a fixed number.
//
// A cell is the vertices that a path has yet to visit, and its last one. What may follow
// depends on nothing else, so only the heaviest path to a cell matters. Once no open
// step has a bound above the best tour's weight, that tour is optimal.

// MaxSearchSize is the most vertices that the search takes: a set of them is one word.
const MaxSearchSize = 64

const (
	// ascentSteps is for each vertex. A second, longer ascent for the problems that are slow
	// to search saved little.
	ascentSteps = 2
	// mostCells take about as long as the whole table does for 16 vertices, or branch and
	// cut for twice as many.
	mostCells = 4000
)

// A Hint only makes a search faster.
type Hint struct {
	// Known, unless nil, is a tour through the required edges.
	Known []int
	// Leave and Enter, unless nil, are penalties for the arcs out of and into each
	// vertex, under which the good arcs are worth about the same.
	Leave, Enter []float64
}

// Search returns a heaviest tour of 3 to MaxSearchSize vertices, and reads w as Tour does. It
// returns nil if it gives up, if there is no tour, or if the weights differ too widely
// in size for float64 sums. exact says that no sum was rounded. Otherwise, sums
// that differ only by rounding count as equal.
func Search(w [][]float64, required [][2]int, hint Hint) (order []int, exact bool) {
	var s bestFirst
	if s.load(w, required); !s.exact && !magnitudesOf(w).addWell() {
		return nil, false
	}
	return s.run(hint), s.exact
}

// bestFirst grows paths from the last vertex, the root. It keeps its memory from one
// problem to the next.
type bestFirst struct {
	relaxation
	partners [MaxSearchSize]uint64 // by vertex, those that must be next to it
	// earlier and later are each one vertex, or none. See chooseDirection.
	earlier, later uint64

	filled []filledCell
	// buckets and filledCell.sameBucket make a hash table of the filled cells.
	buckets []int32
	open    openSteps

	best   []int
	weight float64 // of best, or −Inf
}

// A filledCell is a path from the root. Number 0 is the root alone.
type filledCell struct {
	unvisited uint64
	// weight is the path's own, and value is that less the penalties on its arcs.
	weight, value        float64
	previous, sameBucket int32
	last                 uint8
}

func (s *bestFirst) load(w [][]float64, required [][2]int) {
	s.relaxation.load(w)
	clear(s.partners[:])
	for _, e := range required {
		s.partners[e[0]] |= 1 << e[1]
		s.partners[e[1]] |= 1 << e[0]
	}
	s.placeRootPartners()
}

// placeRootPartners tightens the bound where a partner of the root is known to come first
// or last. A tour of symmetric weights may as well begin with the lower partner. With
// others, a forbidden arc tells the direction. Sparse directed paths from a fixed start take
// up to 30 times as long without this.
func (s *bestFirst) placeRootPartners() {
	partners := s.partners[s.root]
	for rest := partners; rest != 0; rest &= rest - 1 {
		switch v := bits.TrailingZeros64(rest); {
		case s.symmetric && rest == partners, math.IsInf(s.w[v][s.root], -1):
			s.first = 1 << v
		case s.symmetric, math.IsInf(s.w[s.root][v], -1):
			s.last = 1 << v
		}
	}
}

// run returns nil if it gives up, or there is no tour. The tour lasts until the next run.
func (s *bestFirst) run(hint Hint) []int {
	n := len(s.w)
	s.best, s.weight = append(slices.Grow(s.best[:0], n), hint.Known...), math.Inf(-1)
	if hint.Known != nil {
		s.descend()
		s.weight = s.tourWeight(s.best)
	}
	s.startFrom(hint)
	s.ascend(ascentSteps*n, s.weight)
	if !s.search() || math.IsInf(s.weight, -1) {
		return nil
	}
	return s.best
}

// search reports whether it has ended within mostCells.
func (s *bestFirst) search() (finished bool) {
	const usualCells = 4 // for each vertex
	n := len(s.w)
	s.chooseDirection()
	s.filled = append(slices.Grow(s.filled[:0], usualCells*n), filledCell{unvisited: s.others(), last: uint8(s.root)})
	s.open = slices.Grow(s.open[:0], 2*usualCells*n)
	s.buckets = append(s.buckets[:0], make([]int32, n*n)...)
	s.expand(0)
	for len(s.open) > 0 && s.open[0].bound > s.weight {
		if len(s.filled) > mostCells {
			return false
		}
		s.fill(s.open.pop())
	}
	return true
}

// chooseDirection halves the search where a tour is worth as much backwards: of the two
// likeliest neighbours of the root, one must come before the other.
func (s *bestFirst) chooseDirection() {
	s.earlier, s.later = 0, 0
	if s.symmetric && s.partners[s.root] == 0 {
		s.earlier = 1 << s.bestStart(s.others())
		s.later = 1 << s.bestStart(s.others()&^s.earlier)
	}
}

func (s *bestFirst) tourWeight(order []int) (sum float64) {
	for i, u := range order {
		sum += s.w[u][order[(i+1)%len(order)]]
	}
	return sum
}

// fill takes a step, unless a path that is no lighter has reached the same cell.
func (s *bestFirst) fill(step openStep) {
	from := &s.filled[step.from]
	u, v := int(from.last), int(step.to)
	c := filledCell{
		unvisited: from.unvisited &^ (1 << v), last: step.to, previous: step.from,
		weight: from.weight + s.w[u][v], value: from.value + s.arcValue(u, v),
	}
	if c.unvisited == 0 {
		s.close(c)
		return
	}
	bucket := s.bucketOf(c)
	c.sameBucket = s.buckets[bucket]
	for i := c.sameBucket; i != 0; i = s.filled[i].sameBucket {
		if other := &s.filled[i]; other.unvisited == c.unvisited && other.last == c.last && other.weight >= c.weight {
			return
		}
	}
	s.buckets[bucket] = int32(len(s.filled))
	s.filled = append(s.filled, c)
	s.expand(s.buckets[bucket])
}

func (s *bestFirst) bucketOf(c filledCell) uint64 {
	hash := rand.NewPCG(uint64(c.last), c.unvisited).Uint64()
	bucket, _ := bits.Mul64(hash, uint64(len(s.buckets)))
	return bucket
}

// close keeps the tour of a path through all vertices, if it is the best yet.
func (s *bestFirst) close(c filledCell) {
	total := c.weight + s.w[c.last][s.root]
	if total <= s.weight {
		return
	}
	s.weight, s.best = total, append(s.best[:0], int(c.last))
	for int(c.last) != s.root {
		c = s.filled[c.previous]
		s.best = append(s.best, int(c.last))
	}
	slices.Reverse(s.best)
}

// expand opens the steps from a cell after which the best tour might still be beaten.
func (s *bestFirst) expand(from int32) {
	c := &s.filled[from]
	u, left := int(c.last), bits.OnesCount64(c.unvisited)
	next := c.unvisited
	if from == 0 {
		next = s.first
	} else if due := s.partners[u] & c.unvisited; due != 0 {
		next = due // a required edge must be taken now or never
	}
	if c.unvisited&s.earlier != 0 {
		next &^= s.later
	}
	beyond := c.value + s.rest(c.unvisited)
	for ; next != 0; next &= next - 1 {
		v := bits.TrailingZeros64(next)
		if bound := s.limit(beyond + s.arcValue(u, v)); bound > s.weight && s.mayFollow(u, v, c.unvisited) {
			s.open.push(openStep{bound, from, uint8(v), uint8(left)})
		}
	}
}

// mayFollow reports whether v, after u, is next to each of its partners that has been
// visited. The root is next to the last vertex too.
func (s *bestFirst) mayFollow(u, v int, unvisited uint64) bool {
	apart := s.partners[v] &^ unvisited &^ (1 << u)
	return apart == 0 || apart == 1<<s.root && unvisited == 1<<v
}

// An openStep leads from a filled cell to one more vertex.
type openStep struct {
	bound float64 // on the tours that take it
	from  int32
	to    uint8
	left  uint8 // the vertices that the cell has yet to visit
}

// before prefers, among ties, the step that is nearer to a whole tour.
func (a openStep) before(b openStep) bool {
	return a.bound > b.bound || a.bound == b.bound && a.left < b.left
}

// openSteps is a binary heap.
type openSteps []openStep

func (h *openSteps) push(step openStep) {
	if len(*h) == cap(*h) {
		*h = slices.Grow(*h, 2*len(*h)) // append would copy a long heap far more often
	}
	*h = append(*h, step)
	steps, i := *h, len(*h)-1
	for ; i > 0 && step.before(steps[(i-1)/2]); i = (i - 1) / 2 {
		steps[i] = steps[(i-1)/2]
	}
	steps[i] = step
}

func (h *openSteps) pop() openStep {
	steps, size := *h, len(*h)-1
	top, moved, i := steps[0], steps[size], 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && steps[child+1].before(steps[child]) {
			child++
		}
		if !steps[child].before(moved) {
			break
		}
		steps[i] = steps[child]
	}
	steps[i] = moved
	*h = steps[:size]
	return top
}
