package cuts

// Sets with small boundaries, grown from an edge by always adding the node that
// is most strongly joined to the set. That is Naddef and Thienel's "max-back"
// order. Each edge is grown once, in a bounded number of steps.

import "slices"

// maxGrownSize bounds the steps along paths of ones, which change no boundary and so
// take no patience.
const maxGrownSize = 100

// A grower grows teeth in one graph, and remembers them.
type grower struct {
	*graph
	teeth    [][]tooth // grown from each edge, or nil
	inside   marks
	members  []node
	frontier []node
	joined   []float64 // the weight from each node of the frontier to the set
	work     int
	memory   *scratch // for the teeth
}

func newGrower(n int, memory *scratch) grower {
	return grower{inside: newMarks(n), joined: make([]float64, n), members: make([]node, 0, maxGrownSize), memory: memory}
}

// load forgets the teeth of the last graph.
func (g *grower) load(support *graph) {
	g.graph, g.teeth = support, append(g.teeth[:0], make([][]tooth, len(support.edges))...)
}

// teethFrom returns nested sets of rising worth, of which the first is the edge.
func (g *grower) teethFrom(edge int) []tooth {
	if g.teeth[edge] == nil {
		g.teeth[edge] = g.grow(g.edges[edge])
	}
	return g.teeth[edge]
}

func (g *grower) grow(e edge) []tooth {
	g.inside.clear()
	g.members = g.members[:0]
	g.add(e.u)
	g.add(e.v)
	best := 2*e.x - 1
	teeth := append(make([]tooth, 0, patience+1), g.asTooth(best))
	worth := best
	limit := min(maxGrownSize, int(g.nodes())/2)
	for steps := 0; steps < patience && best < 1-tolerance && len(g.members) < limit; {
		v := g.mostJoined()
		if v == none {
			break
		}
		change := 2*g.joined[v] - 2
		if change < -tolerance || change > tolerance {
			steps++
		}
		worth += change
		g.add(v)
		// A set of less worth could not even serve to make the teeth odd.
		if worth > max(best, -nearlyViolated)+minViolation {
			best = worth
			teeth = append(teeth, g.asTooth(worth))
		}
	}
	for _, v := range g.frontier {
		g.joined[v] = 0
	}
	g.frontier = g.frontier[:0]
	return append(g.memory.teeth.Room(len(teeth)), teeth...)
}

func (g *grower) asTooth(worth float64) tooth {
	return tooth{append(g.memory.nodes.Room(len(g.members)), g.members...), worth}
}

func (g *grower) add(v node) {
	g.inside.add(v)
	g.members = append(g.members, v)
	if i := slices.Index(g.frontier, v); i >= 0 {
		g.frontier = slices.Delete(g.frontier, i, i+1)
		g.joined[v] = 0
	}
	for _, a := range g.arcs[v] {
		if g.inside.has(a.to) {
			continue
		}
		if g.joined[a.to] == 0 {
			g.frontier = append(g.frontier, a.to)
		}
		g.joined[a.to] += a.x
	}
	g.work += 4 + len(g.frontier)
}

func (g *grower) mostJoined() node {
	best, most := node(none), 0.0
	for _, v := range g.frontier {
		if g.joined[v] > most+tolerance/2 {
			best, most = v, g.joined[v]
		}
	}
	return best
}
