package eax

import (
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

// step is a vertex of an alternating cycle, with the cost of the edge from it
// to the next.
type step struct {
	at   vertex
	cost cost
}

// cycle is an AB-cycle. The edges from its even steps are in the parent A alone,
// and those from its odd steps in the parent B alone.
type cycle []step

// gain returns how much more its edges in A cost than those in B.
func (c cycle) gain() (gain cost) {
	for i := 0; i < len(c); i += 2 {
		gain += c[i].cost - c[i+1].cost
	}
	return gain
}

// appendChanges appends the removals of its edges in A, then the additions of
// those in B.
func (c cycle) appendChanges(changes []landscape.Change) []landscape.Change {
	for parent := range 2 {
		for i := parent; i < len(c); i += 2 {
			changes = append(changes, landscape.Change{U: c[i].at, V: c[(i+1)%len(c)].at, Cost: c[i].cost, Added: parent == 1})
		}
	}
	return changes
}

// cycles is a list of AB-cycles in one array.
type cycles struct {
	steps []step
	list  []cycle
}

// tracer splits the edges in which two tours differ into AB-cycles. It walks at
// random along edges of A and B in turn, and cuts a cycle off whenever it comes
// back to a vertex at which it had the same parent's turn.
type tracer struct {
	parents [2]*landscape.Tour
	path    []step
	// unused has bit 2·parent + side set if that edge is still to be walked.
	unused []uint8
	// onPath is 1 more than the index at which the path leaves a vertex by each parent, or 0.
	onPath [][2]int32
	starts []vertex
}

func newTracer(n int) tracer { return tracer{unused: make([]uint8, n), onPath: make([][2]int32, n)} }

// trace replaces the cycles with those of a and b, in random order, in O(n).
func (t *tracer) trace(a, b *landscape.Tour, into *cycles, rng *rand.Rand) (work int64) {
	t.parents = [2]*landscape.Tour{a, b}
	t.findDifferences()
	into.steps, into.list = into.steps[:0], into.list[:0]
	shuffle(t.starts, rng)
	for _, v := range t.starts {
		if t.unused[v] != 0 {
			t.walk(v, into, rng)
		}
	}
	shuffle(into.list, rng)
	return int64(len(a.Nodes)/4 + 2*len(into.steps))
}

func (t *tracer) findDifferences() {
	t.starts = t.starts[:0]
	a, b := t.parents[0].Nodes, t.parents[1].Nodes
	for v := range a {
		x, y := &a[v], &b[v]
		if x.Same(y) {
			continue
		}
		t.unused[v] = lacking(x, y) | lacking(y, x)<<2
		t.starts = append(t.starts, vertex(v))
	}
}

// lacking returns a bit for each side of x whose edge y lacks.
func lacking(x, y *landscape.Node) (sides uint8) {
	for side, v := range x.To {
		if !y.Has(v) {
			sides |= 1 << side
		}
	}
	return sides
}

// walk goes on until all the edges at its start are in cycles. Each vertex has
// as many unused edges of A as of B, so it is never stuck anywhere else.
func (t *tracer) walk(start vertex, into *cycles, rng *rand.Rand) {
	for v := start; len(t.path) > 0 || t.unused[v] != 0; {
		parent := len(t.path) % 2
		nodes := t.parents[parent].Nodes
		side := 0
		switch t.unused[v] >> (2 * parent) & 0b11 {
		case 0b10:
			side = 1
		case 0b11:
			side = rng.IntN(2)
		}
		next := nodes[v].To[side]
		t.unused[v] &^= 1 << (2*parent + side)
		t.unused[next] &^= 1 << (2*parent + nodes[next].Side(v))
		t.path = append(t.path, step{v, nodes[v].Cost[side]})
		t.onPath[v][parent] = int32(len(t.path))
		if before := t.onPath[next][1-parent]; before > 0 {
			t.cutOff(int(before-1), into)
		}
		v = next
	}
}

// cutOff moves the path from an index on into the cycles.
func (t *tracer) cutOff(from int, into *cycles) {
	for i := from; i < len(t.path); i++ {
		t.onPath[t.path[i].at][i%2] = 0
	}
	begin, firstOfA := len(into.steps), from+from%2
	into.steps = append(into.steps, t.path[firstOfA:]...)
	into.steps = append(into.steps, t.path[from:firstOfA]...)
	into.list = append(into.list, into.steps[begin:])
	t.path = t.path[:from]
}
