package latency

// A cut i breaks the edge into position i. The cut at the length of the order
// breaks nothing, and frees the last vertex.

// A stub is one of the two vertices that a cut leaves short of an edge.
type stub struct {
	cut  int
	side int // 0 for the vertex before the cut, 1 for the one after it
}

// stubAt returns the stub on one side of a cut that is the vertex at position i.
func stubAt(i, side int) stub { return stub{i + 1 - side, side} }

func (s stub) position() int { return s.cut - 1 + s.side }

func (s stub) opposite() stub { return stub{s.cut, 1 - s.side} }

// beyond returns the cut on the other side of the vertex.
func (s stub) beyond() int { return s.cut + 2*s.side - 1 }

// rank numbers the six stubs of three cuts along the order, from 0.
func (s stub) rank(cut, otherCut int) int {
	rank := s.side
	if cut < s.cut {
		rank += 2
	}
	if otherCut < s.cut {
		rank += 2
	}
	return rank
}

// reversal is the 2-opt move between two cuts.
func reversal(cut, otherCut int) move {
	lo, hi := min(cut, otherCut), max(cut, otherCut)
	return move{lo, hi, 1, [3]piece{{hi - 1, lo}}}
}

// Three cuts split the order into A B C D. Four ways to put it back together
// replace all three edges, and each is a bit of a reconnections.
type reconnections uint8

const (
	reverseBoth      reconnections = 1 << iota // A B′ C′ D, where ′ reverses
	exchange                                   // A C B D
	exchangeReverseB                           // A C B′ D
	exchangeReverseC                           // A C′ B D
)

// joining[a][b] is the reconnections that join the stubs of ranks a and b.
var joining = [6][6]reconnections{
	0: {2: reverseBoth, 3: exchange | exchangeReverseB, 4: exchangeReverseC},
	1: {3: exchangeReverseC, 4: reverseBoth | exchange, 5: exchangeReverseB},
	2: {0: reverseBoth, 4: exchangeReverseB, 5: exchange | exchangeReverseC},
	3: {0: exchange | exchangeReverseB, 1: exchangeReverseC, 5: reverseBoth},
	4: {0: exchangeReverseC, 1: reverseBoth | exchange, 2: exchangeReverseB},
	5: {1: exchangeReverseB, 2: exchange | exchangeReverseC, 3: reverseBoth},
}

// reconnection is the 3-opt move that rejoins three distinct cuts in one way.
// It is an Or-opt move if two of the cuts are close.
func reconnection(way reconnections, x, y, z int) move {
	lo, hi := min(x, y, z), max(x, y, z)
	middle := x + y + z - lo - hi
	b, c := piece{lo, middle - 1}, piece{middle, hi - 1}
	switch way {
	case reverseBoth:
		b, c = c.reversed(), b.reversed()
	case exchangeReverseB:
		b = b.reversed()
	case exchangeReverseC:
		c = c.reversed()
	}
	return move{lo, hi, 2, [3]piece{c, b}}
}

// swap trades the vertices at positions i and j, which are not adjacent. Alone
// among the moves, it shifts nothing that lies between them.
func swap(i, j int) move {
	lo, hi := min(i, j), max(i, j)
	return move{lo, hi + 1, 3, [3]piece{{hi, hi}, {lo + 1, hi - 1}, {lo, lo}}}
}
