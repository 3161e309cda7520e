package maxtsp

import "github.com/maxtsp/maxtsp/internal/h1"

// fourCycleComponents returns the components of H1, which order the 4-cycles (Step 2).
func (d *drawing) fourCycleComponents() []h1.Component {
	return h1.Components(d.cycles, d.cycleOf, d.crossMate)
}

// processFourCycles is Step 4: it moves exactly one edge of each 4-cycle to M,
// in such a way that Lemma 3.3 holds.
func (d *drawing) processFourCycles(components []h1.Component) {
	for _, q := range components {
		if q.Type == h1.DeadEndPath {
			d.processDeadEndPath(q)
		} else {
			d.processCoupled(q)
		}
	}
}

// oppositeEdges are two edges of a 4-cycle that share no vertex.
type oppositeEdges [2]edge

// oppositePair returns edges j and j+2 of a 4-cycle.
func oppositePair(cycle []int, j int) oppositeEdges {
	return oppositeEdges{cycleEdge(cycle, j), cycleEdge(cycle, j+2)}
}

// at returns the index of the edge that meets v, a vertex of the 4-cycle.
func (o oppositeEdges) at(v int) int {
	if o[0][0] == v || o[0][1] == v {
		return 0
	}
	return 1
}

// availablePair returns two opposite edges of a 4-cycle that are each available
// (Corollary 3.2). An unavailable edge makes both of its neighbours available.
func (d *drawing) availablePair(node int) oppositeEdges {
	pair := oppositePair(d.cycles[node], 0)
	if d.subtour.available(pair[0]) && d.subtour.available(pair[1]) {
		return pair
	}
	return oppositePair(d.cycles[node], 1)
}

// compatiblePair returns two opposite edges of a 4-cycle that are each
// available after either edge of first has moved (Lemma 3.1).
func (d *drawing) compatiblePair(node int, first oppositeEdges) oppositeEdges {
	pair := oppositePair(d.cycles[node], 0)
	for _, e := range first {
		if !d.subtour.availableAfter(e, pair[0]) || !d.subtour.availableAfter(e, pair[1]) {
			return oppositePair(d.cycles[node], 1)
		}
	}
	return pair
}

// crossEnds returns the vertices of 4-cycle from whose edge of M′ leads to
// 4-cycle to, in the first count places of ends.
func (d *drawing) crossEnds(from, to int) (ends [4]int, count int) {
	for _, u := range d.cycles[from] {
		if v := d.crossMate[u]; v >= 0 && d.cycleOf[v] == to {
			ends[count] = u
			count++
		}
	}
	return ends, count
}

// isWhole reports whether a 4-cycle is still to be processed.
func (d *drawing) isWhole(node int) bool {
	// Any edge meets one of two opposite vertices.
	cycle := d.cycles[node]
	return d.farEnd[cycle[0]] < 0 && d.farEnd[cycle[2]] < 0
}

// processDeadEndPath is Figure 2, for a component of Type 5. The only Q-closed
// edges of such a component are the square pairs of its links.
func (d *drawing) processDeadEndPath(q h1.Component) {
	picked := d.coins.IntN(2) // Steps 3 and 4; link 0 is f1
	if q.MatchingOf(0) != picked {
		d.openAwayFromSquare(q.Ends(0))
	}
	for link := range q.Links() {
		from, to := q.Ends(link)
		square, _ := d.crossEnds(from, to)
		if q.MatchingOf(link) != picked { // Step 9
			d.paint(square[0], red)
			d.paint(square[1], red)
			continue
		}
		purple := d.coins.IntN(2) // Steps 5 and 8
		d.paint(square[1-purple], red)
		d.openAt(square[purple])
		d.openAt(d.crossMate[square[purple]])
	}
	// Step 7. Every edge of M′ at the dead end is red, so any edge will do.
	if deadEnd := q.Nodes[len(q.Nodes)-1]; d.isWhole(deadEnd) {
		d.moveOnly(d.availablePair(deadEnd)[0])
	}
}

// openAt moves an edge that meets v out of v's 4-cycle.
func (d *drawing) openAt(v int) {
	pair := d.availablePair(d.cycleOf[v])
	d.moveOnly(pair[pair.at(v)])
}

// openAwayFromSquare is Step 6 of Figure 2. It makes up for Step 5, so that the
// vertices of node outside its square pair are freed with probability 1/2.
func (d *drawing) openAwayFromSquare(node, neighbour int) {
	pair := d.availablePair(node)
	square, _ := d.crossEnds(node, neighbour)
	if x := pair.at(square[0]); x == pair.at(square[1]) {
		d.moveOnly(pair[1-x])
	} else {
		d.moveOnly(pair[d.coins.IntN(2)])
	}
}

// processCoupled handles the nine types that the paper omits. It picks one
// matching of the links, and couples the coins of the two 4-cycles on each.
// Every vertex is freed with probability 1/2, and nothing turns red.
func (d *drawing) processCoupled(q h1.Component) {
	picked := d.coins.IntN(q.Matchings())
	for link := range q.Links() {
		if q.MatchingOf(link) == picked {
			d.openCoupled(q.Ends(link))
		}
	}
	for _, node := range q.Nodes {
		if d.isWhole(node) {
			d.moveOnly(d.availablePair(node)[d.coins.IntN(2)])
		}
	}
}

// openCoupled moves edges e[x] and f[y] out of two linked 4-cycles. An edge of
// M′ from e[x] to f[y] has parity x XOR y. If all those between the two cycles
// have one parity, a single coin frees both ends of each with probability 1/2.
func (d *drawing) openCoupled(from, to int) {
	e := d.availablePair(from)
	f := d.compatiblePair(to, e)
	ends, count := d.crossEnds(from, to)
	odd := 0
	for _, u := range ends[:count] {
		odd += e.at(u) ^ f.at(d.crossMate[u])
	}

	x := d.coins.IntN(2)
	var y int
	switch odd {
	case 0:
		y = x
	case count:
		y = 1 - x
	default:
		y = d.coins.IntN(2)
	}
	d.moveOnly(e[x])
	d.moveOnly(f[y])
}
